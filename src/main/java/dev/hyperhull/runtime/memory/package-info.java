/** How points are stored, views of them, and lists of row numbers. */
@NullMarked
package dev.hyperhull.runtime.memory;

import org.jspecify.annotations.NullMarked;

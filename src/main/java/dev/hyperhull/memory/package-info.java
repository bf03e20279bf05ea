/** How points are stored, views of them, and lists of row numbers. */
@NullMarked
package dev.hyperhull.memory;

import org.jspecify.annotations.NullMarked;

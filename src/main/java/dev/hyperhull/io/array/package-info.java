/** Reads and writes binary arrays of numbers. */
@NullMarked
package dev.hyperhull.io.array;

import org.jspecify.annotations.NullMarked;

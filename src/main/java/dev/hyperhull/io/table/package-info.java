/**
 * Reads and writes text with one point a line, and guesses the layout of delimited and aligned
 * tables.
 */
@NullMarked
package dev.hyperhull.io.table;

import org.jspecify.annotations.NullMarked;

/**
 * The reductions: ways to decide rows before an engine does, or in its place, where the data have a
 * shape that allows it.
 */
@NullMarked
package dev.hyperhull.search.reduce;

import org.jspecify.annotations.NullMarked;

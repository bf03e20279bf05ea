/** Measures the columns, and derives from their ranges the units of a search and its tolerance. */
@NullMarked
package dev.hyperhull.cloud;

import org.jspecify.annotations.NullMarked;

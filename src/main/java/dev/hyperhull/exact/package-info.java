/** Exact fractions, and exact sums of float64 products. */
@NullMarked
package dev.hyperhull.exact;

import org.jspecify.annotations.NullMarked;

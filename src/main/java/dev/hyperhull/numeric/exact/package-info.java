/** Exact fractions, exact sums of float64 products, and the fused multiply-add. */
@NullMarked
package dev.hyperhull.numeric.exact;

import org.jspecify.annotations.NullMarked;

/** Exact fractions, exact sums of float64 products, and the fused multiply-add. */
@NullMarked
package dev.hyperhull.exact;

import org.jspecify.annotations.NullMarked;

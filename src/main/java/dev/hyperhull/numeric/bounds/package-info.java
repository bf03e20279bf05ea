/**
 * The error bounds that the verdicts of a search rest on, each with its derivation. The verifier
 * has its own.
 *
 * <p>The derivations use these terms. One float64 operation errs by at most u = 2^-53 of its
 * result, and one in float32 by ε = 2^-24. A dot product of k terms, in any order and fused or not,
 * errs by at most k u / (1 - k u) times the sum of the terms' magnitudes (Higham, <i>Accuracy and
 * Stability of Numerical Algorithms</i>, section 3.1). Counts of roundings are first-order; each
 * bound has at least one to spare, which covers the higher orders and the rounding of the bound
 * itself.
 *
 * <p>A row has a true whitened point z, a float64 one within E of that, and a float32 one p. A
 * difference of one tolerance unit whitens to a length of at most R.
 */
@NullMarked
package dev.hyperhull.numeric.bounds;

import org.jspecify.annotations.NullMarked;

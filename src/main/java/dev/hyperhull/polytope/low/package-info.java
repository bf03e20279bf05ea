/**
 * The engines that build a hull's facets in two to four dimensions, with exact predicates and no
 * tolerance. They use storage, scales and workers, and nothing of the paper's algorithm.
 */
@NullMarked
package dev.hyperhull.polytope.low;

import org.jspecify.annotations.NullMarked;

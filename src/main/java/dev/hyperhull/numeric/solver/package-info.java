/**
 * Projection of a point on the hull of a few others, from quick and rough to exact.
 *
 * <p>The active-set solvers work on <i>lifted</i> columns: a point with one more, positive
 * coordinate, or a ray with a zero there. A point is in the hull exactly when its lifted column is
 * a non-negative combination of the others, so the problem is non-negative least squares.
 */
@NullMarked
package dev.hyperhull.numeric.solver;

import org.jspecify.annotations.NullMarked;

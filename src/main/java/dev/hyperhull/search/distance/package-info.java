/**
 * Distances from a point to the hull of chosen rows, in the input's own coordinates: float64 with
 * bounds from both sides, and integers where those do not decide. So each verdict is that of exact
 * arithmetic, whatever the threads, kernel or solver.
 */
@NullMarked
package dev.hyperhull.search.distance;

import org.jspecify.annotations.NullMarked;

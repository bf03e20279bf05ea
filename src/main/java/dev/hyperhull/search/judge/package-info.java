/**
 * The careful stage: distances from a point to a hull in the input's own coordinates, by float64
 * with error bounds and by exact arithmetic behind that. Its verdicts are those of exact
 * arithmetic, so they do not depend on threads, kernel or solver. May use {@code space} and what
 * lies below it.
 */
@NullMarked
package dev.hyperhull.search.judge;

import org.jspecify.annotations.NullMarked;

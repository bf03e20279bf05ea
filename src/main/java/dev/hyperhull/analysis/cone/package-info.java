/**
 * Cones, as hulls of a slice through them; and the rows that a polyhedron needs, as the extreme
 * rays of a cone. The package uses whole searches.
 */
@NullMarked
package dev.hyperhull.analysis.cone;

import org.jspecify.annotations.NullMarked;

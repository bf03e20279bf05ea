/**
 * A hull's surface and volume in any dimension, built on its vertices alone. The boundary is first
 * cut into simplices with exact predicates, and the tolerance enters only when they are merged into
 * whole facets. The package uses the engines of {@code polytope.low}, and nothing of the search.
 */
@NullMarked
package dev.hyperhull.polytope.surface;

import org.jspecify.annotations.NullMarked;

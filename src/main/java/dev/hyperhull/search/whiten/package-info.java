/**
 * Fits and applies the affine map that drops flat directions and gives the others unit variance.
 * Vertices survive affine maps, and round data need the fewest steps.
 */
@NullMarked
package dev.hyperhull.search.whiten;

import org.jspecify.annotations.NullMarked;

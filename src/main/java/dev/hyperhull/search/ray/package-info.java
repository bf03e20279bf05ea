/**
 * The furthest point of a hull along a ray, as a linear program whose answer is checked from both
 * sides. Efficiencies, heights, gauges and interpolation all ask for it.
 */
@NullMarked
package dev.hyperhull.search.ray;

import org.jspecify.annotations.NullMarked;

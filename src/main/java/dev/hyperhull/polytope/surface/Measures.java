package dev.hyperhull.polytope.surface;

import dev.hyperhull.numeric.exact.Rational;

/**
 * The size of a hull within its own flat.
 *
 * @param volume exact for a solid in an exact search, and else good to nine digits or more
 * @param area the total size of the facets
 * @param centroid by column
 */
public record Measures(int dimension, Rational volume, double area, double[] centroid) {}

/**
 * Delaunay meshes in any dimension, with exact tests, and the simplex of such a mesh that holds a
 * point.
 */
@NullMarked
package dev.hyperhull.polytope.delaunay;

import org.jspecify.annotations.NullMarked;

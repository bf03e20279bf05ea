/** The weights of a point on the corners of its Delaunay simplex, with a mesh or without. */
@NullMarked
package dev.hyperhull.analysis.interpolation;

import org.jspecify.annotations.NullMarked;

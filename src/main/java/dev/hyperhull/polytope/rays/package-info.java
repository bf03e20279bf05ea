/** The double description method, which finds the extreme rays of a cone from its inequalities. */
@NullMarked
package dev.hyperhull.polytope.rays;

import org.jspecify.annotations.NullMarked;

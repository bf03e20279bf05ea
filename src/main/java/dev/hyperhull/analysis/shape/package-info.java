/** What is built from whole searches: convex layers, and the solid behind facets and volumes. */
@NullMarked
package dev.hyperhull.analysis.shape;

import org.jspecify.annotations.NullMarked;

/**
 * Exact vertices of a convex hull in any dimension, and queries against that hull.
 *
 * <p>{@link dev.hyperhull.Hyperhull} finds and proves vertices; {@link dev.hyperhull.Hull} answers
 * queries and grows. Nothing here prints, exits, uses the common pool or leaves a thread behind.
 */
@NullMarked
package dev.hyperhull;

import org.jspecify.annotations.NullMarked;

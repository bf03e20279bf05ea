/**
 * Answers questions about a finished hull: inside or not, nearest point, height and best vertex.
 */
@NullMarked
package dev.hyperhull.hull.query;

import org.jspecify.annotations.NullMarked;

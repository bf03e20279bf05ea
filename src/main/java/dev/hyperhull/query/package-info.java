/**
 * Answers questions about a finished hull: inside or not, nearest point, height and best vertex.
 */
@NullMarked
package dev.hyperhull.query;

import org.jspecify.annotations.NullMarked;

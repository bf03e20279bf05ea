/**
 * A hull whose rows come and go. It keeps an index of the outer rows, and for each inner row the
 * rows that it leans on, so that a change reopens only the verdicts that it touches.
 */
@NullMarked
package dev.hyperhull.hull.live;

import org.jspecify.annotations.NullMarked;

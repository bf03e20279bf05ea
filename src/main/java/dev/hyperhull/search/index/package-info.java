/**
 * Finds rows without looking at all of them: trees of 64-point tiles with scans for the rows that
 * go furthest along a direction, and a hash table of equal rows.
 */
@NullMarked
package dev.hyperhull.search.index;

import org.jspecify.annotations.NullMarked;

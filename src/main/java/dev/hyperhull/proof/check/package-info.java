/**
 * Checks certificates against the points, trusting nothing else. It shares only the storage of
 * points and the type of fractions with the search.
 */
@NullMarked
package dev.hyperhull.proof.check;

import org.jspecify.annotations.NullMarked;

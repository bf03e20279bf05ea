/**
 * Checks certificates against the points, trusting nothing else. May use {@code memory} alone, and
 * shares no code with the search, the solvers or the kernels.
 */
@NullMarked
package dev.hyperhull.proof;

import org.jspecify.annotations.NullMarked;

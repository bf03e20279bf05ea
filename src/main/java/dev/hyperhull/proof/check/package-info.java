/**
 * Checks certificates against the points, trusting nothing else. It shares no code with the search,
 * the solvers or the kernels.
 */
@NullMarked
package dev.hyperhull.proof.check;

import org.jspecify.annotations.NullMarked;

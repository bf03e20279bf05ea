/** Finds a witness for every row once the answer is known, and writes them as certificates. */
@NullMarked
package dev.hyperhull.proof.find;

import org.jspecify.annotations.NullMarked;

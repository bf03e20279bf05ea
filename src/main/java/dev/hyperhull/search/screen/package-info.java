/**
 * The quick stage: the paper's Algorithm 1 in whitened float32 coordinates. It gives a verdict only
 * where its error bounds prove one, and leaves the rest to {@code judge}. May use {@code judge},
 * {@code space} and what lies below them.
 */
@NullMarked
package dev.hyperhull.search.screen;

import org.jspecify.annotations.NullMarked;

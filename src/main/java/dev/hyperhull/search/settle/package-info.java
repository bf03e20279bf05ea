/**
 * The careful stage: decides the rows that float32 left unsure, by a rule that depends on the
 * points alone.
 */
@NullMarked
package dev.hyperhull.search.settle;

import org.jspecify.annotations.NullMarked;

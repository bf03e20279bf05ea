/** Exact fractions. */
@NullMarked
package dev.hyperhull.exact;

import org.jspecify.annotations.NullMarked;

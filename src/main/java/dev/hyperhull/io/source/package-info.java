/**
 * What every format reader gives and obeys: a cursor over rows, their columns, limits and refusals.
 */
@NullMarked
package dev.hyperhull.io.source;

import org.jspecify.annotations.NullMarked;

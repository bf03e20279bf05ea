package dev.hyperhull.io.table;

import org.jspecify.annotations.Nullable;

/**
 * What the user said about a table; null where the reader is to guess.
 *
 * @param columns the list that names the coordinates
 */
public record TableOptions(
    @Nullable Character separator,
    @Nullable Character decimalMark,
    @Nullable Boolean header,
    @Nullable String columns,
    boolean skipIncomplete) {}

package dev.hyperhull.io;

import java.util.Collections;
import java.util.List;

/**
 * A file's columns, before any are chosen.
 *
 * @param names empty where a column has none
 * @param header whether the names come from a header, and not from a comment or from nowhere
 * @param separator what stands between a table's cells; a comma for other files
 */
record Schema(List<String> names, List<Kind> kinds, boolean header, char separator) {
  /** What a column holds. */
  enum Kind {
    NUMBERS,
    TEXT,
    /** Row names or an index, which may look like numbers. */
    INDEX
  }

  static Schema unnamed(int columns) {
    return new Schema(
        Collections.nCopies(columns, ""), Collections.nCopies(columns, Kind.NUMBERS), false, ',');
  }

  int size() {
    return names.size();
  }

  /** A column as messages name it, counted from 1. */
  String describe(int column) {
    String name = names.get(column);
    return "column "
        + (column + 1)
        + (name.isEmpty() ? "" : " (" + InputException.quote(name) + ")");
  }
}

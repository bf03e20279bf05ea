package dev.hyperhull.io.table;

import dev.hyperhull.io.text.NumberSpelling;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table's decimal mark, settled by the first cells that read only one way. A cell that reads two
 * ways, such as {@code 1,234}, is refused until then.
 */
final class DecimalMark {
  private static final char UNKNOWN = 0;

  private final char separator;
  private char mark;
  private boolean commasSeen;

  DecimalMark(@Nullable Character told, char separator) {
    this.separator = separator;
    mark = told == null ? UNKNOWN : told;
  }

  /** Settles on the mark that most of the cells need, if any need one. */
  void learn(Stream<String> cells) {
    int[] votes = new int[2];
    cells
        .filter(cell -> cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0)
        .forEach(
            cell -> {
              boolean point = NumberSpelling.plain(cell, '.') != null;
              if (point != (NumberSpelling.plain(cell, ',') != null)) {
                votes[point ? 0 : 1]++;
              }
              commasSeen |= cell.indexOf(',') >= 0;
            });
    if (mark == UNKNOWN && votes[0] + votes[1] > 0) {
      mark = votes[0] >= votes[1] ? '.' : ',';
    }
  }

  /** Whether a cell with a point and no comma can go straight to the parser. */
  boolean isPoint() {
    return mark == '.';
  }

  /**
   * Whether the cell is a different number under each mark, with nothing to choose between them.
   */
  boolean isAmbiguous(String cell) {
    if (mark != UNKNOWN) {
      return false;
    }
    String point = NumberSpelling.plain(cell, '.');
    String comma = NumberSpelling.plain(cell, ',');
    if (point == null || comma == null) {
      mark = point != null ? '.' : comma != null ? ',' : UNKNOWN;
      return false;
    }
    // A point alone groups thousands only where semicolons or commas hint at a decimal comma.
    return !point.equals(comma) && (cell.indexOf(',') >= 0 || separator == ';' || commasSeen);
  }

  /** The cell as a plain number, or null. */
  @Nullable String plain(String cell) {
    return NumberSpelling.plain(cell, mark == UNKNOWN ? '.' : mark);
  }
}

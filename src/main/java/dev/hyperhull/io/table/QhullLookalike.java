package dev.hyperhull.io.table;

import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.Schema;
import java.util.List;

/**
 * Catches Qhull's input where its two counts pass for a row: above points in the plane, or above
 * one coordinate a line. Only the number of rows shows it, so it is checked at the end.
 */
final class QhullLookalike {
  /** Fewer points match their count by chance too often. */
  private static final int LEAST_POINTS = 5;

  /** The rows that the table has if it is Qhull's input, or -1. */
  private final long expectedRows;

  private final boolean onlyCountsAreWhole;

  QhullLookalike(List<TableSample.Line> data, Schema schema) {
    List<String> cells = data.stream().flatMap(line -> line.cells().stream()).limit(200).toList();
    boolean counts =
        schema.size() <= 2
            && cells.size() > 2
            && cells.subList(0, 2).stream().allMatch(cell -> cell.matches("\\d{1,9}"));
    long dimension =
        counts ? Math.min(Long.parseLong(cells.get(0)), Long.parseLong(cells.get(1))) : 0;
    long points = counts ? Math.max(Long.parseLong(cells.get(0)), Long.parseLong(cells.get(1))) : 0;
    boolean spaced = schema.size() == 1 || Character.isWhitespace(schema.separator());
    expectedRows =
        spaced && dimension > 1 && points >= LEAST_POINTS
            ? (2 + dimension * points) / schema.size()
            : -1;
    onlyCountsAreWhole =
        2 * cells.stream().filter(cell -> cell.matches("-?\\d+")).count() < cells.size();
  }

  void check(long rows, List<String> notes) throws Refusal {
    if (rows != expectedRows) {
      return;
    }
    String doubt =
        "its first two numbers are the dimension and the count of the points after them, as in"
            + " Qhull's input; ";
    if (onlyCountsAreWhole) {
      throw new Refusal(doubt + "pass --input-format qhull if they are, or else --no-header");
    }
    notes.add(
        "warning: "
            + doubt
            + "they are taken as data, and --input-format qhull takes them as counts");
  }
}

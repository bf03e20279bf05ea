package dev.hyperhull.hull.snapshot;

import dev.hyperhull.runtime.memory.Numbering;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.search.plan.VertexSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A snapshot with the count of its rows and the names of its columns.
 *
 * @param rows those that went into the hull
 * @param last the greatest number that is used up, which is one less than the rows unless those
 *     carry a caller's ids
 * @param names one for each column; empty where there is none
 */
public record NumberedHull(Snapshot snapshot, long rows, long last, List<String> names) {
  /** A hull whose columns have no names. */
  public NumberedHull(Snapshot snapshot, long rows, long last) {
    this(snapshot, rows, last, Collections.nCopies(snapshot.goal.worse().length, ""));
  }

  /**
   * Takes in a batch, whose rows get the next numbers.
   *
   * @param proving the same search, but one that keeps directions
   */
  public NumberedHull add(
      Points batch, Numbering numbering, VertexSearch search, VertexSearch proving) {
    long newLast = after(last, numbering.total());
    Snapshot grown = snapshot.add(batch, row -> last + 1 + numbering.number(row), search, proving);
    return new NumberedHull(inheriting(grown, search), rows + numbering.total(), newLast, names);
  }

  /**
   * Joins others in one search. Each one's numbers move up, so that they follow those before it.
   */
  public NumberedHull merge(List<NumberedHull> others, VertexSearch search) {
    List<RetainedRows> parts = new ArrayList<>(List.of(snapshot.kept));
    List<String> known = names;
    long count = rows;
    long end = last;
    for (NumberedHull other : others) {
      if (!Arrays.equals(snapshot.goal.worse(), other.snapshot.goal.worse())) {
        throw new IllegalArgumentException("the hulls minimize or maximize different columns");
      }
      requireSameOrder(known, other.names);
      known = known.stream().allMatch(String::isEmpty) ? other.names : known;
      long offset = after(after(end, 1), -Math.min(0, other.snapshot.kept.numbers()[0]));
      end = other.last < 0 ? offset - 1 : after(offset, other.last);
      count += other.rows;
      parts.add(other.snapshot.kept.shifted(offset));
    }
    Snapshot all =
        Snapshot.of(snapshot.goal, RetainedRows.concat(parts).reduce(snapshot.goal, search));
    return new NumberedHull(inheriting(all, search), count, end, names);
  }

  private static long after(long number, long more) {
    if (more < 0 || number > Long.MAX_VALUE - more) {
      throw new IllegalArgumentException("the rows' numbers would pass the range of a long");
    }
    return number + more;
  }

  /** Two hulls may call a column by different names, but not give one name to different columns. */
  private static void requireSameOrder(List<String> first, List<String> second) {
    for (int column = 0; column < first.size(); column++) {
      String name = first.get(column);
      if (!name.isEmpty() && !name.equals(second.get(column)) && second.contains(name)) {
        throw new IllegalArgumentException(
            "\""
                + name
                + "\" is column "
                + column
                + " of one hull and column "
                + second.indexOf(name)
                + " of another");
      }
    }
  }

  /** A hull that has an index is in use, so its heir gets one before its readers see it. */
  private Snapshot inheriting(Snapshot heir, VertexSearch search) {
    if (snapshot.index().isBuilt()) {
      heir.index().get(search.workers());
    }
    return heir;
  }

  /** A copy of the kept row of some number. */
  public double[] row(long number) {
    int held = Arrays.binarySearch(snapshot.kept.numbers(), number);
    if (held < 0) {
      throw new IllegalArgumentException("row " + number + " is not kept by this hull");
    }
    double[] values = new double[names.size()];
    snapshot.kept.points().readRow(held, values, 0);
    return values;
  }
}

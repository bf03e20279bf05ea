package dev.hyperhull.cli.command;

import dev.hyperhull.Blend;
import dev.hyperhull.Hull;
import dev.hyperhull.HullGauge;
import dev.hyperhull.HullQuery;
import dev.hyperhull.LeaveOneOut;
import java.util.Arrays;
import java.util.Queue;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One hull that {@code query} asks about: that of all points, or of one group. */
final class QueryTarget {
  final Hull hull;
  final @Nullable LeaveOneOut others;
  final @Nullable HullGauge gauge;

  /** By row of the hull, its row in the file; null if that is the same. */
  private final int @Nullable [] rows;

  private final Queue<HullQuery> idle = new ConcurrentLinkedQueue<>();

  QueryTarget(
      Hull hull, @Nullable LeaveOneOut others, @Nullable HullGauge gauge, int @Nullable [] rows) {
    this.hull = hull;
    this.others = others;
    this.gauge = gauge;
    this.rows = rows;
  }

  /** Runs a job on an idle workspace. */
  void with(Consumer<HullQuery> job) {
    HullQuery reused = idle.poll();
    HullQuery query = reused == null ? hull.newQuery() : reused;
    job.accept(query);
    idle.add(query);
  }

  /** The hull's number for one of its rows in the file. */
  int place(int row) {
    return rows == null ? row : Arrays.binarySearch(rows, row);
  }

  /** A blend as pairs of a row of the file and a weight. */
  String pairs(Blend blend) {
    StringJoiner pairs = new StringJoiner(" ");
    for (int i = 0; i < blend.size(); i++) {
      pairs.add((rows == null ? blend.row(i) : rows[(int) blend.row(i)]) + ":" + blend.weight(i));
    }
    return pairs.toString();
  }
}

package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.FILTER_BLOCK;
import static dev.hyperhull.tuning.FacetTuning.POINTS_PER_TASK;

import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.cloud.Shadow;
import dev.hyperhull.runtime.memory.IndexSort;
import dev.hyperhull.runtime.memory.PointStore;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Points of two to four coordinates, one point after another, with the row that each came from. The
 * arrays are never changed once they are filled.
 */
public record PackedPoints(int dimension, double[] coordinates, int[] rows) {
  /** A mesh takes twelve entries of one array for each point. */
  public static final int MOST_POINTS = PointStore.MAX_ROWS / 12;

  /**
   * The coordinates of some rows in a shadow; null if one lost digits to underflow, as a cell does
   * that is 2^1022 times smaller than another of its column.
   *
   * @param rows not to be changed afterward
   */
  public static @Nullable PackedPoints of(Shadow view, int[] rows, Workers workers) {
    return of(view, rows, view.cloud().points(), rows, workers);
  }

  /** The same from a copy, which has the cloud's columns or just those of these axes. */
  static @Nullable PackedPoints of(
      Shadow view, int[] rows, Points source, int[] sourceRows, Workers workers) {
    boolean whole = source.columns() == view.cloud().points().columns();
    double[] coordinates = new double[view.dimension() * rows.length];
    AtomicBoolean lost = new AtomicBoolean();
    workers.forRanges(
        "gathering",
        rows.length,
        POINTS_PER_TASK,
        (from, to) -> {
          double[] cells = new double[Math.min(FILTER_BLOCK, to - from)];
          for (int at = from; at < to; at += cells.length) {
            int count = Math.min(cells.length, to - at);
            for (int axis = 0; axis < view.dimension(); axis++) {
              source.readColumn(whole ? view.column(axis) : axis, sourceRows, at, count, cells, 0);
              if (!scale(
                  cells,
                  count,
                  view.factor(axis),
                  coordinates,
                  view.dimension() * at + axis,
                  view.dimension())) {
                lost.set(true);
              }
            }
          }
        });
    return lost.get() ? null : new PackedPoints(view.dimension(), coordinates, rows);
  }

  private static boolean scale(
      double[] cells, int count, double factor, double[] out, int at, int stride) {
    boolean exact = true;
    for (int i = 0; i < count; i++) {
      double coordinate = cells[i] * factor;
      out[at + i * stride] = coordinate;
      if (Math.abs(coordinate) <= Double.MIN_NORMAL && coordinate / factor != cells[i]) {
        exact = false;
      }
    }
    return exact;
  }

  static PackedPoints empty(int dimension, int count) {
    return new PackedPoints(dimension, new double[dimension * count], new int[count]);
  }

  public int size() {
    return rows.length;
  }

  public double get(int point, int axis) {
    return coordinates[dimension * point + axis];
  }

  /** Copies a point of another list to a place in this one. */
  void set(int point, PackedPoints source, int from) {
    rows[point] = source.rows[from];
    int at = dimension * point;
    int sourceAt = dimension * from;
    coordinates[at] = source.coordinates[sourceAt];
    coordinates[at + 1] = source.coordinates[sourceAt + 1];
    coordinates[at + dimension - 2] = source.coordinates[sourceAt + dimension - 2];
    coordinates[at + dimension - 1] = source.coordinates[sourceAt + dimension - 1];
  }

  /** The given points, in that order. */
  PackedPoints select(int[] points) {
    PackedPoints chosen = empty(dimension, points.length);
    chosen.fill(0, points.length, this, points);
    return chosen;
  }

  /** The points of all parts, of which there is at least one. */
  static PackedPoints concat(List<PackedPoints> parts) {
    int dimension = parts.getFirst().dimension;
    PackedPoints all = empty(dimension, parts.stream().mapToInt(PackedPoints::size).sum());
    int at = 0;
    for (PackedPoints part : parts) {
      System.arraycopy(part.rows, 0, all.rows, at, part.size());
      System.arraycopy(
          part.coordinates, 0, all.coordinates, dimension * at, part.coordinates.length);
      at += part.size();
    }
    return all;
  }

  /** Orders points by their coordinates, the first axis first; -0.0 equals 0.0. */
  public int compare(int first, int second) {
    for (int axis = 0; axis < dimension; axis++) {
      if (get(first, axis) != get(second, axis)) {
        return get(first, axis) < get(second, axis) ? -1 : 1;
      }
    }
    return 0;
  }

  /**
   * The first of each set of equal points, in the order of their keys and then of their
   * coordinates.
   *
   * @param keys sorted, with a point's index in the low bits; equal points agree in all others
   */
  PackedPoints distinct(long[] keys, Workers workers) {
    long indexMask = KeySort.indexMask(keys.length);
    int[] order = new int[keys.length];
    int count = 0;
    for (int from = 0, to = 1; from < keys.length; from = to++) {
      int first = (int) (keys[from] & indexMask);
      boolean equal = true;
      for (; to < keys.length && (keys[to] ^ keys[from]) <= indexMask; to++) {
        equal &= compare(first, (int) (keys[to] & indexMask)) == 0;
      }
      if (equal) {
        order[count++] = first;
        continue;
      }
      int[] tied = Arrays.stream(keys, from, to).mapToInt(key -> (int) (key & indexMask)).toArray();
      IndexSort.sort(tied, tied.length, this::compare);
      for (int i = 0; i < tied.length; i++) {
        if (i == 0 || compare(tied[i - 1], tied[i]) != 0) {
          order[count++] = tied[i];
        }
      }
    }
    workers.announce("sorting", (long) Double.BYTES * dimension * count);
    PackedPoints sorted = empty(dimension, count);
    workers.forRanges(
        "sorting", count, POINTS_PER_TASK, (from, to) -> sorted.fill(from, to, this, order));
    return sorted;
  }

  private void fill(int from, int to, PackedPoints source, int[] points) {
    for (int i = from, last = dimension - 1; i < to; i++) {
      int at = dimension * points[i];
      coordinates[dimension * i] = source.coordinates[at];
      coordinates[dimension * i + 1] = source.coordinates[at + 1];
      coordinates[dimension * i + last - 1] = source.coordinates[at + last - 1];
      coordinates[dimension * i + last] = source.coordinates[at + last];
      rows[i] = source.rows[points[i]];
    }
  }

  /** The least and greatest coordinate on each axis. */
  BoundingBox bounds() {
    double[] low = new double[dimension];
    double[] high = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      double least = Double.POSITIVE_INFINITY;
      double greatest = Double.NEGATIVE_INFINITY;
      for (int at = axis; at < coordinates.length; at += dimension) {
        least = coordinates[at] < least ? coordinates[at] : least;
        greatest = coordinates[at] > greatest ? coordinates[at] : greatest;
      }
      low[axis] = least;
      high[axis] = greatest;
    }
    return new BoundingBox(low, high);
  }
}

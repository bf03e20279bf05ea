package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.POINTS_PER_TASK;

import dev.hyperhull.runtime.memory.IndexSort;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;

/**
 * The exact hull in the plane, by Andrew's method on a radix sort, in O(n log n) for any order.
 *
 * <p>The line from the least point to the greatest splits the points. One sort puts those below it
 * in order of rising x, followed by those above it in order of falling x. Each task then removes
 * the points of its stretch that make no left turn, and the stretches are joined by the same rule.
 */
final class MonotoneChain {
  /** The bit of a key that marks the upper side. Below it come x, and then the point's index. */
  private static final int SIDE_BIT = 62;

  private final PackedPoints points;
  private final double[] x;

  private final long indexMask;

  /** The points in the order of their keys, of which each stretch becomes a stack. */
  private final PackedPoints chain;

  private MonotoneChain(PackedPoints points, Workers workers) {
    this.points = points;
    x = points.coordinates();
    indexMask = KeySort.indexMask(points.size());
    workers.announce("chaining", (long) Double.BYTES * x.length);
    chain = PackedPoints.empty(2, points.size());
  }

  /** The hull, which has one or two vertices if all points lie on a line. */
  static Polygon of(PackedPoints points, Workers workers) {
    int least = 0;
    int greatest = 0;
    double[] x = points.coordinates();
    double left = x[0];
    double right = x[0];
    for (int i = 1; i < points.size(); i++) {
      if (x[2 * i] <= left && points.compare(i, least) < 0) {
        least = i;
        left = x[2 * i];
      }
      if (x[2 * i] >= right && points.compare(i, greatest) > 0) {
        greatest = i;
        right = x[2 * i];
      }
    }
    if (left == right) {
      int[] ends = least == greatest ? new int[] {least} : new int[] {least, greatest};
      return new Polygon(points.select(ends), ends.length - 1);
    }
    long[] keys = sortedKeys(points, least, greatest, workers);
    MonotoneChain builder = new MonotoneChain(points, workers);
    int size = builder.join(keys, workers);
    return polygon(builder.chain, size, workers);
  }

  private static long[] sortedKeys(PackedPoints points, int least, int greatest, Workers workers) {
    long[] keys = new long[points.size()];
    workers.forRanges(
        "sorting",
        keys.length,
        POINTS_PER_TASK,
        (from, to) -> key(points.coordinates(), least, greatest, keys, from, to));
    return KeySort.sorted(keys, workers);
  }

  /** Leaves the hull at the start of the chain, and returns its size. */
  private int join(long[] keys, Workers workers) {
    int count = keys.length;
    int tasks = Workers.tasks(count, POINTS_PER_TASK);
    int[] starts = new int[tasks + 1];
    for (int task = 1; task <= tasks; task++) {
      int start = Math.max(starts[task - 1], Math.min(count, task * POINTS_PER_TASK));
      starts[task] = endOfTies(keys, start - 1, count);
    }
    int[] ends = new int[tasks];
    workers.forEach(
        "chaining",
        tasks,
        task -> {
          int filled = gather(keys, starts[task], starts[task + 1]);
          ends[task] = push(starts[task], starts[task], starts[task], filled, false);
        });
    int size = ends[0];
    for (int task = 1; task < tasks; task++) {
      size = push(0, size, starts[task], ends[task], true);
    }
    Orientation orientation = new Orientation();
    while (size > 2
        && orientation.inPlane(chain.coordinates(), 2 * size - 4, 2 * size - 2, 0) <= 0) {
      size--;
    }
    return size;
  }

  private static Polygon polygon(PackedPoints chain, int size, Workers workers) {
    int turn = 1;
    for (int step = Integer.highestOneBit(size); step > 0; step >>= 1) {
      turn += turn + step < size && chain.compare(turn + step - 1, turn + step) < 0 ? step : 0;
    }
    workers.announce("chaining", 2L * Double.BYTES * size);
    return new Polygon(
        new PackedPoints(
            2, Arrays.copyOf(chain.coordinates(), 2 * size), Arrays.copyOf(chain.rows(), size)),
        turn);
  }

  private static void key(double[] x, int least, int greatest, long[] keys, int from, int to) {
    int indexBits = KeySort.indexBits(keys.length);
    Orientation orientation = new Orientation();
    double leftX = x[2 * least];
    double leftY = x[2 * least + 1];
    double rightX = x[2 * greatest];
    double rightY = x[2 * greatest + 1];
    long steps = (1L << (SIDE_BIT - indexBits)) - 1;
    double perStep = Math.min(steps / (rightX - leftX), Double.MAX_VALUE);
    for (int i = from; i < to; i++) {
      int side = orientation.inPlane(leftX, leftY, rightX, rightY, x[2 * i], x[2 * i + 1]);
      long upper = side == 0 && x[2 * i] == rightX ? -1 : -side >> 31;
      long place = Math.min(steps, (long) ((x[2 * i] - leftX) * perStep));
      keys[i] = (place ^ (upper & (2 * steps + 1))) << indexBits | i;
    }
  }

  /** The end of the run of keys that differ from the one at {@code at} in their index alone. */
  private int endOfTies(long[] keys, int at, int limit) {
    int end = at + 1;
    while (end < limit && (keys[end] ^ keys[at]) <= indexMask) {
      end++;
    }
    return end;
  }

  /** Copies a stretch to the chain in exact order, with the outermost point for each x. */
  private int gather(long[] keys, int from, int to) {
    copy(keys, from, to);
    int filled = from;
    for (int i = from; i < to; ) {
      int tie = i;
      while (tie + 1 < to && (keys[tie] ^ keys[tie + 1]) > indexMask) {
        tie++;
      }
      move(i, filled, tie - i);
      int end = endOfTies(keys, tie, to);
      filled = gatherTies(keys, tie, end, filled + tie - i);
      i = end;
    }
    return filled;
  }

  /** With nothing else in this loop, many of its cache misses overlap. */
  private void copy(long[] keys, int from, int to) {
    double[] out = chain.coordinates();
    for (int i = from; i < to; i++) {
      int point = (int) (keys[i] & indexMask);
      out[2 * i] = x[2 * point];
      out[2 * i + 1] = x[2 * point + 1];
    }
    int[] rows = points.rows();
    int[] outRows = chain.rows();
    for (int i = from; i < to; i++) {
      outRows[i] = rows[(int) (keys[i] & indexMask)];
    }
  }

  private void move(int from, int to, int count) {
    if (from != to) {
      System.arraycopy(chain.coordinates(), 2 * from, chain.coordinates(), 2 * to, 2 * count);
      System.arraycopy(chain.rows(), from, chain.rows(), to, count);
    }
  }

  private int gatherTies(long[] keys, int from, int to, int at) {
    int sign = keys[from] >>> SIDE_BIT == 0 ? 1 : -1;
    int first = (int) (keys[from] & indexMask);
    boolean upright = true;
    for (int i = from + 1; i < to; i++) {
      int point = (int) (keys[i] & indexMask);
      upright &= x[2 * point] == x[2 * first];
      first = sign * x[2 * point + 1] < sign * x[2 * first + 1] ? point : first;
    }
    if (upright) {
      chain.set(at, points, first);
      return at + 1;
    }
    int[] tied = new int[to - from];
    Arrays.setAll(tied, i -> (int) (keys[from + i] & indexMask));
    IndexSort.sort(tied, tied.length, (a, b) -> sign * points.compare(a, b));
    int filled = at;
    for (int i = 0; i < tied.length; i++) {
      if (i == 0 || x[2 * tied[i]] != x[2 * tied[i - 1]]) {
        chain.set(filled++, points, tied[i]);
      }
    }
    return filled;
  }

  /**
   * Pushes a later part of the chain on the stack from {@code bottom} to {@code size}, and returns
   * the new size. Of a part that is convex itself, only the first few points need a test.
   */
  private int push(int bottom, int size, int from, int to, boolean convex) {
    Orientation orientation = new Orientation();
    double[] stack = chain.coordinates();
    int[] rows = chain.rows();
    int top = size;
    for (int i = from; i < to; i++) {
      int before = top;
      while (top - bottom >= 2
          && orientation.inPlane(stack, 2 * top - 4, 2 * top - 2, 2 * i) <= 0) {
        top--;
      }
      if (convex && i > from && top == before) {
        move(i, top, to - i);
        return top + to - i;
      }
      stack[2 * top] = stack[2 * i];
      stack[2 * top + 1] = stack[2 * i + 1];
      rows[top++] = rows[i];
    }
    return top;
  }
}

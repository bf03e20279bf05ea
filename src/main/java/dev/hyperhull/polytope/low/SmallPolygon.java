package dev.hyperhull.polytope.low;

import dev.hyperhull.runtime.memory.RowLists;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Quickhull in the unit square, for {@link SmallHull}. A row is dropped only if it clears all three
 * sides of a triangle of vertices, and each vertex must clear the chord of its neighbours.
 */
final class SmallPolygon {
  /** Deeper recursion needs points that are spaced in a geometric series. */
  private static final int DEEPEST = 64;

  private final double[] x;
  private final double margin;
  private final SmallHull.Repeats repeats;

  /** The rows beyond each open edge, each list in the order of the input. */
  private final int[] open;

  private final int[] spare;
  private int[] found = new int[16];
  private int count;

  SmallPolygon(double[] coordinates, double margin, SmallHull.Repeats repeats) {
    x = coordinates;
    this.margin = margin;
    this.repeats = repeats;
    open = RowLists.upTo(x.length / 2);
    spare = new int[open.length];
  }

  /** The vertices, counter-clockwise; null after a close call. */
  int @Nullable [] vertices() {
    int left = 0;
    int right = 0;
    // The scaling puts the least x at 0.
    double greatest = x[0];
    for (int i = open.length - 1; i >= 0; i--) {
      left = x[2 * i] == 0 ? i : left;
      if (x[2 * i] >= greatest) {
        greatest = x[2 * i];
        right = i;
      }
    }
    if (!split(left, right, left, 0, open.length, 0) || count < 3) {
      return null;
    }
    for (int i = 0, before = found[count - 2], at = found[count - 1]; i < count; i++) {
      if (!(beyond(before, found[i], at) > margin)) {
        return null;
      }
      before = at;
      at = found[i];
    }
    return Arrays.copyOf(found, count);
  }

  /** How far a point lies to the right of the line from a to b, times that line's length. */
  private double beyond(int a, int b, int point) {
    return (x[2 * point] - x[2 * a]) * (x[2 * b + 1] - x[2 * a + 1])
        - (x[2 * point + 1] - x[2 * a + 1]) * (x[2 * b] - x[2 * a]);
  }

  /** Adds the vertices from a up to b, given the rows that lie beyond that edge. */
  private boolean chain(int a, int b, int from, int to, int depth) {
    if (from == to) {
      found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
      found[count++] = a;
      return true;
    }
    double dx = x[2 * b] - x[2 * a];
    double dy = x[2 * b + 1] - x[2 * a + 1];
    int furthest = from;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      double height = x[2 * open[i]] * dy - x[2 * open[i] + 1] * dx;
      if (height > greatest) {
        greatest = height;
        furthest = i;
      }
    }
    return depth < DEEPEST && split(a, open[furthest], b, from, to, depth + 1);
  }

  /** Sorts rows into those beyond a to c and those beyond c to b, and goes on with both. */
  private boolean split(int a, int c, int b, int from, int to, int depth) {
    double cx = x[2 * c];
    double cy = x[2 * c + 1];
    double firstX = cx - x[2 * a];
    double firstY = cy - x[2 * a + 1];
    double secondX = x[2 * b] - cx;
    double secondY = x[2 * b + 1] - cy;
    int middle = from;
    int later = 0;
    for (int i = from; i < to; i++) {
      int row = open[i];
      double dx = x[2 * row] - cx;
      double dy = x[2 * row + 1] - cy;
      double first = dx * firstY - dy * firstX;
      double second = dx * secondY - dy * secondX;
      // Both lists take the row, and sign bits say which keeps it: a branch would be guessed badly.
      long isFirst = Double.doubleToRawLongBits(margin - first);
      long isSecond = Double.doubleToRawLongBits(margin - second) & ~isFirst;
      long isBeneath =
          Double.doubleToRawLongBits(margin + first) & Double.doubleToRawLongBits(margin + second);
      open[middle] = row;
      middle += (int) (isFirst >>> 63);
      spare[later] = row;
      later += (int) (isSecond >>> 63);
      int isCorner = ((row ^ c) - 1) | ((row ^ a) - 1);
      if ((isFirst | isSecond | isBeneath | isCorner) >= 0
          && !repeats.test(row, c)
          && !repeats.test(row, a)) {
        return false;
      }
    }
    System.arraycopy(spare, 0, open, middle, later);
    return chain(a, c, from, middle, depth) && chain(c, b, middle, middle + later, depth);
  }
}

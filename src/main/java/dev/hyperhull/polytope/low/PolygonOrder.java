package dev.hyperhull.polytope.low;

import dev.hyperhull.numeric.bounds.PredicateBounds;
import dev.hyperhull.numeric.exact.Rational;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.function.LongFunction;

/**
 * Orders the vertices of a hull in the plane counter-clockwise, from the lowest of the leftmost on.
 * The tests are exact, since vertices may be almost in line.
 */
public final class PolygonOrder {
  private interface Side {
    boolean isLeft(int from, int to, int point);
  }

  private PolygonOrder() {}

  public static long[] ofRationals(long[] rows, LongFunction<Rational[]> point) {
    Rational[][] corners = Arrays.stream(rows).mapToObj(point).toArray(Rational[][]::new);
    int[] order =
        order(
            rows.length,
            (a, b) -> Arrays.compare(corners[a], corners[b]),
            (from, to, at) -> isLeft(corners[from], corners[to], corners[at]));
    return Arrays.stream(order).mapToLong(i -> rows[i]).toArray();
  }

  public static int[] of(int[] rows, IntFunction<double[]> point) {
    double[][] corners = new double[rows.length][];
    Arrays.setAll(corners, i -> point.apply(rows[i]));
    int[] order =
        order(
            rows.length,
            (a, b) -> compare(corners[a], corners[b]),
            (from, to, at) -> isLeft(corners[from], corners[to], corners[at]));
    Arrays.setAll(order, i -> rows[order[i]]);
    return order;
  }

  private static int[] order(int count, Comparator<Integer> leftToRight, Side side) {
    Integer[] sorted = new Integer[count];
    Arrays.setAll(sorted, i -> i);
    Arrays.sort(sorted, leftToRight);
    int[] order = new int[count];
    int lower = 0;
    int upper = count;
    for (int i = 0; i < count; i++) {
      boolean above =
          i > 0 && i < count - 1 && side.isLeft(sorted[0], sorted[count - 1], sorted[i]);
      order[above ? --upper : lower++] = sorted[i];
    }
    return order;
  }

  private static int compare(double[] a, double[] b) {
    return a[0] != b[0] ? Double.compare(a[0], b[0]) : Double.compare(a[1], b[1]);
  }

  private static boolean isLeft(double[] from, double[] to, double[] point) {
    double across = (to[0] - from[0]) * (point[1] - from[1]);
    double along = (to[1] - from[1]) * (point[0] - from[0]);
    double error =
        PredicateBounds.planeError(Math.abs(across) + Math.abs(along))
            + PredicateBounds.underflow();
    // An overflow makes the error infinite, and so fails this test.
    return Math.abs(across - along) > error
        ? across > along
        : isLeft(Rational.of(from), Rational.of(to), Rational.of(point));
  }

  private static boolean isLeft(Rational[] from, Rational[] to, Rational[] point) {
    Rational across = to[0].subtract(from[0]).multiply(point[1].subtract(from[1]));
    return across.compareTo(to[1].subtract(from[1]).multiply(point[0].subtract(from[0]))) > 0;
  }
}

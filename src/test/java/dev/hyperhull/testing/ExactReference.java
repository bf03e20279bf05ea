package dev.hyperhull.testing;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Vertices by the definition, in integers: a row is a vertex unless it is a convex blend of the
 * others. It is phase 1 of the simplex method under Bland's rule, and shares nothing with the
 * product.
 */
public final class ExactReference {
  private ExactReference() {}

  public static long[] vertices(double[][] points) {
    return vertices(points, new int[points[0].length]);
  }

  /** The vertices of the hull extended along {@code worse[j]} times each axis. */
  public static long[] vertices(double[][] points, int[] worse) {
    Map<List<Double>, Integer> firsts = new LinkedHashMap<>();
    for (int row = 0; row < points.length; row++) {
      firsts.putIfAbsent(Arrays.stream(points[row]).mapToObj(value -> value + 0.0).toList(), row);
    }
    return firsts.values().stream()
        .filter(
            row ->
                !contains(
                    firsts.values().stream()
                        .filter(other -> !other.equals(row))
                        .map(other -> points[other])
                        .toList(),
                    worse,
                    points[row]))
        .mapToLong(Integer::longValue)
        .toArray();
  }

  public static int[] layers(double[][] points) {
    int[] layers = new int[points.length];
    for (int layer = 1; Arrays.stream(layers).anyMatch(known -> known == 0); layer++) {
      double[][] left =
          IntStream.range(0, points.length)
              .filter(row -> layers[row] == 0)
              .mapToObj(row -> points[row])
              .toArray(double[][]::new);
      for (long vertex : vertices(left)) {
        for (int row = 0; row < points.length; row++) {
          layers[row] = same(points[row], left[(int) vertex]) ? layer : layers[row];
        }
      }
    }
    return layers;
  }

  public static boolean contains(List<double[]> points, int[] worse, double[] target) {
    int rows = target.length + 1;
    int columns = points.size() + worse.length;
    BigInteger[][] table = new BigInteger[rows + 1][columns + 1];
    for (BigInteger[] row : table) {
      Arrays.fill(row, BigInteger.ZERO);
    }
    for (int j = 0; j < target.length; j++) {
      int axis = j;
      List<BigDecimal> offsets =
          points.stream()
              .map(point -> new BigDecimal(point[axis]).subtract(new BigDecimal(target[axis])))
              .toList();
      int digits = offsets.stream().mapToInt(BigDecimal::scale).max().orElse(0);
      for (int i = 0; i < points.size(); i++) {
        table[j][i] = offsets.get(i).setScale(digits).unscaledValue();
      }
      table[j][points.size() + j] = BigInteger.valueOf(worse[j]);
    }
    Arrays.fill(table[target.length], 0, points.size(), BigInteger.ONE);
    table[target.length][columns] = BigInteger.ONE;
    for (int i = 0; i < rows; i++) {
      for (int column = 0; column <= columns; column++) {
        table[rows][column] = table[rows][column].add(table[i][column]);
      }
    }
    return isFeasible(table, rows, columns);
  }

  private static boolean isFeasible(BigInteger[][] table, int rows, int columns) {
    int[] basis = IntStream.range(columns, columns + rows).toArray();
    BigInteger previous = BigInteger.ONE;
    while (table[rows][columns].signum() > 0) {
      int entering =
          IntStream.range(0, columns)
              .filter(column -> table[rows][column].signum() > 0)
              .findFirst()
              .orElse(-1);
      if (entering < 0) {
        return false;
      }
      Comparator<Integer> byRatio =
          (a, b) ->
              table[a][columns]
                  .multiply(table[b][entering])
                  .compareTo(table[b][columns].multiply(table[a][entering]));
      int leaving =
          IntStream.range(0, rows)
              .filter(i -> table[i][entering].signum() > 0)
              .boxed()
              .min(byRatio.thenComparing(i -> basis[i]))
              .orElseThrow();
      BigInteger pivot = table[leaving][entering];
      for (int i = 0; i <= rows; i++) {
        BigInteger factor = table[i][entering];
        for (int column = 0; i != leaving && column <= columns; column++) {
          table[i][column] =
              table[i][column]
                  .multiply(pivot)
                  .subtract(table[leaving][column].multiply(factor))
                  .divide(previous);
        }
      }
      previous = pivot;
      basis[leaving] = entering;
    }
    return true;
  }

  /** Unlike {@code Arrays.equals}, this takes -0.0 for 0.0. */
  private static boolean same(double[] one, double[] other) {
    return IntStream.range(0, one.length).allMatch(column -> one[column] == other[column]);
  }
}

package dev.hyperhull.analysis.cone;

import dev.hyperhull.numeric.exact.IntegerMatrix;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Rows of integers, seen with some lines taken out of the space. A cone that holds those lines has
 * the same needless rows there. Each row keeps its direction, and loses its common divisor.
 */
final class Quotient {
  private final BigInteger[][] rows;
  private int[] columns;

  Quotient(BigInteger[][] rows) {
    this.rows = rows.clone();
    columns = RowLists.upTo(rows[0].length);
  }

  Quotient copy() {
    Quotient copy = new Quotient(rows);
    copy.columns = columns;
    return copy;
  }

  int dimension() {
    return columns.length;
  }

  boolean isZero(int row) {
    return Arrays.stream(rows[row]).allMatch(entry -> entry.signum() == 0);
  }

  /** For each of some rows, the place of the first among them that is the same. */
  int[] originals(int[] chosen) {
    Map<List<BigInteger>, Integer> firsts = new HashMap<>();
    return IntStream.range(0, chosen.length)
        .map(i -> firsts.computeIfAbsent(List.of(rows[chosen[i]]), _ -> i))
        .toArray();
  }

  /** Takes out the line along a row; false if that is gone already. */
  boolean removeLine(int row) {
    if (isZero(row)) {
      return false;
    }
    BigInteger[] line = rows[row];
    int pivot = Arrays.stream(columns).filter(j -> line[j].signum() != 0).max().orElseThrow();
    Arrays.setAll(
        rows, i -> rows[i][pivot].signum() == 0 ? rows[i] : without(rows[i], line, pivot));
    columns = RowLists.without(columns, new int[] {pivot});
    return true;
  }

  private static BigInteger[] without(BigInteger[] row, BigInteger[] line, int pivot) {
    Rational factor = Rational.of(row[pivot], line[pivot]);
    return IntegerMatrix.primitive(
        IntStream.range(0, row.length)
            .mapToObj(
                j ->
                    Rational.of(row[j], BigInteger.ONE)
                        .subtract(factor.multiply(Rational.of(line[j], BigInteger.ONE))))
            .toArray(Rational[]::new));
  }

  /** Some rows that are not zero, each scaled by a power of two so that float64 holds it. */
  Points view(int[] chosen) {
    Rational[] cells = new Rational[chosen.length * columns.length];
    for (int i = 0; i < chosen.length; i++) {
      BigInteger[] row = rows[chosen[i]];
      int bits = Arrays.stream(row).mapToInt(BigInteger::bitLength).max().orElseThrow();
      for (int j = 0; j < columns.length; j++) {
        cells[i * columns.length + j] =
            Rational.of(row[columns[j]], BigInteger.ONE)
                .scalb(Math.min(0, Double.MAX_EXPONENT / 2 - bits));
      }
    }
    return new View(
        cells, Arrays.stream(cells).mapToDouble(Rational::toDouble).toArray(), columns.length);
  }

  private record View(Rational[] cells, double[] nearest, int columns) implements Points {
    @Override
    public int rows() {
      return cells.length / columns;
    }

    @Override
    public double get(int row, int column) {
      return nearest[row * columns + column];
    }

    @Override
    public boolean rounded() {
      return true;
    }

    @Override
    public Rational exact(int row, int column) {
      return cells[row * columns + column];
    }
  }
}

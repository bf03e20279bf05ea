package dev.hyperhull.analysis.cone;

import dev.hyperhull.numeric.exact.Expansion;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Goal;
import java.util.Arrays;

/**
 * The points x / (w·x) at which a cone's generators meet a plane w·x = 1 that cuts them all. The
 * extreme rays of the cone are the vertices of their hull. The plane fixes one column, which is
 * left out, unless it is the only one. Each float64 is the one nearest to its fraction.
 */
final class Slice implements Points {
  /** Where cells are near the end of float64, the plane moves in so that quotients fit. */
  private static final int HUGE_EXPONENT = 768;

  /** The normal w, on the generators' own columns. */
  final Rational[] normal;

  /** The column that is left out, or the number of columns if there is none. */
  final int dropped;

  private final Points generators;
  private final boolean exact;
  private final int columns;
  private final double[] cells;

  /** By row, w·x in an exact search. */
  private final Rational[] levels;

  Slice(Points generators, Balanced balanced, Rational[] plane, boolean exact, Workers workers) {
    this.generators = generators;
    this.exact = exact;
    int width = plane.length;
    int least = Arrays.stream(balanced.columnExponents).min().orElseThrow();
    int shift = Math.max(0, -least - HUGE_EXPONENT);
    normal = new Rational[width];
    Arrays.setAll(normal, j -> plane[j].scalb(balanced.columnExponents[j] + shift));
    double[] rough = Arrays.stream(plane).mapToDouble(Rational::toDouble).toArray();
    int greatest = 0;
    boolean floats = !exact;
    for (int j = 0; j < width; j++) {
      greatest = Math.abs(rough[j]) > Math.abs(rough[greatest]) ? j : greatest;
      floats &= Rational.of(rough[j]).equals(plane[j]);
    }
    dropped = width == 1 ? 1 : greatest;
    columns = Math.max(1, width - 1);
    cells = new double[HeapPoints.cellCount(generators.rows(), columns)];
    levels = new Rational[floats ? 0 : generators.rows()];
    workers.forRuns(
        "slicing",
        generators.rows(),
        width * (floats ? 8 : 512),
        floats ? (from, to) -> divide(balanced, rough, shift, from, to) : this::divideExactly);
  }

  private int source(int column) {
    return column < dropped ? column : column + 1;
  }

  /** Divides in twice the precision. */
  private void divide(Balanced balanced, double[] plane, int shift, int from, int to) {
    int width = plane.length;
    double[] factors = Arrays.copyOf(plane, width + 1);
    factors[width] = -1;
    double[] row = new double[width + 1];
    double[] none = new double[width + 1];
    double[] left = {1, 0};
    double[] heads = new double[2];
    double[] tails = new double[2];
    for (int i = from; i < to; i++) {
      balanced.readRow(i, row, 0);
      row[width] = Expansion.dot(factors, row, none, width);
      heads[1] = row[width];
      tails[1] = Expansion.dot(factors, row, none, width + 1);
      for (int column = 0; column < columns; column++) {
        heads[0] = row[source(column)];
        left[1] = -heads[0] / heads[1];
        double quotient = Expansion.dot(left, heads, tails, 2) / heads[1] - left[1];
        cells[i * columns + column] =
            Math.scalb(quotient, -balanced.columnExponents[source(column)] - shift);
      }
    }
  }

  private void divideExactly(int from, int to) {
    for (int row = from; row < to; row++) {
      Rational level = Rational.ZERO;
      for (int j = 0; j < normal.length; j++) {
        level = level.add(normal[j].multiply(generators.exact(row, j)));
      }
      levels[row] = level;
      for (int column = 0; column < columns; column++) {
        cells[row * columns + column] = quotient(row, column).toDouble();
      }
    }
  }

  private Rational quotient(int row, int column) {
    return generators.exact(row, source(column)).divide(levels[row]);
  }

  /** The vertices. The ranges of a tolerance reach to the origin, so that it bounds an angle. */
  Answer search(Goal goal, VertexSearch search) {
    Goal plain = new Goal(goal.tolerance(), exact, new int[columns], goal.maxVertices());
    return exact
        ? search.run(this, plain)
        : search.runAroundOrigin(new HeapPoints(cells, columns), plain);
  }

  @Override
  public int rows() {
    return generators.rows();
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public double get(int row, int column) {
    return cells[row * columns + column];
  }

  @Override
  public boolean rounded() {
    return exact;
  }

  @Override
  public Rational exact(int row, int column) {
    return exact ? quotient(row, column) : Rational.of(get(row, column));
  }
}

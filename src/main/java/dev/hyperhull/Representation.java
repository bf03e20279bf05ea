package dev.hyperhull;

import static dev.hyperhull.tuning.ParallelTuning.QUERIES_PER_TASK;

import dev.hyperhull.analysis.cone.Conversion;
import dev.hyperhull.numeric.exact.IntegerMatrix;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.parallel.Workers;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;

/**
 * The rows that describe a polyhedron, as cdd and lrs lay them out. They are either inequalities
 * (b, a) for b + a·x ≥ 0, or <i>generators</i>, which are points (1, x) and rays (0, x). No row
 * follows from the others. The first {@link #linearity} rows hold in both directions, as equations
 * or as lines, and points come before rays. It is immutable and thread-safe, and its order does not
 * depend on the threads.
 */
public final class Representation {
  private final Conversion found;
  private final boolean generators;
  private final HullOptions options;

  Representation(Conversion found, boolean generators, HullOptions options) {
    this.found = found;
    this.generators = generators;
    this.options = options;
  }

  /**
   * Returns the number of rows. An empty set has no generators, and the whole space no
   * inequalities.
   */
  public int rows() {
    return found.size();
  }

  /** Returns the length of a row, which is one more than the number of variables. */
  public int columns() {
    return found.width();
  }

  /** Returns how many of the first rows are equations or lines. */
  public int linearity() {
    return found.linear();
  }

  /** Returns how many of the rows are points. If all are, the set is bounded. */
  public int pointCount() {
    return found.points();
  }

  /**
   * Returns a row exactly, as integers with no common divisor. A point's first entry divides the
   * others.
   */
  public BigInteger[] integerRow(int index) {
    return IntegerMatrix.primitive(found.row(Objects.checkIndex(index, rows())));
  }

  /**
   * Returns all rows in float64. A point starts with 1, and any other row has a direction or a
   * normal of length 1.
   */
  public double[][] toArray() {
    double[][] rows = new double[rows()][];
    try (Workers workers = workers()) {
      workers.forItems(
          "rounding",
          rows.length,
          QUERIES_PER_TASK,
          () -> rows,
          (all, index) -> all[index] = rounded(found.row(index)));
    }
    return rows;
  }

  private double[] rounded(BigInteger[] row) {
    boolean point = generators && row[0].signum() > 0;
    BigInteger unit =
        point
            ? row[0]
            : Arrays.stream(row)
                .skip(1)
                .map(BigInteger::abs)
                .reduce(BigInteger.ONE, BigInteger::max);
    double[] cells =
        Arrays.stream(row).mapToDouble(entry -> Rational.of(entry, unit).toDouble()).toArray();
    double length =
        point ? 1 : Vectors.safeNorm(Arrays.copyOfRange(cells, 1, cells.length), cells.length - 1);
    return Arrays.stream(cells).map(cell -> cell / length).toArray();
  }

  /**
   * Measures the set from its exact corners.
   *
   * @throws IllegalStateException unless there are rows, and all of them are points
   * @throws FacetLimitException if that takes too many simplices
   */
  public HullVolume volume() {
    if (pointCount() == 0 || pointCount() < rows()) {
      throw new IllegalStateException("only the corners of a bounded set have a volume");
    }
    try (Workers workers = workers()) {
      return new HullVolume(
          FacetLimitException.catching(() -> found.measure(found.corners(workers), workers)),
          false,
          0);
    }
  }

  private Workers workers() {
    return options.workers(options.stop(), () -> {});
  }

  @Override
  public String toString() {
    return rows()
        + (generators ? " generators" : " inequalities")
        + " in "
        + (columns() - 1)
        + " variables";
  }
}

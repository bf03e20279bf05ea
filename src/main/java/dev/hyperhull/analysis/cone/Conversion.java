package dev.hyperhull.analysis.cone;

import static dev.hyperhull.tuning.ParallelTuning.QUERIES_PER_TASK;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.exact.IntegerMatrix;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.polytope.low.Boundary;
import dev.hyperhull.polytope.rays.ExactCone;
import dev.hyperhull.polytope.surface.FacetLimit;
import dev.hyperhull.polytope.surface.Incidence;
import dev.hyperhull.polytope.surface.Measures;
import dev.hyperhull.polytope.surface.Solid;
import dev.hyperhull.polytope.surface.Surface;
import dev.hyperhull.polytope.surface.VertexShadow;
import dev.hyperhull.polytope.surface.VertexTable;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The other description of a polyhedron. Its inequalities (b, a) and its generators (1, x) and (0,
 * x) span cones that are each other's duals, once 1 ≥ 0 has joined the inequalities. So the rays of
 * one cone are the rows of the other. Immutable.
 */
public final class Conversion {
  private final int width;
  private final int given;
  private final boolean toGenerators;
  private final ExactCone cone;
  private final FacetLimit limit;

  /** The cone's rays that are rows of the result, points first. */
  private final int[] rays;

  private final int points;

  /**
   * Converts rows of integers.
   *
   * @param linear the rows that hold in both directions: equations, or lines
   * @param maxRows the limit, or 0 for the default
   */
  public Conversion(
      BigInteger[][] rows, int[] linear, boolean inequalities, int maxRows, Workers workers) {
    width = rows[0].length;
    toGenerators = inequalities;
    limit = FacetLimit.of(maxRows, width - 1);
    // The same row says 1 ≥ 0, and gives rays with no point the origin to start from.
    boolean added = inequalities || Arrays.stream(rows).allMatch(row -> row[0].signum() == 0);
    given = rows.length + (added ? 1 : 0);
    BigInteger[][] all = Arrays.copyOf(rows, given);
    if (added) {
      all[rows.length] = new BigInteger[width];
      Arrays.setAll(all[rows.length], k -> k == 0 ? BigInteger.ONE : BigInteger.ZERO);
    }
    cone = new ExactCone(all, linear, limit::checkRays, workers);
    int[] found = RowLists.upTo(cone.rayCount());
    if (inequalities) {
      int[] corners =
          RowLists.at(
              found,
              ray -> {
                workers.checkpoint();
                return cone.lead(ray) > 0;
              });
      points = corners.length;
      rays = points == 0 ? corners : RowLists.concat(corners, RowLists.without(found, corners));
    } else {
      // A facet that holds no point lies at infinity.
      points = 0;
      rays =
          RowLists.at(
              found,
              ray -> Arrays.stream(cone.tightRows(ray)).anyMatch(row -> all[row][0].signum() > 0));
    }
    limit.checkResult(size(), "rows");
  }

  /** The corners of the part that two hulls share. */
  public static Conversion ofOverlap(Surface one, Surface other, int maxRows, Workers workers) {
    BigInteger[][] flats =
        Stream.of(one, other)
            .flatMap(hull -> Stream.of(hull.integerEqualities()))
            .toArray(BigInteger[][]::new);
    BigInteger[][] rows = Arrays.copyOf(flats, flats.length + one.size() + other.size());
    workers.forRanges(
        "solving for planes",
        rows.length,
        QUERIES_PER_TASK,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            int facet = row - flats.length;
            BigInteger[] plane =
                facet < 0
                    ? flats[row]
                    : facet < one.size()
                        ? one.integerEquation(facet)
                        : other.integerEquation(facet - one.size());
            rows[row] = new BigInteger[plane.length];
            Arrays.setAll(rows[row], k -> plane[(k + plane.length - 1) % plane.length].negate());
          }
        });
    return new Conversion(rows, RowLists.upTo(flats.length), true, maxRows, workers);
  }

  /** Each row as the integers with no common divisor that point its way. */
  public static BigInteger[][] integers(Points input, Workers workers) {
    BigInteger[][] rows = new BigInteger[input.rows()][];
    for (int row = 0; row < rows.length; row++) {
      workers.checkpoint();
      Rational[] cells = new Rational[input.columns()];
      int source = row;
      Arrays.setAll(cells, column -> input.exact(source, column));
      rows[row] = IntegerMatrix.primitive(cells);
    }
    return rows;
  }

  public int width() {
    return width;
  }

  public int size() {
    return linear() + rays.length;
  }

  /** How many of the first rows are lines or equations. */
  public int linear() {
    return isEmpty() ? 0 : cone.lineCount();
  }

  /** How many of the rows after those are points. */
  public int points() {
    return points;
  }

  public boolean isEmpty() {
    return toGenerators && points == 0;
  }

  /** A row in integers, which may have a common divisor. */
  public BigInteger[] row(int index) {
    return index < linear() ? cone.line(index) : cone.ray(rays[index - linear()]);
  }

  /** The corners of a bounded set that is not empty. */
  public Corners corners(Workers workers) {
    return new Corners(this, workers);
  }

  /** The size of the same. Its facets are known from the rows that are tight on each corner. */
  public Measures measure(Corners corners, Workers workers) {
    int[] all = RowLists.upTo(points);
    Scale scale = new Scale(AxisExtremes.of(corners, workers).bounds(), 0, new int[width - 1]);
    VertexShadow shadow =
        VertexShadow.of(
            VertexTable.of(corners, all, scale, false, false), scale.dimension(), workers);
    int[][] tight = Arrays.stream(rays).mapToObj(cone::tightRows).toArray(int[][]::new);
    Solid solid =
        shadow.dimension() == width - 1 && width > 2
            ? new Solid(shadow, Incidence.facets(tight, given), limit, workers)
            : new Solid(shadow, (Boundary) null, limit, workers);
    return solid.measure(workers);
  }
}

package dev.hyperhull.polytope.surface;

import static dev.hyperhull.tuning.SurfaceTuning.ITEMS_PER_TASK;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.numeric.solver.Elimination;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Measures a hull as the sum of the pyramids from vertex 0 over its simplices. No pyramid is
 * negative, so nothing cancels. Runs of simplices are summed apart and then in their order, so the
 * digits do not depend on the threads.
 */
final class PyramidSum {
  /** A sum under this may have lost digits to underflow, as in a thousand dimensions. */
  private static final double LEAST_SUM = 0x1p-900;

  private final VertexShadow shadow;
  private final VertexTable table;
  private final Triangulation simplices;
  private final Flat flat;
  private final int dimension;
  private final Workers workers;

  /**
   * The sums over one run, in units.
   *
   * @param volume d! times the volume
   * @param area (d - 1)! times the sum of the lengths of the normals w of a {@link Flat}
   * @param centre by axis of the table, the offset of the centroid from vertex 0
   */
  private record Part(Rational volume, Rational area, double[] centre) {}

  PyramidSum(VertexShadow shadow, Triangulation simplices, Flat flat, Workers workers) {
    this.shadow = shadow;
    this.simplices = simplices;
    this.flat = flat;
    this.workers = workers;
    table = shadow.table();
    dimension = shadow.dimension();
  }

  Measures measure() {
    Part sum = table.isExact() || dimension == 1 ? null : inFloats();
    if (sum == null) {
      // A task holds about as many operations on fractions as others do on float64.
      int grain = Math.max(1, ITEMS_PER_TASK / (dimension * dimension));
      sum = sum(grain, this::inFractions);
    }
    Rational unit = flat.stretch();
    for (int k = 2; k < dimension; k++) {
      unit = unit.divide(Rational.of(k));
    }
    double[] centroid = new double[table.columns()];
    Arrays.setAll(centroid, column -> table.anchor(column).toDouble());
    for (int axis = 0; axis < table.axes(); axis++) {
      Rational offset = Rational.of(sum.centre[axis]).scalb(table.unit(axis));
      centroid[table.column(axis)] = table.anchor(table.column(axis)).add(offset).toDouble();
    }
    return new Measures(
        dimension,
        sum.volume.multiply(unit).divide(Rational.of(dimension)).reduced(),
        sum.area.multiply(unit).toDouble(),
        centroid);
  }

  private interface Run {
    Part over(int from, int to);
  }

  private Part sum(int grain, Run run) {
    Part[] parts = new Part[Workers.tasks(simplices.size(), grain)];
    workers.forRanges(
        "summing", simplices.size(), grain, (from, to) -> parts[from / grain] = run.over(from, to));
    return total(parts);
  }

  private Part total(Part[] parts) {
    Rational volume = Rational.ZERO;
    Rational area = Rational.ZERO;
    for (Part part : parts) {
      volume = volume.add(part.volume);
      area = area.add(part.area);
    }
    double[] centre = new double[table.axes()];
    for (int i = 0; i < parts.length && volume.signum() != 0; i++) {
      double share = parts[i].volume.divide(volume).toDouble();
      Vectors.addScaled(parts[i].centre, share, centre, centre.length);
    }
    return new Part(volume, area, centre);
  }

  private Part inFractions(int from, int to) {
    Part[] pyramids = new Part[to - from];
    int[] corners = new int[dimension];
    for (int simplex = from; simplex < to; simplex++) {
      ExactPlane plane = ExactPlane.outward(shadow, simplices.corners(simplex, corners));
      double[] normal = new double[dimension];
      int exponent = plane.normal(normal) + flat.carry(normal);
      double[] centre = new double[table.axes()];
      addCorners(corners, 1.0 / (dimension + 1), centre);
      Rational area = Rational.of(Vectors.safeNorm(normal, dimension)).scalb(exponent);
      pyramids[simplex - from] = new Part(plane.pyramid(), area, centre);
    }
    return total(pyramids);
  }

  private void addCorners(int[] corners, double weight, double[] sum) {
    for (int axis = 0; axis < sum.length; axis++) {
      double offsets = 0;
      for (int vertex : corners) {
        offsets += table.offset(vertex, 0, axis);
      }
      sum[axis] += weight * offsets;
    }
  }

  /** Sums in a round frame; null if float64 cannot hold the sum. */
  private @Nullable Part inFloats() {
    RoundFrame frame = new RoundFrame(shadow, workers);
    double[][] carried = new double[dimension][];
    int[] exponents = new int[dimension];
    for (int k = 0; k < dimension; k++) {
      carried[k] = frame.gradient(k);
      exponents[k] = flat.carry(carried[k]);
    }
    int exponent = Arrays.stream(exponents).max().orElseThrow();
    double[] toInput = new double[dimension * dimension];
    for (int at = 0; at < toInput.length; at++) {
      int k = at % dimension;
      toInput[at] = Math.scalb(carried[k][at / dimension], exponents[k] - exponent);
    }
    Part sum =
        table.axes() == 2
            ? sum(ITEMS_PER_TASK, (from, to) -> inPlane(frame.coordinates, toInput, from, to))
            : sum(ITEMS_PER_TASK, (from, to) -> inFloats(frame, toInput, from, to));
    Rational shrunk = frame.determinant();
    return sum.volume.toDouble() < LEAST_SUM
        ? null
        : new Part(sum.volume.divide(shrunk), sum.area.scalb(exponent).divide(shrunk), sum.centre);
  }

  /** Sums one run, given the matrix that carries the frame's normals to the input. */
  private Part inFloats(RoundFrame frame, double[] toInput, int from, int to) {
    double[] y = frame.coordinates;
    int[] corners = new int[dimension];
    double[][] rows = new double[dimension][dimension + 1];
    double[] normal = new double[dimension];
    double[] carried = new double[dimension];
    double[] moment = new double[table.axes()];
    double volume = 0;
    double area = 0;
    for (int simplex = from; simplex < to; simplex++) {
      cofactors(y, simplices.corners(simplex, corners), rows, normal);
      double pyramid = 0;
      for (int k = 0; k < dimension; k++) {
        pyramid += normal[k] * (y[corners[0] * dimension + k] - y[k]);
        carried[k] = Vectors.dot(toInput, k * dimension, normal, 0, dimension);
      }
      volume += pyramid;
      area += Vectors.safeNorm(carried, dimension);
      addCorners(corners, pyramid, moment);
    }
    return part(volume, area, moment);
  }

  /** The same in the plane, where loops of two steps would cost five times the arithmetic. */
  private Part inPlane(double[] y, double[] toInput, int from, int to) {
    double[] moment = new double[2];
    double volume = 0;
    double area = 0;
    for (int edge = from; edge < to; edge++) {
      int a = simplices.corner(edge, 0);
      int b = simplices.corner(edge, 1);
      double across = y[2 * b + 1] - y[2 * a + 1];
      double up = y[2 * a] - y[2 * b];
      double pyramid = across * (y[2 * a] - y[0]) + up * (y[2 * a + 1] - y[1]);
      double first = toInput[0] * across + toInput[1] * up;
      double second = toInput[2] * across + toInput[3] * up;
      volume += pyramid;
      // The greatest entry of the matrix is near 1, so what underflows here is lost in the sum.
      area += Math.sqrt(first * first + second * second);
      moment[0] += pyramid * (table.offset(a, 0, 0) + table.offset(b, 0, 0));
      moment[1] += pyramid * (table.offset(a, 0, 1) + table.offset(b, 0, 1));
    }
    return part(volume, area, moment);
  }

  private Part part(double volume, double area, double[] moment) {
    double weight = volume == 0 ? 0 : 1 / (volume * (dimension + 1));
    return new Part(
        Rational.of(volume),
        Rational.of(area),
        Arrays.stream(moment).map(x -> x * weight).toArray());
  }

  /** The outward normal whose length is (d - 1)! times the simplex's area. */
  private void cofactors(double[] y, int[] corners, double[][] rows, double[] normal) {
    int a = corners[0] * dimension;
    int b = corners[1] * dimension;
    if (dimension == 2) {
      normal[0] = y[b + 1] - y[a + 1];
      normal[1] = y[a] - y[b];
    } else if (dimension == 3) {
      for (int k = 0, i = 1, j = 2, c = corners[2] * 3; k < 3; i = j, j = k++) {
        normal[k] =
            (y[b + i] - y[a + i]) * (y[c + j] - y[a + j])
                - (y[b + j] - y[a + j]) * (y[c + i] - y[a + i]);
      }
    } else {
      for (int i = 0; i < dimension; i++) {
        System.arraycopy(y, corners[i] * dimension, rows[i], 0, dimension);
        rows[i][dimension] = 1;
      }
      double determinant = Elimination.solve(rows, normal);
      for (int k = 0; k < dimension; k++) {
        normal[k] *= determinant;
      }
    }
  }
}

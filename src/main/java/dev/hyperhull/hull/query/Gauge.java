package dev.hyperhull.hull.query;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.polytope.surface.VertexShadow;
import dev.hyperhull.polytope.surface.VertexTable;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.index.Scan;
import dev.hyperhull.search.ray.CentredProgram;
import dev.hyperhull.search.ray.Program;
import dev.hyperhull.search.ray.RaySolver;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * The factor by which a hull must be scaled about a centre to reach a point. It is the least sum of
 * weights with which the rows' offsets from the centre add up to the point's. Immutable.
 */
public final class Gauge {
  /** The bounds must lie within this share of the gauge. */
  private static final double ACCURACY = 5e-10;

  /** A blend may miss the point by this share of a range, times the gauge. */
  private static final double MATCH = 0x1p-40;

  private final RowIndex index;
  private final Scale scale;
  private final double[] centre;

  /** The axes that span the hull's flat. */
  private final int[] axes;

  /** Takes a centre in the hull, in the input's columns. */
  public Gauge(RowIndex index, double[] centre, Workers workers) {
    this.index = index;
    scale = index.cloud().scale();
    this.centre = coordinates(centre);
    VertexTable table = VertexTable.of(index.cloud().points(), index.rows(), scale, false, false);
    axes = VertexShadow.of(table, scale.dimension(), workers).axes();
  }

  private double[] coordinates(double[] point) {
    double[] coordinates = new double[scale.dimension()];
    Arrays.setAll(coordinates, axis -> point[scale.column(axis)] * scale.factor(axis));
    return coordinates;
  }

  /** The gauge of a point; NaN if no multiple of the hull reaches it. */
  public double of(double[] point, Scan scan, Runnable checkpoint) {
    for (int column : scale.bounds().constantColumns()) {
      if (Math.abs(point[column] - scale.bounds().low()[column])
          > scale.constantTolerance(column)) {
        return Double.NaN;
      }
    }
    // The gauge grows in proportion, so a point of any size is brought to that of the hull.
    Rational[] offset = new Rational[centre.length];
    int exponent = Integer.MIN_VALUE;
    for (int axis = 0; axis < offset.length; axis++) {
      offset[axis] =
          Rational.of(point[scale.column(axis)])
              .scalb(scale.exponent(axis))
              .subtract(Rational.of(centre[axis]));
      exponent =
          offset[axis].signum() == 0
              ? exponent
              : Math.max(exponent, offset[axis].exponent() - Math.getExponent(scale.range(axis)));
    }
    if (exponent == Integer.MIN_VALUE) {
      return 0;
    }
    int shift = exponent + 1;
    Arrays.setAll(offset, axis -> offset[axis].scalb(-shift));
    Ray ray = new Ray(offset, scan);
    Program.Solution best = RaySolver.solve(ray, new int[0], checkpoint);
    return best != null && ray.isInFlat(best, shift)
        ? Math.scalb(sum(best.weights()), shift)
        : Double.NaN;
  }

  private static double sum(double[] weights) {
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    return sum;
  }

  /**
   * The program for one point. At prices p, no row has p·offset over 1, so the gauge is at least
   * p·target.
   */
  private final class Ray extends CentredProgram {
    private final Rational[] offset;
    private final double[] target = new double[axes.length];
    private double costUnit = 1;

    Ray(Rational[] offset, Scan scan) {
      super(Gauge.this.index, scan, centre);
      this.offset = offset;
      Arrays.setAll(target, i -> offset[axes[i]].toDouble());
    }

    @Override
    public double[] target() {
      return target;
    }

    @Override
    public Rational[] exactTarget() {
      return Arrays.stream(axes).mapToObj(axis -> offset[axis]).toArray(Rational[]::new);
    }

    @Override
    public double[] column(int member) {
      double[] column = new double[axes.length + 1];
      for (int i = 0; i < axes.length; i++) {
        column[i] = offset(member, axes[i]);
      }
      column[axes.length] = 1;
      return column;
    }

    @Override
    public Rational[] exactColumn(int member) {
      Rational[] column = new Rational[axes.length + 1];
      Arrays.setAll(column, i -> i < axes.length ? exactOffset(member, axes[i]) : Rational.ONE);
      return column;
    }

    @Override
    public double unit(int equation) {
      return equation < axes.length ? scale.range(axes[equation]) : costUnit;
    }

    /** Across a thin hull the gauge is large. */
    @Override
    public boolean refit(int[] members) {
      costUnit *= 0x1p10;
      return true;
    }

    @Override
    public boolean suitsFloat64() {
      return axes.length > 0;
    }

    @Override
    protected Plane plane(double[] prices) {
      double[] direction = new double[centre.length];
      for (int i = 0; i < axes.length; i++) {
        direction[axes[i]] = prices[i];
      }
      return linear(direction, prices[axes.length]);
    }

    @Override
    protected double bearable(double[] prices) {
      return ACCURACY / 4;
    }

    @Override
    public boolean accepts(Solution best, Supplier<Solution> inner) {
      double gauge = sum(best.weights());
      double[] misses = misses(best);
      double least = 0;
      double doubt = 0;
      for (int i = 0; i < axes.length; i++) {
        if (!(misses[i] <= MATCH * gauge * unit(i))) {
          return false;
        }
        least += best.prices()[i] * target[i];
        doubt += Math.abs(best.prices()[i]) * (misses[i] + gainError() * Math.abs(target[i]));
      }
      return Math.abs(least - gauge) + doubt <= ACCURACY / 2 * gauge;
    }

    /** The point may be a tolerance off the flat, and so may the centre and each row. */
    boolean isInFlat(Solution best, int shift) {
      double allowed = Math.scalb(1.0, -shift) + 2 * sum(best.weights());
      for (int axis : RowLists.without(RowLists.upTo(centre.length), axes)) {
        double miss = offset[axis].toDouble();
        for (int k = 0; k < best.members().length; k++) {
          miss -= best.weights()[k] * offset(best.members()[k], axis);
        }
        if (Math.abs(miss) * scale.weights()[axis] > allowed) {
          return false;
        }
      }
      return true;
    }
  }
}

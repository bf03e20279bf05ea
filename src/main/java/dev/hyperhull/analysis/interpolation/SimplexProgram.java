package dev.hyperhull.analysis.interpolation;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.polytope.delaunay.Sites;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.index.Scan;
import dev.hyperhull.search.ray.CentredProgram;
import dev.hyperhull.search.ray.RaySolver;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;

/**
 * The blend of sites that reaches a point with the least mean lift over it. Its sites are the
 * corners of the point's Delaunay simplex. The prices are a sphere, and a site gains if it lies in
 * that.
 */
final class SimplexProgram extends CentredProgram {
  /** A blend may miss the point by this share of the simplex's extent. */
  private static final double MATCH = 0x1p-40;

  /**
   * If the corners are on the sphere to within δ, and all other sites outside by δ over this, then
   * the true simplex has under twice this much of its weight on those.
   */
  private static final double STRAY = 0x1p-27;

  /** Units that are this many times too large are worth another attempt. */
  private static final double COARSE = 4;

  private final Sites sites;
  private final int dimension;
  private final double[] cells;
  private final double[] point;
  private final double[] units;
  private final double[] target;
  private Rational[] exactTarget;

  /**
   * Takes an index of the {@linkplain Sites#lifted lifted} sites.
   *
   * @param near members of which some blend is near the point
   */
  SimplexProgram(Sites sites, RowIndex index, Scan scan, double[] cells, int[] near) {
    super(index, scan, origin(sites, index.cloud().scale(), cells));
    this.sites = sites;
    this.cells = cells;
    dimension = sites.dimension();
    point = coordinates(sites, cells);
    target = new double[dimension + 1];
    target[dimension] = 1;
    exactTarget = Rational.of(target);
    units = new double[dimension + 2];
    fit(near);
  }

  private static double[] coordinates(Sites sites, double[] cells) {
    double[] point = new double[cells.length];
    Arrays.setAll(point, k -> cells[k] * sites.factor());
    return point;
  }

  private static double[] origin(Sites sites, Scale scale, double[] cells) {
    double[] point = coordinates(sites, cells);
    double lift = sites.lift(point, 0, sites.middle());
    double[] origin = new double[scale.dimension()];
    Arrays.setAll(
        origin,
        axis ->
            (scale.column(axis) < point.length ? point[scale.column(axis)] : lift)
                * scale.factor(axis));
    return origin;
  }

  private void fit(int[] members) {
    Arrays.fill(units, 0);
    for (int member : members) {
      double[] column = column(member);
      Arrays.setAll(units, i -> Math.max(units[i], Math.abs(column[i])));
    }
    units[dimension] = 1;
    units[dimension + 1] = units[dimension + 1] > 0 ? units[dimension + 1] : 1;
    // Members on one face of a box say nothing of the axis across it.
    for (int k = 0; k < dimension; k++) {
      units[k] =
          Math.min(sites.span(k), Math.max(units[k], Math.sqrt(units[dimension + 1]) / COARSE));
    }
  }

  @Override
  public boolean refit(int[] members) {
    double before = units[dimension + 1];
    fit(members);
    return Math.max(before / units[dimension + 1], units[dimension + 1] / before) > COARSE;
  }

  /**
   * Aims at a blend exactly, for a point that is outside the hull by rounding or by the tolerance.
   */
  void moveTo(int[] members, double[] weights) {
    exactTarget = Rational.of(new double[dimension + 1]);
    for (int k = 0; k < members.length; k++) {
      Rational[] column = exactColumn(members[k]);
      Rational weight = Rational.of(weights[k]);
      Arrays.setAll(exactTarget, i -> exactTarget[i].add(weight.multiply(column[i])));
    }
  }

  @Override
  public double[] target() {
    return target;
  }

  @Override
  public Rational[] exactTarget() {
    return exactTarget;
  }

  @Override
  public double[] column(int member) {
    int site = index.row(member);
    double[] column = new double[dimension + 2];
    for (int k = 0; k < dimension; k++) {
      column[k] = sites.coordinate(site, k) - point[k];
    }
    column[dimension] = 1;
    column[dimension + 1] = sites.lift(site, point);
    return column;
  }

  @Override
  public Rational[] exactColumn(int member) {
    Rational[] column = Arrays.copyOf(sites.exactOffset(index.row(member), cells), dimension + 2);
    column[dimension + 1] = column[dimension];
    column[dimension] = Rational.ONE;
    return column;
  }

  @Override
  public int rank(int member) {
    return sites.row(index.row(member));
  }

  @Override
  public double unit(int equation) {
    return units[equation];
  }

  @Override
  public boolean suitsFloat64() {
    return sites.suitsFloat64() && RaySolver.isInRange(units);
  }

  @Override
  protected double gainError() {
    return super.gainError() + sites.liftError();
  }

  /** A lift over the point is that over the middle, less the point's own and less a linear part. */
  @Override
  protected Plane plane(double[] prices) {
    Scale scale = index.cloud().scale();
    double[] middle = sites.middle();
    double[] offset = new double[dimension];
    Arrays.setAll(offset, k -> point[k] - middle[k]);
    double[] gradient = sites.halfGradient(offset);
    double cost = prices[dimension + 1];
    double[] direction = new double[origin.length];
    for (int axis = 0; axis < direction.length; axis++) {
      int k = scale.column(axis);
      direction[axis] =
          (k < dimension ? prices[k] - 2 * cost * gradient[k] : cost) / scale.factor(axis);
    }
    double own = sites.lift(point, 0, middle);
    double highest = scale.bounds().high()[dimension];
    boolean level = highest == scale.bounds().low()[dimension];
    Plane plane = linear(direction, prices[dimension] + (level ? cost * (highest - own) : 0));
    double magnitude =
        plane.magnitude() + Math.abs(cost) * (highest + own + 4 * gradient[dimension]);
    return new Plane(direction, plane.level(), sites.suitsFloat64() ? magnitude : Double.NaN);
  }

  @Override
  protected double bearable(double[] prices) {
    return MATCH * units[dimension + 1];
  }

  @Override
  public boolean accepts(Solution best, Supplier<Solution> inner) {
    double[] misses = misses(best);
    double[] extents = new double[dimension + 2];
    double off = 0;
    for (int member : best.basis()) {
      double[] column = column(member);
      Arrays.setAll(extents, i -> Math.max(extents[i], Math.abs(column[i])));
      off =
          Math.max(off, Math.max(gain(member, best.prices(), 1), -gain(member, best.prices(), -1)));
    }
    for (int i = 0; i <= dimension; i++) {
      if (!(misses[i] <= MATCH * extents[i] + (i < dimension ? 2 * Math.ulp(point[i]) : 0))) {
        return false;
      }
    }
    double floor = -off / STRAY;
    BitSet basis = RowLists.asSet(best.basis());
    return passing(
                best.prices(),
                floor,
                member -> !basis.get(member) && !(gain(member, best.prices(), 1) < floor))
            .length
        == 0;
  }
}

package dev.hyperhull.polytope.delaunay;

import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.bounds.PredicateBounds;
import dev.hyperhull.numeric.bounds.ProgramBounds;
import dev.hyperhull.numeric.exact.IntegerMatrix;
import dev.hyperhull.numeric.exact.Rational;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The exact tests of one point against simplices of sites. For use by one thread.
 *
 * <p>All rest on the <i>volumes</i>: for each corner, the determinant of the simplex with the point
 * in that corner's place. They are the point's weights on the corners, times the simplex's own
 * determinant. The point is in the simplex's sphere if the corners' lifts over it have a positive
 * sum under those weights.
 */
final class SimplexTests {
  /** Above this the minors are too many, and integers decide at once. */
  private static final int EXPANDED_DIMENSIONS = 12;

  /** Weights are taken from float64 if they are good to this. */
  private static final double WEIGHT_ERROR = 0x1p-40;

  private final Sites sites;
  private final double[] x;
  private final int dimension;
  private final double[] point;
  private final double[] cells;
  private final double[] volumes;

  /** By corner, its lift over the point. */
  private final double[] lifts;

  private final double[] offsets;

  /** By set of corners, the determinant of their offsets on as many of the first axes. */
  private final double[] minors;

  private final double terms;
  private final double volumeShare;
  private final double sphereShare;

  /** If the point is on the sites' lattice, a volume is a multiple of this; else it is 0. */
  private double leastVolume;

  private final double latticeVolume;
  private int rank;

  /** The simplex in hand, with a bound on each volume's permanent and one on its error. */
  final int[] corners;

  private double permanent;
  private double error;
  private BigInteger @Nullable [] exact;

  SimplexTests(Sites sites) {
    this.sites = sites;
    x = sites.coordinates;
    dimension = sites.dimension;
    point = new double[dimension];
    cells = new double[dimension];
    corners = new int[dimension + 1];
    volumes = new double[dimension + 1];
    lifts = new double[dimension + 1];
    offsets = new double[dimension + 1];
    minors = new double[dimension <= EXPANDED_DIMENSIONS ? 2 << dimension : 0];
    terms = IntStream.rangeClosed(1, dimension).asDoubleStream().reduce(1, (a, b) -> a * b);
    volumeShare = PredicateBounds.minorsError(dimension);
    sphereShare = volumeShare + sites.liftError() + ProgramBounds.sumError(dimension);
    latticeVolume = Math.pow(sites.step, dimension);
  }

  /** Takes a site as the point. */
  void take(int site) {
    for (int k = 0; k < dimension; k++) {
      point[k] = x[site * dimension + k];
      cells[k] = sites.cells[site * dimension + k];
    }
    rank = sites.row(site);
    leastVolume = latticeVolume;
  }

  /** Takes cells within the sites' bounds as the point. */
  void take(double[] onAxes) {
    leastVolume = latticeVolume;
    for (int k = 0; k < dimension; k++) {
      cells[k] = onAxes[k];
      point[k] = onAxes[k] * sites.factor;
      leastVolume =
          point[k] % sites.step == 0 && (point[k] != 0 || cells[k] == 0) ? leastVolume : 0;
    }
  }

  /** Computes the volumes for the {@link #corners}. */
  void measure() {
    exact = null;
    permanent = terms * (dimension == 2 ? inPlane() : dimension == 3 ? inSpace() : byMinors());
    error = volumeShare * permanent + DistanceBounds.scoreUnderflow();
  }

  /** Each of these returns the product of the greatest offsets along the axes, or more. */
  @SuppressWarnings("checkstyle:MultipleVariableDeclarations") // A line is a vector.
  private double inPlane() {
    double a0 = x[2 * corners[0]] - point[0], a1 = x[2 * corners[0] + 1] - point[1];
    double b0 = x[2 * corners[1]] - point[0], b1 = x[2 * corners[1] + 1] - point[1];
    double c0 = x[2 * corners[2]] - point[0], c1 = x[2 * corners[2] + 1] - point[1];
    volumes[0] = b0 * c1 - b1 * c0;
    volumes[1] = c0 * a1 - c1 * a0;
    volumes[2] = a0 * b1 - a1 * b0;
    lifts[0] = a0 * a0 + a1 * a1;
    lifts[1] = b0 * b0 + b1 * b1;
    lifts[2] = c0 * c0 + c1 * c1;
    return size(a0, b0, c0, 0) * size(a1, b1, c1, 0);
  }

  @SuppressWarnings("checkstyle:MultipleVariableDeclarations") // A line is a vector.
  private double inSpace() {
    int a = 3 * corners[0], b = 3 * corners[1], c = 3 * corners[2], d = 3 * corners[3];
    double a0 = x[a] - point[0], a1 = x[a + 1] - point[1], a2 = x[a + 2] - point[2];
    double b0 = x[b] - point[0], b1 = x[b + 1] - point[1], b2 = x[b + 2] - point[2];
    double c0 = x[c] - point[0], c1 = x[c + 1] - point[1], c2 = x[c + 2] - point[2];
    double d0 = x[d] - point[0], d1 = x[d + 1] - point[1], d2 = x[d + 2] - point[2];
    double ab = a0 * b1 - a1 * b0, ac = a0 * c1 - a1 * c0, ad = a0 * d1 - a1 * d0;
    double bc = b0 * c1 - b1 * c0, bd = b0 * d1 - b1 * d0, cd = c0 * d1 - c1 * d0;
    volumes[0] = b2 * cd - c2 * bd + d2 * bc;
    volumes[1] = c2 * ad - a2 * cd - d2 * ac;
    volumes[2] = a2 * bd - b2 * ad + d2 * ab;
    volumes[3] = b2 * ac - a2 * bc - c2 * ab;
    lifts[0] = a0 * a0 + a1 * a1 + a2 * a2;
    lifts[1] = b0 * b0 + b1 * b1 + b2 * b2;
    lifts[2] = c0 * c0 + c1 * c1 + c2 * c2;
    lifts[3] = d0 * d0 + d1 * d1 + d2 * d2;
    return size(a0, b0, c0, d0) * size(a1, b1, c1, d1) * size(a2, b2, c2, d2);
  }

  private static double size(double a, double b, double c, double d) {
    return Math.abs(a) + Math.abs(b) + (Math.abs(c) + Math.abs(d));
  }

  private double byMinors() {
    if (minors.length == 0) {
      return Double.POSITIVE_INFINITY;
    }
    minors[0] = 1;
    double product = 1;
    for (int axis = 0; axis < dimension; axis++) {
      double most = 0;
      for (int i = 0; i <= dimension; i++) {
        offsets[i] = x[corners[i] * dimension + axis] - point[axis];
        most = Math.max(most, Math.abs(offsets[i]));
      }
      product *= most;
      // Gosper's step lists the sets of one size.
      for (int set = (2 << axis) - 1; set < minors.length; ) {
        double sum = 0;
        for (int rest = set; rest != 0; rest &= rest - 1) {
          int corner = Integer.numberOfTrailingZeros(rest);
          sum = offsets[corner] * minors[set ^ (1 << corner)] - sum;
        }
        minors[set] = sum;
        int carried = set + (set & -set);
        set = carried | (set ^ carried) >>> (2 + Integer.numberOfTrailingZeros(set));
      }
    }
    for (int i = 0; i <= dimension; i++) {
      volumes[i] = (i % 2 == 0 ? 1 : -1) * minors[(minors.length - 1) ^ (1 << i)];
      lifts[i] = sites.lift(corners[i], point);
    }
    return product;
  }

  /** The sign of one volume. */
  int side(int corner) {
    if (Math.abs(volumes[corner]) > error) {
      return volumes[corner] > 0 ? 1 : -1;
    }
    return 2 * error < leastVolume ? 0 : exactVolumes()[corner].signum();
  }

  /** A corner whose volume is negative, or -1 if the simplex holds the point. */
  int exit() {
    int least = 0;
    for (int corner = 1; corner <= dimension; corner++) {
      least = volumes[corner] < volumes[least] ? corner : least;
    }
    if (Math.abs(volumes[least]) > error) {
      return volumes[least] < 0 ? least : -1;
    }
    int corner = dimension;
    while (corner >= 0 && side(corner) >= 0) {
      corner--;
    }
    return corner;
  }

  /** Whether no volume is under this share of minus their sum. */
  boolean isNearlyInside(double slack) {
    return Arrays.stream(volumes).min().orElseThrow() > -slack * Arrays.stream(volumes).sum();
  }

  /** Whether the point, which is a site, is in the simplex's sphere. */
  boolean isInSphere() {
    double sum = 0;
    double total = 0;
    for (int i = 0; i <= dimension; i++) {
      double lift = sites.isSlanted() ? sites.lift(corners[i], point) : lifts[i];
      sum += lift * volumes[i];
      total += lift;
    }
    double doubt = total * sphereShare * permanent + (total + 1) * DistanceBounds.scoreUnderflow();
    if (Math.abs(sum) > doubt) {
      return sum > 0;
    }
    int sign =
        !sites.isSlanted() && 2 * doubt < leastVolume * sites.step * sites.step ? 0 : exactSphere();
    return sign > 0 || (sign == 0 && winsTie());
  }

  /** The latest row that has a part in the tie is lifted most. */
  private boolean winsTie() {
    int latest = rank;
    boolean wins = false;
    for (int i = 0; i <= dimension; i++) {
      int side = sites.row(corners[i]) > latest ? side(i) : 0;
      latest = side == 0 ? latest : sites.row(corners[i]);
      wins = side == 0 ? wins : side > 0;
    }
    return wins;
  }

  /** The point's weights on the corners of a simplex that holds it. */
  double[] weights() {
    double total = 0;
    for (double volume : volumes) {
      total += volume;
    }
    double[] weights = new double[dimension + 1];
    if (error < WEIGHT_ERROR * total) {
      for (int i = 0; i <= dimension; i++) {
        weights[i] = side(i) > 0 ? Math.max(0, volumes[i]) / total : 0;
      }
      return weights;
    }
    BigInteger[] whole = exactVolumes();
    BigInteger sum = Arrays.stream(whole).reduce(BigInteger.ZERO, BigInteger::add);
    Arrays.setAll(weights, i -> Rational.of(whole[i], sum).toDouble());
    return weights;
  }

  private BigInteger[] exactVolumes() {
    BigInteger[] known = exact;
    known = known == null ? IntegerMatrix.cofactors(wholeOffsets()) : known;
    exact = known;
    return known;
  }

  private int exactSphere() {
    BigInteger[][] whole = wholeOffsets();
    Rational sum = Rational.ZERO;
    for (int i = 0; i <= dimension; i++) {
      Rational[] offset = new Rational[dimension];
      for (int axis = 0; axis < dimension; axis++) {
        offset[axis] = Rational.of(whole[axis][i], BigInteger.ONE);
      }
      sum = sum.add(sites.lift(offset).multiply(Rational.of(exactVolumes()[i], BigInteger.ONE)));
    }
    return sum.signum();
  }

  /** By axis and corner, the offset from the point, all times one power of two. */
  private BigInteger[][] wholeOffsets() {
    double[] all = Arrays.copyOf(cells, (dimension + 2) * dimension);
    for (int i = 0; i <= dimension; i++) {
      System.arraycopy(sites.cells, corners[i] * dimension, all, (i + 1) * dimension, dimension);
    }
    BigInteger[] whole = Rational.toIntegers(Rational.of(all));
    BigInteger[][] byAxis = new BigInteger[dimension][dimension + 1];
    for (int at = dimension; at < whole.length; at++) {
      byAxis[at % dimension][at / dimension - 1] = whole[at].subtract(whole[at % dimension]);
    }
    return byAxis;
  }
}

package dev.hyperhull.polytope.low;

import dev.hyperhull.numeric.bounds.PredicateBounds;
import dev.hyperhull.numeric.exact.Expansion;
import dev.hyperhull.numeric.exact.Rational;

/**
 * The exact sign of a triangle's area or a tetrahedron's volume. Float64 decides wherever an error
 * bound lets it; an exact sum of products decides the rest. Points are given by where they start in
 * one array of coordinates, which are under 8 in magnitude. For use by one thread.
 */
final class Orientation {
  /** Differences of coordinates that are 0 or this large have triple products above 2^-760. */
  private static final double NO_UNDERFLOW = 0x1p-200;

  private final Expansion minor = new Expansion();
  private final Expansion sum = new Expansion();

  /** Three offsets of three axes, each as a rounded difference and what the rounding took. */
  private final double[] heads = new double[9];

  private final double[] tails = new double[9];

  /** 1 if a, b and c turn counter-clockwise, -1 if clockwise, and 0 if they lie on a line. */
  int inPlane(double[] x, int a, int b, int c) {
    return inPlane(x[a], x[a + 1], x[b], x[b + 1], x[c], x[c + 1]);
  }

  int inPlane(double ax, double ay, double bx, double by, double cx, double cy) {
    double left = (bx - ax) * (cy - ay);
    double right = (by - ay) * (cx - ax);
    double area = left - right;
    double error = PredicateBounds.planeError(Math.abs(left) + Math.abs(right));
    return Math.abs(area) > error + PredicateBounds.underflow()
        ? sign(area)
        : exactInPlane(ax, ay, bx, by, cx, cy);
  }

  /** 1 for a negative number or -0.0, and else 0, without a branch. */
  static int signBit(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 63);
  }

  /** The sign of a number that is not zero, without a branch. */
  static int sign(double value) {
    return (int) (Double.doubleToRawLongBits(value) >> 63) | 1;
  }

  private int exactInPlane(double ax, double ay, double bx, double by, double cx, double cy) {
    if ((ax == bx || ay == cy) && (ay == by || ax == cx)) {
      return 0;
    }
    if (isTiny(ax) || isTiny(ay) || isTiny(bx) || isTiny(by) || isTiny(cx) || isTiny(cy)) {
      return inFractions(new double[] {ax, ay, 0, bx, by, 0, cx, cy, 0, ax, ay, 1}, 0, 3, 6, 9);
    }
    offset(0, bx, ax);
    offset(1, by, ay);
    offset(3, cx, ax);
    offset(4, cy, ay);
    return minor(0, 1).signum();
  }

  /**
   * 1 if d is on the side from which a, b and c turn counter-clockwise, -1 if it is on the other,
   * and 0 if all four lie in a plane.
   */
  int inSpace(double[] x, int a, int b, int c, int d) {
    int sign = roughly(x, a, b, c, d);
    if (sign != 0 || isLevel(x, a, b, c, d)) {
      return sign;
    }
    // The bound is tightest from a point that is near another, and two swaps keep the sign.
    sign = roughly(x, b, a, d, c);
    sign = sign != 0 ? sign : roughly(x, c, d, a, b);
    return sign != 0 ? sign : exactInSpace(x, a, b, c, d);
  }

  /** Whether four points agree on some axis, as those on the face of a box do. */
  private static boolean isLevel(double[] x, int a, int b, int c, int d) {
    boolean level = false;
    for (int j = 0; j < 3; j++) {
      level |= x[a + j] == x[b + j] && x[a + j] == x[c + j] && x[a + j] == x[d + j];
    }
    return level;
  }

  /** The sign if float64 proves it, and else 0. */
  private static int roughly(double[] x, int a, int b, int c, int d) {
    double bx = x[b] - x[a];
    double by = x[b + 1] - x[a + 1];
    double bz = x[b + 2] - x[a + 2];
    double cx = x[c] - x[a];
    double cy = x[c + 1] - x[a + 1];
    double cz = x[c + 2] - x[a + 2];
    double dx = x[d] - x[a];
    double dy = x[d + 1] - x[a + 1];
    double dz = x[d + 2] - x[a + 2];
    double volume = dx * (by * cz - bz * cy) + dy * (bz * cx - bx * cz) + dz * (bx * cy - by * cx);
    double permanent =
        Math.abs(dx) * (Math.abs(by * cz) + Math.abs(bz * cy))
            + Math.abs(dy) * (Math.abs(bz * cx) + Math.abs(bx * cz))
            + Math.abs(dz) * (Math.abs(bx * cy) + Math.abs(by * cx));
    return Math.abs(volume) > PredicateBounds.spaceError(permanent) + PredicateBounds.underflow()
        ? sign(volume)
        : 0;
  }

  private int exactInSpace(double[] x, int a, int b, int c, int d) {
    for (int j = 0; j < 3; j++) {
      if (isTiny(x[a + j]) || isTiny(x[b + j]) || isTiny(x[c + j]) || isTiny(x[d + j])) {
        return inFractions(x, a, b, c, d);
      }
      offset(j, x[b + j], x[a + j]);
      offset(3 + j, x[c + j], x[a + j]);
      offset(6 + j, x[d + j], x[a + j]);
    }
    sum.clear();
    for (int j = 0; j < 3; j++) {
      minor((j + 1) % 3, (j + 2) % 3);
      sum.addScaled(minor, tails[6 + j]);
      sum.addScaled(minor, heads[6 + j]);
    }
    return sum.signum();
  }

  private static boolean isTiny(double coordinate) {
    return Math.abs(coordinate) < NO_UNDERFLOW && coordinate != 0;
  }

  private void offset(int slot, double to, double from) {
    heads[slot] = to - from;
    tails[slot] = Expansion.differenceTail(to, from);
  }

  /** The determinant of the first two offsets on two axes. */
  private Expansion minor(int j, int k) {
    minor.clear();
    addProduct(1, j, 3 + k);
    addProduct(-1, k, 3 + j);
    return minor;
  }

  private void addProduct(int sign, int first, int second) {
    minor.addProduct(sign * tails[first], tails[second]);
    minor.addProduct(sign * tails[first], heads[second]);
    minor.addProduct(sign * heads[first], tails[second]);
    minor.addProduct(sign * heads[first], heads[second]);
  }

  private static int inFractions(double[] x, int a, int b, int c, int d) {
    Rational volume = Rational.ZERO;
    for (int i = 0; i < 3; i++) {
      int j = (i + 1) % 3;
      int k = (i + 2) % 3;
      Rational area =
          between(x, a, b, j)
              .multiply(between(x, a, c, k))
              .subtract(between(x, a, b, k).multiply(between(x, a, c, j)));
      volume = volume.add(area.multiply(between(x, a, d, i)));
    }
    return volume.signum();
  }

  private static Rational between(double[] x, int from, int to, int axis) {
    return Rational.of(x[to + axis]).subtract(Rational.of(x[from + axis]));
  }
}

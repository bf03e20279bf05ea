package dev.hyperhull.polytope.low;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.Stages;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;

/** The predicates against fractions, on points that lie on a line or a plane but for rounding. */
class OrientationTest {
  private static int exactSign(double[][] points) {
    int dimension = points.length - 1;
    Rational[][] m = new Rational[3][3];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        m[i][j] =
            i < dimension && j < dimension
                ? Rational.of(points[i + 1][j]).subtract(Rational.of(points[0][j]))
                : Rational.of(i == j ? 1 : 0);
      }
    }
    Rational sum = Rational.ZERO;
    for (int j = 0; j < 3; j++) {
      sum = sum.add(m[0][j].multiply(m[1][(j + 1) % 3]).multiply(m[2][(j + 2) % 3]));
      sum = sum.subtract(m[0][j].multiply(m[1][(j + 2) % 3]).multiply(m[2][(j + 1) % 3]));
    }
    return sum.signum();
  }

  /** Returns the signs that were met. */
  private static Set<Integer> check(int dimension, DoubleSupplier cell, boolean blended) {
    Random random = new Random(dimension);
    Orientation orientation = new Orientation();
    Set<Integer> signs = new HashSet<>();
    for (int trial = 0; trial < 3000; trial++) {
      double[][] points = Clouds.of(dimension + 1, dimension, cell);
      double s = random.nextDouble();
      double t = dimension == 2 ? 0 : random.nextDouble();
      for (int j = 0; blended && j < dimension; j++) {
        points[dimension][j] =
            points[0][j] + s * (points[1][j] - points[0][j]) + t * (points[2][j] - points[0][j]);
      }
      double[] x = Stages.points(points).cells();
      int sign =
          dimension == 2 ? orientation.inPlane(x, 0, 2, 4) : orientation.inSpace(x, 0, 3, 6, 9);
      assertEquals(exactSign(points), sign, Arrays.toString(x));
      signs.add(sign);
    }
    return signs;
  }

  @Test
  @Guards("PredicateBounds.planeError")
  void nearlyCollinearPoints() {
    Random random = new Random(1);
    assertTrue(
        check(2, () -> Math.pow(random.nextDouble(-1, 1), 3), true).containsAll(Set.of(-1, 1)));
  }

  @Test
  @Guards("PredicateBounds.spaceError")
  void nearlyCoplanarPoints() {
    Random random = new Random(2);
    assertTrue(check(3, () -> random.nextDouble(-1, 1), true).containsAll(Set.of(-1, 1)));
  }

  @Test
  @Guards("PredicateBounds.underflow")
  void productsThatUnderflow() {
    Random random = new Random(3);
    check(3, () -> random.nextDouble(-1, 1) * 0x1p-358, false);
    check(2, () -> random.nextDouble(-1, 1) * 0x1p-536, false);
  }

  @Test
  void latticesAndMixedMagnitudesReachEverySign() {
    Random random = new Random(4);
    for (int dimension = 2; dimension <= 3; dimension++) {
      assertEquals(Set.of(-1, 0, 1), check(dimension, () -> 0.1 * random.nextInt(4), false));
      check(dimension, () -> Math.scalb(random.nextDouble(-1, 1), -random.nextInt(260)), true);
    }
  }
}

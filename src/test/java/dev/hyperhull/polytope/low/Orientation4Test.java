package dev.hyperhull.polytope.low;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.Surfaces;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The predicate in four dimensions against fractions, in each of its kinds of arithmetic. */
class Orientation4Test {
  /** The sign of the offsets of the first four points from the last. */
  static int exactSign(double[][] points) {
    return volume(points).signum();
  }

  static Rational volume(double[][] points) {
    Rational[][] offsets = new Rational[4][4];
    for (int i = 0; i < 16; i++) {
      offsets[i / 4][i % 4] =
          Rational.of(points[i / 4][i % 4]).subtract(Rational.of(points[4][i % 4]));
    }
    return Surfaces.determinant(offsets);
  }

  /** Returns the signs that were met. */
  private static Set<Integer> check(DoubleSupplier cell, boolean blended) {
    Random random = new Random(4);
    Orientation4 orientation = new Orientation4();
    Set<Integer> signs = new HashSet<>();
    for (int trial = 0; trial < 800; trial++) {
      double[][] points = Clouds.of(5, 4, cell);
      double[] shares = random.doubles(3, 0, 0.33).toArray();
      for (int j = 0; blended && j < 4; j++) {
        points[4][j] = points[0][j];
        for (int k = 1; k < 4; k++) {
          points[4][j] += shares[k - 1] * (points[k][j] - points[0][j]);
        }
      }
      IntStream.range(0, 5).forEach(point -> orientation.set(point, points[point], 0));
      assertEquals(exactSign(points), orientation.sign(), () -> Arrays.deepToString(points));
      signs.add(orientation.sign());
    }
    return signs;
  }

  @Test
  @Guards("PredicateBounds.fourError")
  void pointsThatLieInAHyperplaneButForRounding() {
    Random random = new Random(1);
    assertTrue(check(() -> random.nextDouble(-7, 7), true).containsAll(Set.of(-1, 1)));
    assertTrue(check(() -> random.nextDouble(1, 1.001), true).containsAll(Set.of(-1, 1)));
  }

  @Test
  void latticesReachEverySign() {
    Random random = new Random(2);
    assertEquals(Set.of(-1, 0, 1), check(() -> 0.1 * random.nextInt(-2, 2), false));
    assertEquals(
        Set.of(-1, 0, 1), check(() -> random.nextInt(3) == 0 ? random.nextDouble() : 0, false));
  }

  @Test
  void magnitudesDownToTheLeastNumberKeepTheirSign() {
    Random random = new Random(3);
    check(() -> Math.scalb(random.nextDouble(-1, 1), -random.nextInt(1075)), true);
    check(() -> Math.scalb(random.nextDouble(-1, 1), -268), false);
    check(() -> random.nextInt(-3, 4) * Double.MIN_VALUE, false);
  }
}

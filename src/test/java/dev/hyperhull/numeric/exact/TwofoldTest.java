package dev.hyperhull.numeric.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Numbers in twice the precision, against fractions. */
class TwofoldTest {
  /** 64 times the square of a rounding, for operands near 1. */
  private static final double ERROR = 0x1p-100;

  private static Twofold number(Random random) {
    return Twofold.sum(random.nextDouble(0.5, 1), random.nextGaussian() * 0x1p-55);
  }

  private static TwofoldVector vector(Random random) {
    TwofoldVector vector = new TwofoldVector(3);
    for (int i = 0; i < 3; i++) {
      vector.set(i, number(random));
    }
    return vector;
  }

  private static Rational exact(Twofold number) {
    return Rational.of(number.head()).add(Rational.of(number.tail()));
  }

  private static void assertNear(Rational expected, Rational found) {
    assertEquals(0, expected.subtract(found).toDouble(), ERROR);
  }

  @Property(tries = 200, seed = "1")
  void sumsAndQuotientsKeepThirtyDigits(@ForAll long seed) {
    Random random = new Random(seed);
    Twofold a = number(random);
    Twofold b = number(random);
    assertNear(exact(a).add(exact(b)), exact(a.plus(b)));
    assertNear(exact(a), exact(a.dividedBy(b)).multiply(exact(b)));
  }

  @Property(tries = 200, seed = "2")
  void soDoProductsAndMultiplesOfVectors(@ForAll long seed) {
    Random random = new Random(seed);
    TwofoldVector a = vector(random);
    TwofoldVector b = vector(random);
    Twofold factor = number(random);
    TwofoldVector rest = a.copy();
    rest.subtract(factor, b);
    Rational dot = Rational.of(0);
    for (int i = 0; i < 3; i++) {
      dot = dot.add(exact(a.get(i)).multiply(exact(b.get(i))));
      assertNear(
          exact(a.get(i)).subtract(exact(factor).multiply(exact(b.get(i)))), exact(rest.get(i)));
    }
    assertNear(dot, exact(a.dot(b)));
  }
}

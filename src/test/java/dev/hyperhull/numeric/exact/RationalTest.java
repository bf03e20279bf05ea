package dev.hyperhull.numeric.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RationalTest {
  @Property(tries = 2000, seed = "1")
  void roundsAsTheJdkParsesDecimals(@ForAll long seed) {
    Random random = new Random(seed);
    String text =
        new BigInteger(1 + random.nextInt(120), random).negate()
            + "e"
            + (random.nextInt(680) - 360);
    assertEquals(Double.parseDouble(text) + 0.0, Rational.parse(text).toDouble() + 0.0, text);
  }

  @Property(tries = 2000, seed = "2")
  void holdsEveryDoubleExactly(@ForAll long seed) {
    double value = Double.longBitsToDouble(new Random(seed).nextLong() >> (seed % 3 == 0 ? 11 : 0));
    if (Double.isFinite(value)) {
      assertEquals(value, Rational.of(value).toDouble());
      assertEquals(Rational.of(new BigDecimal(value)), Rational.of(value));
    }
  }

  @Test
  void tiesGoToEven() {
    assertEquals(0x1p53, Rational.parse("9007199254740993").toDouble());
    assertEquals(0x1p53 + 4, Rational.parse("9007199254740995").toDouble());
  }

  @Test
  void refusesHugeExponentsBeforeComputingThem() {
    assertThrows(NumberFormatException.class, () -> Rational.parse("1e999999999"));
    assertThrows(NumberFormatException.class, () -> Rational.parse("1e-999999999"));
    assertThrows(NumberFormatException.class, () -> Rational.parse("1/0"));
  }
}

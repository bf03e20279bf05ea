package dev.hyperhull.numeric.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExpansionTest {
  @Test
  void theTailOfAProductIsExactWithAndWithoutFusing() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double a = Math.scalb(random.nextGaussian(), random.nextInt(-100, 100));
      double b = Math.scalb(random.nextGaussian(), random.nextInt(-100, 100));
      BigDecimal tail =
          new BigDecimal(a).multiply(new BigDecimal(b)).subtract(new BigDecimal(a * b));
      assertEquals(0, tail.compareTo(new BigDecimal(Expansion.productTail(a, b))));
      assertEquals(0, tail.compareTo(new BigDecimal(Expansion.splitProductTail(a, b))));
    }
  }
}

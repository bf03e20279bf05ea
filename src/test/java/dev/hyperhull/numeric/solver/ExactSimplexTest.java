package dev.hyperhull.numeric.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.testing.Guards;
import org.junit.jupiter.api.Test;

class ExactSimplexTest {
  @Test
  @Guards("ProgramBounds.entryError")
  void aColumnThatGainsIsFoundThoughItsRoundedCostLoses() {
    double[][] exact = {{1, 1}, {1, 1 - 0x1p-50}};
    ExactSimplex.Columns columns =
        new ExactSimplex.Columns() {
          @Override
          public int size() {
            return 2;
          }

          @Override
          public double[] rough(int number) {
            return new double[] {1, 1 + number * 0x1p-42};
          }

          @Override
          public Rational[] exact(int number) {
            return Rational.of(exact[number]);
          }

          @Override
          public int rank(int number) {
            return -1;
          }

          @Override
          public boolean extend(double[] prices) {
            return false;
          }
        };
    assertArrayEquals(
        new int[] {1},
        ExactSimplex.solve(new Rational[] {Rational.ONE}, columns, new int[] {0}, () -> {})
            .basis());
  }
}

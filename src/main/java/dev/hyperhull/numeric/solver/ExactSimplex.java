package dev.hyperhull.numeric.solver;

import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.exact.IntegerMatrix;
import dev.hyperhull.numeric.exact.Rational;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;

/**
 * The program of {@link RevisedSimplex} in exact arithmetic, with any entries. It enters the first
 * column that helps and drops the first that blocks, so it cannot cycle (Bland, 1977).
 *
 * <p>The inverse of the basis is held as integers over one denominator, which every pivot divides
 * exactly (Bareiss, 1968). Columns are priced in float64 first, and become integers only where that
 * leaves their gain in doubt.
 */
public final class ExactSimplex {
  private static final int ARTIFICIAL = -1;

  private final int height;
  private final List<double[]> columns;

  /** By column, its entries and cost as integers, and last the factor that made them so. */
  private final Int2ObjectHashMap<BigInteger[]> integers = new Int2ObjectHashMap<>();

  /** The inverse of the basis, with the values as a last column. */
  private final BigInteger[][] inverse;

  private BigInteger denominator = BigInteger.ONE;
  private final int[] basis;

  private ExactSimplex(BigInteger[] target, List<double[]> columns) {
    this.columns = columns;

    height = target.length - 1;
    inverse = new BigInteger[height][height + 1];
    for (int i = 0; i < height; i++) {
      Arrays.fill(inverse[i], BigInteger.ZERO);
      inverse[i][i] = BigInteger.ONE;
      inverse[i][height] = target[i];
    }
    basis = new int[height];
    Arrays.fill(basis, ARTIFICIAL);
  }

  /**
   * The best solution of a program that has one.
   *
   * @param columns each with its cost at the end
   * @param starting how many of the first columns hold a feasible point
   */
  public static Rational[] solve(
      double[] target, List<double[]> columns, int starting, Runnable checkpoint) {
    BigInteger[] right = toIntegers(target);
    ExactSimplex program = new ExactSimplex(right, columns);
    for (int number = 0; number < starting; number++) {
      BigInteger[] step = program.express(number);
      program.pivot(number, step, program.openPlace(step));
    }
    for (int number = program.entering(); number >= 0; number = program.entering()) {
      checkpoint.run();
      BigInteger[] step = program.express(number);
      int open = program.openPlace(step);
      program.pivot(number, step, open >= 0 ? open : program.leaving(step));
    }
    return program.solution(right[target.length]);
  }

  private Rational[] solution(BigInteger targetFactor) {
    Rational[] solution = new Rational[columns.size()];
    Arrays.fill(solution, Rational.ZERO);
    for (int i = 0; i < height; i++) {
      if (basis[i] != ARTIFICIAL) {
        solution[basis[i]] =
            Rational.of(
                inverse[i][height].multiply(column(basis[i])[height + 1]),
                denominator.multiply(targetFactor));
      }
    }
    return solution;
  }

  private static BigInteger[] toIntegers(double[] values) {
    Rational[] fractions = new Rational[values.length + 1];
    Arrays.setAll(fractions, i -> i < values.length ? Rational.of(values[i]) : Rational.ONE);
    return Rational.toIntegers(fractions);
  }

  private BigInteger[] column(int number) {
    return integers.computeIfAbsent(number, (int key) -> toIntegers(columns.get(key)));
  }

  private BigInteger[] express(int number) {
    BigInteger[] step = new BigInteger[height];
    Arrays.setAll(step, i -> IntegerMatrix.dot(inverse[i], column(number), height));
    return step;
  }

  private int openPlace(BigInteger[] step) {
    int place = height - 1;
    while (place >= 0 && (basis[place] != ARTIFICIAL || step[place].signum() == 0)) {
      place--;
    }
    return place;
  }

  private int entering() {
    BigInteger[] prices = new BigInteger[height + 1];
    Arrays.fill(prices, BigInteger.ZERO);
    for (int i = 0; i < height; i++) {
      BigInteger cost = basis[i] == ARTIFICIAL ? BigInteger.ZERO : column(basis[i])[height];
      for (int j = 0; j < height && cost.signum() != 0; j++) {
        prices[j] = prices[j].add(cost.multiply(inverse[i][j]));
      }
    }
    prices[height] = denominator.negate();
    double[] rough = Arrays.stream(prices).mapToDouble(this::round).toArray();
    for (int number = 0; number < columns.size(); number++) {
      if (mayGain(rough, columns.get(number))
          && IntegerMatrix.dot(prices, column(number), height + 1).signum() > 0) {
        return number;
      }
    }
    return -1;
  }

  /** A price in float64; NaN, which rules no column out, if that would lose digits. */
  private double round(BigInteger price) {
    double rough = Rational.of(price, denominator).toDouble();
    boolean normal = Math.abs(rough) >= Double.MIN_NORMAL && Double.isFinite(rough);
    return normal || price.signum() == 0 ? rough : Double.NaN;
  }

  private boolean mayGain(double[] prices, double[] column) {
    double gain = 0;
    double magnitude = 0;
    for (int i = 0; i <= height; i++) {
      gain += prices[i] * column[i];
      magnitude += Math.abs(prices[i] * column[i]);
    }
    return !(gain + DistanceBounds.scoreError(height, magnitude) + DistanceBounds.scoreUnderflow()
        < 0);
  }

  private int leaving(BigInteger[] step) {
    int best = -1;
    for (int i = 0; i < height; i++) {
      if (step[i].signum() > 0) {
        int order =
            best < 0
                ? -1
                : inverse[i][height]
                    .multiply(step[best])
                    .compareTo(inverse[best][height].multiply(step[i]));
        best = order < 0 || (order == 0 && basis[i] < basis[best]) ? i : best;
      }
    }
    if (best < 0) {
      throw new IllegalStateException("the linear program has no least cost");
    }
    return best;
  }

  private void pivot(int entering, BigInteger[] step, int place) {
    if (place < 0) {
      return;
    }
    BigInteger[] pivotRow = inverse[place];
    if (step[place].signum() < 0) {
      Arrays.setAll(pivotRow, j -> pivotRow[j].negate());
    }
    BigInteger pivot = step[place].abs();
    for (int i = 0; i < height; i++) {
      BigInteger[] row = inverse[i];
      for (int j = 0; j <= height && i != place; j++) {
        row[j] = row[j].multiply(pivot).subtract(step[i].multiply(pivotRow[j])).divide(denominator);
      }
    }
    denominator = pivot;
    basis[place] = entering;
  }
}

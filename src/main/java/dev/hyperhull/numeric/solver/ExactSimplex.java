package dev.hyperhull.numeric.solver;

import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.bounds.ProgramBounds;
import dev.hyperhull.numeric.exact.IntegerMatrix;
import dev.hyperhull.numeric.exact.Rational;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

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

  /** The target itself as a column, which starts a program that has no feasible guess. */
  private static final int STAND_IN = -2;

  /** The columns of a program, each with its cost at the end. Their list may grow. */
  public interface Columns {
    int size();

    /**
     * Each entry is within {@link ProgramBounds#entryError} of the exact one, or has underflowed.
     */
    double[] rough(int number);

    Rational[] exact(int number);

    /**
     * Among equal costs, that of a higher rank counts as greater; a negative rank takes no part.
     */
    int rank(int number);

    /** Adds columns that may gain or tie at some rounded prices; false if there are no more. */
    boolean extend(double[] prices);
  }

  /** The value of each column, the rounded prices, and the columns of the basis. */
  public record Optimum(Rational[] values, double[] prices, int[] basis) {}

  private final int height;
  private final Columns columns;

  /** By column, its entries and cost as integers, and last the factor that made them so. */
  private final Int2ObjectHashMap<BigInteger[]> integers = new Int2ObjectHashMap<>();

  /** The inverse of the basis, with the values as a last column. */
  private final BigInteger[][] inverse;

  private BigInteger denominator = BigInteger.ONE;
  private final int[] basis;

  private ExactSimplex(BigInteger[] target, Columns columns) {
    this.columns = columns;
    height = target.length - 1;
    inverse = new BigInteger[height][height + 1];
    for (int i = 0; i < height; i++) {
      Arrays.fill(inverse[i], BigInteger.ZERO);
      inverse[i][i] = BigInteger.ONE;
      inverse[i][height] = target[i];
    }
    integers.put(STAND_IN, target);
    basis = new int[height];
    Arrays.fill(basis, ARTIFICIAL);
  }

  /**
   * The best solution of a program whose cost has a floor; null if it has none.
   *
   * @param guess columns that are likely to hold a feasible point
   */
  public static @Nullable Optimum solve(
      Rational[] target, Columns columns, int[] guess, Runnable checkpoint) {
    BigInteger[] right = toIntegers(target);
    ExactSimplex program = new ExactSimplex(right, columns);
    program.fill(guess, checkpoint);
    if (!program.isFeasible()) {
      program = new ExactSimplex(right, columns);
      program.fill(new int[] {STAND_IN}, checkpoint);
      program.fill(guess, checkpoint);
    }
    for (int number = program.entering(); number >= 0; number = program.entering()) {
      checkpoint.run();
      BigInteger[] step = program.express(number);
      int open = program.openPlace(step);
      program.pivot(number, step, open >= 0 ? open : program.leaving(step));
    }
    return program.standIn() >= 0 ? null : program.optimum(right[target.length]);
  }

  private void fill(int[] numbers, Runnable checkpoint) {
    for (int number : numbers) {
      checkpoint.run();
      BigInteger[] step = express(number);
      pivot(number, step, openPlace(step));
    }
  }

  private boolean isFeasible() {
    return IntStream.range(0, height)
        .allMatch(
            i ->
                basis[i] == ARTIFICIAL
                    ? inverse[i][height].signum() == 0
                    : inverse[i][height].signum() >= 0);
  }

  /** The place of the stand-in, or -1. Its weight is 1 for as long as it stays. */
  private int standIn() {
    int place = height - 1;
    while (place >= 0 && basis[place] != STAND_IN) {
      place--;
    }
    return place;
  }

  private Optimum optimum(BigInteger targetFactor) {
    Rational[] values = new Rational[columns.size()];
    Arrays.fill(values, Rational.ZERO);
    for (int i = 0; i < height; i++) {
      if (basis[i] != ARTIFICIAL) {
        values[basis[i]] =
            Rational.of(
                inverse[i][height].multiply(column(basis[i])[height + 1]),
                denominator.multiply(targetFactor));
      }
    }
    double[] prices =
        Arrays.stream(prices())
            .mapToDouble(price -> Rational.of(price, denominator).toDouble())
            .toArray();
    return new Optimum(
        values, prices, Arrays.stream(basis).filter(number -> number >= 0).toArray());
  }

  private static BigInteger[] toIntegers(Rational[] values) {
    Rational[] fractions = Arrays.copyOf(values, values.length + 1);
    fractions[values.length] = Rational.ONE;
    return Rational.toIntegers(fractions);
  }

  private BigInteger[] column(int number) {
    return integers.computeIfAbsent(number, (int key) -> toIntegers(columns.exact(key)));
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

  /** The prices times the denominator. While the stand-in is there, only it has a cost. */
  private BigInteger[] prices() {
    BigInteger[] prices = new BigInteger[height + 1];
    Arrays.fill(prices, BigInteger.ZERO);
    if (standIn() >= 0) {
      System.arraycopy(inverse[standIn()], 0, prices, 0, height);
      return prices;
    }
    for (int i = 0; i < height; i++) {
      BigInteger cost = basis[i] == ARTIFICIAL ? BigInteger.ZERO : column(basis[i])[height];
      for (int j = 0; j < height && cost.signum() != 0; j++) {
        prices[j] = prices[j].add(cost.multiply(inverse[i][j]));
      }
    }
    prices[height] = denominator.negate();
    return prices;
  }

  private int entering() {
    BigInteger[] prices = prices();
    int bits = Arrays.stream(prices).mapToInt(BigInteger::bitLength).max().orElseThrow();
    double[] rough = Arrays.stream(prices).mapToDouble(price -> round(price, bits)).toArray();
    for (int number = 0; number < columns.size() || columns.extend(rough); number++) {
      if (mayGain(rough, columns.rough(number))) {
        int gain = IntegerMatrix.dot(prices, column(number), height + 1).signum();
        if (gain > 0 || (gain == 0 && standIn() < 0 && winsTie(number))) {
          return number;
        }
      }
    }
    return -1;
  }

  /**
   * Whether the highest rank among a column and those that it would displace is one of the latter.
   */
  private boolean winsTie(int number) {
    int highest = columns.rank(number);
    if (highest < 0) {
      return false;
    }
    BigInteger[] step = express(number);
    boolean wins = false;
    for (int i = 0; i < height; i++) {
      if (basis[i] >= 0 && step[i].signum() != 0 && columns.rank(basis[i]) > highest) {
        highest = columns.rank(basis[i]);
        wins = step[i].signum() > 0;
      }
    }
    return wins;
  }

  /** A price over 2^bits in float64; NaN, which rules no column out, if that would lose digits. */
  private static double round(BigInteger price, int bits) {
    double rough = Rational.of(price, BigInteger.ONE).scalb(-bits).toDouble();
    return Math.abs(rough) >= Double.MIN_NORMAL || price.signum() == 0 ? rough : Double.NaN;
  }

  private boolean mayGain(double[] prices, double[] column) {
    double gain = 0;
    double magnitude = 0;
    for (int i = 0; i <= height; i++) {
      gain += prices[i] * column[i];
      magnitude += Math.abs(prices[i] * column[i]);
    }
    double error = ProgramBounds.entryError() + ProgramBounds.sumError(height);
    return !(gain + error * magnitude + DistanceBounds.scoreUnderflow() < 0);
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

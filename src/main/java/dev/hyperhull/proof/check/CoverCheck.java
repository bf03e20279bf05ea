package dev.hyperhull.proof.check;

import dev.hyperhull.numeric.exact.Rational;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Checks that weights bring a blend of rows within the tolerance of a row left out. */
final class CoverCheck {

  private final ScaledColumns columns;
  private final CertificateHeader header;
  private final double[] tolerances;
  private final LongAdder exactChecks = new LongAdder();

  CoverCheck(ScaledColumns columns, CertificateHeader header) {
    this.columns = columns;
    this.header = header;
    tolerances = new double[columns.count()];
    double root = Math.sqrt(columns.count());
    Arrays.setAll(
        tolerances,
        j -> Math.max(header.tolerance() * columns.ranges[j], 2 * root * columns.spacings[j]));
  }

  /** What is wrong with the witness, or null. */
  @Nullable String fault(int row, int[] blend, JsonFields.Entries weights) {
    if (blend.length != weights.size() || blend.length == 0 || blend.length > columns.count() + 1) {
      return "it needs 1 to " + (columns.count() + 1) + " rows and as many weights";
    }
    double sum = 0;
    for (int i = 0; i < blend.length; i++) {
      if (weights.signum(i) < 0) {
        return "it has a negative weight";
      }
      sum += weights.values()[i];
    }
    if (!(Math.abs(sum - 1) <= CheckBounds.SUM_SLACK)) {
      return "its weights sum to " + sum + ", not 1";
    }
    boolean covered =
        (!header.exact() && surelyCovered(row, blend, weights.values()))
            || exactlyCovered(row, blend, weights);
    return covered ? null : "its blend of vertices misses it by more than the tolerance";
  }

  /**
   * The float64 filter: true only if the miss is within the tolerance with all rounding against it.
   */
  private boolean surelyCovered(int row, int[] blend, double[] weights) {
    double squares = 0;
    for (int column = 0; column < tolerances.length; column++) {
      double own = columns.scaled(row, column);
      double miss = 0;
      double magnitude = 0;
      for (int i = 0; i < blend.length; i++) {
        double term = weights[i] * (columns.scaled(blend[i], column) - own);
        miss += term;
        magnitude += Math.abs(term);
      }
      double error = CheckBounds.blendError(blend.length, magnitude);
      int worse = header.worse()[column];
      double share =
          Math.max(0, (worse == 0 ? Math.abs(miss) : worse * miss) + error) / tolerances[column];
      squares += share * share;
    }
    return squares < 1 - CheckBounds.missError();
  }

  private boolean exactlyCovered(int row, int[] blend, JsonFields.Entries weights) {
    exactChecks.increment();
    Rational[] fractions = new Rational[blend.length];
    Arrays.setAll(fractions, weights::exact);
    BigInteger[] whole = Rational.toIntegers(fractions);
    Rational sum =
        Rational.of(Arrays.stream(whole).reduce(BigInteger.ZERO, BigInteger::add), BigInteger.ONE);
    Rational squares = Rational.ZERO;
    for (int column = 0; column < tolerances.length; column++) {
      Rational miss = columns.points.exact(row, column).multiply(sum).negate();
      for (int i = 0; i < blend.length; i++) {
        miss =
            miss.add(
                columns
                    .points
                    .exact(blend[i], column)
                    .multiply(Rational.of(whole[i], BigInteger.ONE)));
      }
      if (miss.signum() == 0 || miss.signum() * header.worse()[column] < 0) {
        continue;
      }
      if (header.exact()) {
        return false;
      }
      Rational share =
          miss.scalb(columns.exponents[column])
              .divide(Rational.of(Math.min(tolerances[column], Double.MAX_VALUE)));
      squares = squares.add(share.multiply(share));
    }
    return squares.compareTo(sum.multiply(sum)) <= 0;
  }

  long exactChecks() {
    return exactChecks.sum();
  }
}

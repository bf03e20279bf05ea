package dev.hyperhull.io.polyhedra;

import dev.hyperhull.numeric.exact.Rational;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;

/**
 * Writes a rational V-representation. lrs and cdd's exact programs need fractions, and cdd's
 * floating-point programs read each numerator and denominator as a 64-bit integer.
 */
public final class ExtWriter {
  private static final BigInteger GREATEST = BigInteger.valueOf(Long.MAX_VALUE);

  private final Writer out;
  private final int columns;
  private boolean fits = true;

  public ExtWriter(Writer out, long rows, int columns) throws IOException {
    this.out = out;
    this.columns = columns;
    out.write("V-representation\nbegin\n" + rows + " " + (columns + 1) + " rational\n");
  }

  /** Writes a point, or else a ray. */
  public void generator(boolean point, Rational[] coordinates) throws IOException {
    out.write(point ? '1' : '0');
    for (Rational coordinate : coordinates) {
      fits &= fits(coordinate.reduced());
      out.write(" " + coordinate);
    }
    out.write('\n');
  }

  public void ray(int column, int sign) throws IOException {
    out.write("0" + " 0".repeat(column) + " " + sign + " 0".repeat(columns - column - 1) + "\n");
  }

  /** Ends the file; returns whether all its integers fit 64 bits. */
  public boolean finish() throws IOException {
    out.write("end\n");
    return fits;
  }

  private static boolean fits(Rational value) {
    return value.numerator().abs().max(value.denominator()).compareTo(GREATEST) <= 0;
  }

  /**
   * A number as it was written if that fits 64 bits, so that 0.1 is 1/10. Otherwise the first
   * convergent of its continued fraction that rounds to the same float64, or else the last that
   * fits if that is within {@code slack}, or else the number itself.
   */
  public static Rational shortened(Rational written, double slack) {
    if (fits(written.reduced())) {
      return written;
    }
    double value = written.toDouble();
    Rational rest = Rational.of(Math.abs(value));
    BigInteger[] euclid = {rest.numerator(), rest.denominator()};
    Rational best = written;
    BigInteger[] tops = {BigInteger.ZERO, BigInteger.ONE};
    BigInteger[] bottoms = {BigInteger.ONE, BigInteger.ZERO};
    do {
      BigInteger[] step = euclid[0].divideAndRemainder(euclid[1]);
      euclid = new BigInteger[] {euclid[1], step[1]};
      tops = new BigInteger[] {tops[1], step[0].multiply(tops[1]).add(tops[0])};
      bottoms = new BigInteger[] {bottoms[1], step[0].multiply(bottoms[1]).add(bottoms[0])};
      Rational next = Rational.of(value < 0 ? tops[1].negate() : tops[1], bottoms[1]);
      if (!fits(next)) {
        return Math.abs(best.toDouble() - value) <= slack ? best : written;
      }
      best = next;
    } while (best.toDouble() != value);
    return best;
  }
}

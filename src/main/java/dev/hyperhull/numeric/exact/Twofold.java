package dev.hyperhull.numeric.exact;

import static dev.hyperhull.numeric.exact.Expansion.differenceTail;

/**
 * A number in twice the precision of float64: the sum of a head, and of a tail that is too small to
 * change the head (Dekker, 1971). Each operation errs by a few u² of its operands.
 */
public record Twofold(double head, double tail) {
  /** The exact sum of two numbers. */
  public static Twofold sum(double a, double b) {
    return new Twofold(a + b, differenceTail(a, -b));
  }

  public Twofold plus(Twofold other) {
    return sum(head + other.head, differenceTail(head, -other.head) + (tail + other.tail));
  }

  public Twofold dividedBy(Twofold other) {
    double quotient = head / other.head;
    double rest = head - quotient * other.head - Expansion.productTail(quotient, other.head);
    return sum(quotient, (rest + tail - quotient * other.tail) / other.head);
  }
}

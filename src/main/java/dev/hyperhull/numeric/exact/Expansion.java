package dev.hyperhull.numeric.exact;

import java.util.Arrays;

/**
 * An exact sum of products, held as float64 parts whose bits do not overlap, the least first
 * (Shewchuk, 1997). No product may overflow or underflow. For use by one thread.
 */
public final class Expansion {
  /** Dekker's constant, which cuts 53 bits into two halves of 26. */
  private static final double SPLITTER = 0x1p27 + 1;

  private double[] parts = new double[8];
  private int size;

  /** What rounding took from {@code a - b}. */
  public static double differenceTail(double a, double b) {
    double difference = a - b;
    double share = a - difference;
    return (a - (difference + share)) + (share - b);
  }

  /** What rounding took from {@code a * b}. */
  static double productTail(double a, double b) {
    return MultiplyAdd.FUSED ? Math.fma(a, b, -(a * b)) : splitProductTail(a, b);
  }

  /** The same by Dekker's product, for a CPU that cannot fuse. */
  static double splitProductTail(double a, double b) {
    double highA = SPLITTER * a - (SPLITTER * a - a);
    double highB = SPLITTER * b - (SPLITTER * b - b);
    double lowA = a - highA;
    double lowB = b - highB;
    return lowA * lowB - (a * b - highA * highB - lowA * highB - highA * lowB);
  }

  /**
   * The product of a vector with one that is given as heads and tails, as if computed in twice the
   * precision and then rounded (Ogita, Rump and Oishi, 2005).
   */
  public static double dot(double[] x, double[] heads, double[] tails, int count) {
    double sum = 0;
    double lost = 0;
    for (int i = 0; i < count; i++) {
      double product = x[i] * heads[i];
      lost += productTail(x[i], heads[i]) + differenceTail(sum, -product) + x[i] * tails[i];
      sum += product;
    }
    return sum + lost;
  }

  public void clear() {
    size = 0;
  }

  public void addProduct(double a, double b) {
    if (a != 0 && b != 0) {
      add(productTail(a, b));
      add(a * b);
    }
  }

  /** Adds another sum times a factor. */
  public void addScaled(Expansion other, double factor) {
    for (int i = 0; factor != 0 && i < other.size; i++) {
      addProduct(other.parts[i], factor);
    }
  }

  private void add(double term) {
    if (term == 0) {
      return;
    }
    if (size == parts.length) {
      parts = Arrays.copyOf(parts, 2 * size);
    }
    double carry = term;
    int kept = 0;
    for (int i = 0; i < size; i++) {
      double tail = differenceTail(carry, -parts[i]);
      carry += parts[i];
      parts[kept] = tail;
      kept += tail == 0 ? 0 : 1;
    }
    parts[kept] = carry;
    size = kept + (carry == 0 ? 0 : 1);
  }

  public int signum() {
    return size == 0 ? 0 : parts[size - 1] > 0 ? 1 : -1;
  }
}

package dev.hyperhull.numeric.exact;

import static dev.hyperhull.numeric.exact.Expansion.differenceTail;
import static dev.hyperhull.numeric.exact.Expansion.productTail;

/** A vector of {@link Twofold} numbers. */
public final class TwofoldVector {
  public final double[] heads;
  public final double[] tails;

  /** A vector of zeros. */
  public TwofoldVector(int length) {
    this(new double[length], new double[length]);
  }

  /** A view of two arrays of one length. */
  public TwofoldVector(double[] heads, double[] tails) {
    this.heads = heads;
    this.tails = tails;
  }

  public TwofoldVector copy() {
    return new TwofoldVector(heads.clone(), tails.clone());
  }

  public Twofold get(int at) {
    return new Twofold(heads[at], tails[at]);
  }

  public void set(int at, Twofold value) {
    heads[at] = value.head();
    tails[at] = value.tail();
  }

  public Twofold dot(TwofoldVector other) {
    double sum = 0;
    double lost = 0;
    for (int i = 0; i < heads.length; i++) {
      double product = heads[i] * other.heads[i];
      lost +=
          productTail(heads[i], other.heads[i])
              + differenceTail(sum, -product)
              + (heads[i] * other.tails[i] + tails[i] * other.heads[i]);
      sum += product;
    }
    return Twofold.sum(sum, lost);
  }

  /** Takes a multiple of another vector from the first entries of this one. */
  public void subtract(Twofold factor, TwofoldVector other) {
    for (int i = 0; i < other.heads.length; i++) {
      double product = factor.head() * other.heads[i];
      double difference = heads[i] - product;
      double lost =
          differenceTail(heads[i], product)
              + (tails[i] - productTail(factor.head(), other.heads[i]))
              - (factor.head() * other.tails[i] + factor.tail() * other.heads[i]);
      heads[i] = difference + lost;
      tails[i] = differenceTail(difference, -lost);
    }
  }
}

package dev.hyperhull.numeric.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The vectors that are normal to some rows of integers, which come one at a time. Every entry stays
 * a minor of the rows (Bareiss, 1968), and is held in a long for as long as all fit. For use by one
 * thread.
 *
 * <p>Each vector of the basis has a <i>free</i> column of its own, in which the others are zero.
 */
public final class NullSpace {
  private static final double FITS = 0x1p62;

  private final int width;
  private final int[] free;

  /** The other columns, in the order in which rows took them. */
  private final int[] bound;

  private int size;
  private long[] small;
  private long[] scratch;
  private final long[] entries;
  private final long[] products;
  private long smallPivot = 1;

  /** The basis once it has outgrown the longs; empty until then. */
  private BigInteger[][] large = {};

  private BigInteger pivot = BigInteger.ONE;

  /** Starts with the whole space. */
  public NullSpace(int width) {
    this.width = width;
    size = width;
    free = new int[width];
    bound = new int[width];
    small = new long[Math.multiplyExact(width, width)];
    scratch = new long[small.length];
    entries = new long[width];
    products = new long[width];
    for (int k = 0; k < width; k++) {
      free[k] = k;
      small[k * width + k] = 1;
    }
  }

  public int dimension() {
    return size;
  }

  /** The free columns, ascending. A row takes the first that it can. */
  public int[] freeColumns() {
    return Arrays.copyOf(free, size);
  }

  /** A vector of the basis. */
  public BigInteger[] vector(int index) {
    if (large.length > 0) {
      return large[index].clone();
    }
    BigInteger[] vector = new BigInteger[width];
    for (int k = 0; k < width; k++) {
      vector[k] = BigInteger.valueOf(small[index * width + k]);
    }
    return vector;
  }

  /** Adds a row; false if it depends on the earlier ones. */
  public boolean add(BigInteger[] row) {
    if (large.length == 0 && multiply(row)) {
      int taken = 0;
      while (taken < size && products[taken] == 0) {
        taken++;
      }
      if (taken == size || eliminate(taken)) {
        return remove(taken);
      }
    }
    if (large.length == 0) {
      large = IntStream.range(0, size).mapToObj(this::vector).toArray(BigInteger[][]::new);
      pivot = BigInteger.valueOf(smallPivot);
    }
    return addLarge(row);
  }

  private boolean remove(int taken) {
    if (taken == size) {
      return false;
    }
    bound[width - size] = free[taken];
    size--;
    System.arraycopy(free, taken + 1, free, taken, size - taken);
    return true;
  }

  /** Takes the row's product with each vector; false if one may not fit. */
  private boolean multiply(BigInteger[] row) {
    for (int k = 0; k < width; k++) {
      if (row[k].bitLength() >= Long.SIZE - 1) {
        return false;
      }
      entries[k] = row[k].longValue();
    }
    boolean fits = true;
    for (int i = 0; i < size; i++) {
      long sum = entries[free[i]] * smallPivot;
      double magnitude = Math.abs((double) entries[free[i]] * (double) smallPivot);
      for (int step = 0; step < width - size; step++) {
        sum += entries[bound[step]] * small[i * width + bound[step]];
        magnitude +=
            Math.abs((double) entries[bound[step]] * (double) small[i * width + bound[step]]);
      }
      products[i] = sum;
      fits &= magnitude < FITS;
    }
    return fits;
  }

  /**
   * Takes one vector out of the others; false, with no change, if an entry may not fit. The
   * division is exact, so it is a shift and a product with the divisor's inverse modulo 2^64
   * (Jebelean, 1993).
   */
  private boolean eliminate(int taken) {
    int shift = Long.numberOfTrailingZeros(smallPivot);
    long odd = smallPivot >> shift;
    long inverse = odd;
    // An odd number is its own inverse to three bits, and each of Newton's steps doubles them.
    for (int bits = 3; bits < Long.SIZE; bits *= 2) {
      inverse *= 2 - odd * inverse;
    }
    double most = FITS * Math.abs((double) smallPivot);
    long own = products[taken];
    for (int at = 0, i = 0; i < size; i++) {
      if (i == taken) {
        continue;
      }
      long product = products[i];
      for (int step = 0; step < width - size; step++) {
        long a = small[i * width + bound[step]];
        long b = small[taken * width + bound[step]];
        if (Math.abs((double) own * (double) a) + Math.abs((double) product * (double) b) >= most) {
          return false;
        }
        long low = own * a - product * b;
        long high =
            Math.multiplyHigh(own, a)
                - Math.multiplyHigh(product, b)
                - (Long.compareUnsigned(own * a, product * b) < 0 ? 1 : 0);
        scratch[at + bound[step]] =
            ((low >>> shift) | (high << 1 << (Long.SIZE - 1 - shift))) * inverse;
      }
      for (int j = 0; j < size; j++) {
        scratch[at + free[j]] = j == i ? own : j == taken ? -product : 0;
      }
      at += width;
    }
    long[] old = small;
    small = scratch;
    scratch = old;
    smallPivot = own;
    return true;
  }

  private boolean addLarge(BigInteger[] row) {
    int taken = 0;
    BigInteger[] dots = new BigInteger[size];
    Arrays.setAll(dots, i -> IntegerMatrix.dot(row, large[i]));
    while (taken < size && dots[taken].signum() == 0) {
      taken++;
    }
    if (taken < size) {
      BigInteger own = dots[taken];
      BigInteger[] gone = large[taken];
      for (int i = 0; i < size - 1; i++) {
        BigInteger[] vector = large[i < taken ? i : i + 1];
        BigInteger product = dots[i < taken ? i : i + 1];
        for (int k = 0; k < width; k++) {
          // A vector has the last pivot in its free column, so two of the divisions cancel.
          vector[k] =
              k == free[i < taken ? i : i + 1]
                  ? own
                  : k == free[taken]
                      ? product.negate()
                      : vector[k].multiply(own).subtract(gone[k].multiply(product)).divide(pivot);
        }
        large[i] = vector;
      }
      pivot = own;
    }
    return remove(taken);
  }
}

package dev.hyperhull.kernel;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Kernel} on the Vector API.
 *
 * <p>C2 compiles vectors to registers only for a constant species, so each width is its own class:
 * this one for the CPU's preferred width, and a hidden copy of it, with the width as class data,
 * for any other. Each method that holds vectors has one loop and passes none on. C2 boxes vectors
 * that cross an outer loop in about half of all launches, at a sixtieth of the speed.
 */
final class VectorKernel implements Kernel {
  private static final VectorShape SHAPE = shape();
  private static final VectorSpecies<Float> F = VectorSpecies.of(float.class, SHAPE);
  private static final VectorSpecies<Double> D = VectorSpecies.of(double.class, SHAPE);
  private static final int FLOATS = F.length();
  private static final int DOUBLES = D.length();

  private static VectorShape shape() {
    try {
      Integer bits = MethodHandles.classData(MethodHandles.lookup(), "_", Integer.class);
      return bits == null ? VectorShape.forBitSize(preferredBits()) : VectorShape.forBitSize(bits);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  static int preferredBits() {
    return Math.min(512, VectorShape.preferredShape().vectorBitSize());
  }

  private static FloatVector madd(FloatVector a, FloatVector b, FloatVector c) {
    return MultiplyAdd.FUSED ? a.fma(b, c) : a.mul(b).add(c);
  }

  private static DoubleVector madd(DoubleVector a, DoubleVector b, DoubleVector c) {
    return MultiplyAdd.FUSED ? a.fma(b, c) : a.mul(b).add(c);
  }

  @Override
  public long above(float[] tile, int columns, float[] direction, float floor, float[] scores) {
    long lanes = 0;
    for (int lane = 0; lane < TILE; lane += 4 * FLOATS) {
      lanes |= scoreStrip(tile, columns, direction, floor, scores, lane) << lane;
    }
    return lanes;
  }

  private static long scoreStrip(
      float[] tile, int columns, float[] direction, float floor, float[] scores, int lane) {
    FloatVector s0 = FloatVector.zero(F);
    FloatVector s1 = s0;
    FloatVector s2 = s0;
    FloatVector s3 = s0;
    for (int j = 0; j < columns; j++) {
      FloatVector v = FloatVector.broadcast(F, direction[j]);
      int at = j * TILE + lane;
      s0 = madd(FloatVector.fromArray(F, tile, at), v, s0);
      s1 = madd(FloatVector.fromArray(F, tile, at + FLOATS), v, s1);
      s2 = madd(FloatVector.fromArray(F, tile, at + 2 * FLOATS), v, s2);
      s3 = madd(FloatVector.fromArray(F, tile, at + 3 * FLOATS), v, s3);
    }
    s0.intoArray(scores, lane);
    s1.intoArray(scores, lane + FLOATS);
    s2.intoArray(scores, lane + 2 * FLOATS);
    s3.intoArray(scores, lane + 3 * FLOATS);
    FloatVector limit = FloatVector.broadcast(F, floor);
    return s0.compare(VectorOperators.GT, limit).toLong()
        | (s1.compare(VectorOperators.GT, limit).toLong() << FLOATS)
        | (s2.compare(VectorOperators.GT, limit).toLong() << (2 * FLOATS))
        | (s3.compare(VectorOperators.GT, limit).toLong() << (3 * FLOATS));
  }

  @Override
  public int argmax(float[] tile, int columns, float[] direction, float[] scores) {
    above(tile, columns, direction, 0, scores);
    return firstEqual(scores, highest(scores)) & (TILE - 1);
  }

  private static float highest(float[] scores) {
    FloatVector top = FloatVector.fromArray(F, scores, 0);
    for (int lane = FLOATS; lane < TILE; lane += FLOATS) {
      FloatVector next = FloatVector.fromArray(F, scores, lane);
      // A blend is one instruction on x86, where max spends five on NaN and signed zeros.
      top = top.blend(next, next.compare(VectorOperators.GT, top));
    }
    return top.reduceLanes(VectorOperators.MAX);
  }

  private static int firstEqual(float[] scores, float value) {
    long lanes = 0;
    for (int lane = 0; lane < TILE; lane += FLOATS) {
      lanes |=
          FloatVector.fromArray(F, scores, lane).compare(VectorOperators.EQ, value).toLong()
              << lane;
    }
    return Long.numberOfTrailingZeros(lanes);
  }

  @Override
  public void gramPeaks(float[] tile, int columns, float[] directions, float[] peaks) {
    for (int lane = 0; lane < TILE; lane += 2 * FLOATS) {
      gramStrip(tile, columns, directions, peaks, lane);
    }
  }

  private static void gramStrip(
      float[] tile, int columns, float[] directions, float[] peaks, int lane) {
    FloatVector a0 = FloatVector.zero(F);
    FloatVector a1 = a0;
    FloatVector b0 = a0;
    FloatVector b1 = a0;
    FloatVector c0 = a0;
    FloatVector c1 = a0;
    FloatVector d0 = a0;
    FloatVector d1 = a0;
    for (int j = 0; j < columns; j++) {
      FloatVector x0 = FloatVector.fromArray(F, tile, j * TILE + lane);
      FloatVector x1 = FloatVector.fromArray(F, tile, j * TILE + lane + FLOATS);
      FloatVector v = FloatVector.broadcast(F, directions[j * BATCH]);
      a0 = madd(x0, v, a0);
      a1 = madd(x1, v, a1);
      v = FloatVector.broadcast(F, directions[j * BATCH + 1]);
      b0 = madd(x0, v, b0);
      b1 = madd(x1, v, b1);
      v = FloatVector.broadcast(F, directions[j * BATCH + 2]);
      c0 = madd(x0, v, c0);
      c1 = madd(x1, v, c1);
      v = FloatVector.broadcast(F, directions[j * BATCH + 3]);
      d0 = madd(x0, v, d0);
      d1 = madd(x1, v, d1);
    }
    raise(peaks, lane, a0);
    raise(peaks, lane + FLOATS, a1);
    raise(peaks, TILE + lane, b0);
    raise(peaks, TILE + lane + FLOATS, b1);
    raise(peaks, 2 * TILE + lane, c0);
    raise(peaks, 2 * TILE + lane + FLOATS, c1);
    raise(peaks, 3 * TILE + lane, d0);
    raise(peaks, 3 * TILE + lane + FLOATS, d1);
  }

  private static void raise(float[] peaks, int at, FloatVector scores) {
    FloatVector old = FloatVector.fromArray(F, peaks, at);
    old.blend(scores, scores.compare(VectorOperators.GT, old)).intoArray(peaks, at);
  }

  @Override
  public void product(double[] left, double[] right, double[] out, int rows, int depth, int width) {
    for (int at = 0; at < width; at += 2 * DOUBLES) {
      for (int row = 0; row < rows; row += BATCH) {
        productBlock(left, right, out, row, at, depth, width);
      }
    }
  }

  private static void productBlock(
      double[] left, double[] right, double[] out, int row, int at, int depth, int width) {
    DoubleVector a0 = DoubleVector.zero(D);
    DoubleVector a1 = a0;
    DoubleVector b0 = a0;
    DoubleVector b1 = a0;
    DoubleVector c0 = a0;
    DoubleVector c1 = a0;
    DoubleVector d0 = a0;
    DoubleVector d1 = a0;
    int first = row * depth;
    for (int k = 0, from = at; k < depth; k++, from += width) {
      DoubleVector x0 = DoubleVector.fromArray(D, right, from);
      DoubleVector x1 = DoubleVector.fromArray(D, right, from + DOUBLES);
      DoubleVector v = DoubleVector.broadcast(D, left[first + k]);
      a0 = madd(x0, v, a0);
      a1 = madd(x1, v, a1);
      v = DoubleVector.broadcast(D, left[first + depth + k]);
      b0 = madd(x0, v, b0);
      b1 = madd(x1, v, b1);
      v = DoubleVector.broadcast(D, left[first + 2 * depth + k]);
      c0 = madd(x0, v, c0);
      c1 = madd(x1, v, c1);
      v = DoubleVector.broadcast(D, left[first + 3 * depth + k]);
      d0 = madd(x0, v, d0);
      d1 = madd(x1, v, d1);
    }
    int to = row * width + at;
    a0.intoArray(out, to);
    a1.intoArray(out, to + DOUBLES);
    b0.intoArray(out, to + width);
    b1.intoArray(out, to + width + DOUBLES);
    c0.intoArray(out, to + 2 * width);
    c1.intoArray(out, to + 2 * width + DOUBLES);
    d0.intoArray(out, to + 3 * width);
    d1.intoArray(out, to + 3 * width + DOUBLES);
  }

  @Override
  public void combine(
      double[] matrix, int stride, int rows, double[] weights, double[] sum, int width) {
    int at = 0;
    for (; at + DOUBLES < width; at += 2 * DOUBLES) {
      combineTwo(matrix, stride, rows, weights, sum, at);
    }
    if (at < width) {
      combineOne(matrix, stride, rows, weights, sum, at);
    }
  }

  private static void combineTwo(
      double[] matrix, int stride, int rows, double[] weights, double[] sum, int at) {
    DoubleVector s0 = DoubleVector.fromArray(D, sum, at);
    DoubleVector s1 = DoubleVector.fromArray(D, sum, at + DOUBLES);
    for (int i = 0, from = at; i < rows; i++, from += stride) {
      DoubleVector w = DoubleVector.broadcast(D, weights[i]);
      s0 = madd(DoubleVector.fromArray(D, matrix, from), w, s0);
      s1 = madd(DoubleVector.fromArray(D, matrix, from + DOUBLES), w, s1);
    }
    s0.intoArray(sum, at);
    s1.intoArray(sum, at + DOUBLES);
  }

  private static void combineOne(
      double[] matrix, int stride, int rows, double[] weights, double[] sum, int at) {
    DoubleVector s = DoubleVector.fromArray(D, sum, at);
    for (int i = 0, from = at; i < rows; i++, from += stride) {
      s = madd(DoubleVector.fromArray(D, matrix, from), DoubleVector.broadcast(D, weights[i]), s);
    }
    s.intoArray(sum, at);
  }

  @Override
  public void addOuter(
      double[] matrix, int stride, int rows, double[] left, double[] right, int width) {
    for (int at = 0; at < width; at += DOUBLES) {
      addOuterStrip(matrix, stride, rows, left, right, at);
    }
  }

  private static void addOuterStrip(
      double[] matrix, int stride, int rows, double[] left, double[] right, int at) {
    DoubleVector x = DoubleVector.fromArray(D, right, at);
    for (int i = 0, to = at; i < rows; i++, to += stride) {
      madd(x, DoubleVector.broadcast(D, left[i]), DoubleVector.fromArray(D, matrix, to))
          .intoArray(matrix, to);
    }
  }

  @Override
  public int bits() {
    return SHAPE.vectorBitSize();
  }
}

package dev.hyperhull.numeric.kernel;

import static dev.hyperhull.tuning.KernelTuning.STREAMS;
import static dev.hyperhull.tuning.KernelTuning.WIDE_ROW;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Kernel} on the Vector API.
 *
 * <p>{@link VectorWidths} makes a class of it for each width. No vector outlives a turn of an outer
 * loop, or is passed on, not even to a one-line helper. C2 boxes a vector that crosses an outer
 * loop or a call in some launches and not in others, at a tenth of the speed or less.
 */
final class VectorKernel implements Kernel {
  private static final VectorShape SHAPE = VectorWidths.shapeOf(MethodHandles.lookup());
  private static final VectorSpecies<Float> F = VectorSpecies.of(float.class, SHAPE);
  private static final VectorSpecies<Double> D = VectorSpecies.of(double.class, SHAPE);
  private static final int FLOATS = F.length();
  private static final int DOUBLES = D.length();

  /** The lanes that are scored together. Two units with a latency of four need eight sums. */
  private static final int STRIP = Math.min(TILE, 8 * FLOATS);

  private static final Gram GRAM =
      SHAPE.vectorBitSize() == VectorWidths.preferredBits()
          ? new VectorGram()
          : (Gram) VectorWidths.copy(VectorGram.class, SHAPE.vectorBitSize());

  private final int block;

  VectorKernel() {
    this(0);
  }

  private VectorKernel(int block) {
    this.block = block == 0 ? Kernels.usualBlock(SHAPE.vectorBitSize()) : block;
  }

  @Override
  public long above(float[] tile, int columns, float[] direction, float floor, float[] scores) {
    long lanes = 0;
    for (int lane = 0; lane < TILE; lane += STRIP) {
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
    FloatVector s4 = s0;
    FloatVector s5 = s0;
    FloatVector s6 = s0;
    FloatVector s7 = s0;
    for (int j = 0; j < columns; j++) {
      FloatVector v = FloatVector.broadcast(F, direction[j]);
      int at = j * TILE + lane;
      s0 = FloatVector.fromArray(F, tile, at).fma(v, s0);
      s1 = FloatVector.fromArray(F, tile, at + FLOATS).fma(v, s1);
      s2 = FloatVector.fromArray(F, tile, at + 2 * FLOATS).fma(v, s2);
      s3 = FloatVector.fromArray(F, tile, at + 3 * FLOATS).fma(v, s3);
      if (STRIP > 4 * FLOATS) {
        s4 = FloatVector.fromArray(F, tile, at + 4 * FLOATS).fma(v, s4);
        s5 = FloatVector.fromArray(F, tile, at + 5 * FLOATS).fma(v, s5);
        s6 = FloatVector.fromArray(F, tile, at + 6 * FLOATS).fma(v, s6);
        s7 = FloatVector.fromArray(F, tile, at + 7 * FLOATS).fma(v, s7);
      }
    }
    FloatVector limit = FloatVector.broadcast(F, floor);
    long lanes =
        s0.compare(GT, limit).toLong()
            | (s1.compare(GT, limit).toLong() << FLOATS)
            | (s2.compare(GT, limit).toLong() << (2 * FLOATS))
            | (s3.compare(GT, limit).toLong() << (3 * FLOATS));
    s0.intoArray(scores, lane);
    s1.intoArray(scores, lane + FLOATS);
    s2.intoArray(scores, lane + 2 * FLOATS);
    s3.intoArray(scores, lane + 3 * FLOATS);
    if (STRIP > 4 * FLOATS) {
      lanes |=
          (s4.compare(GT, limit).toLong() << (4 * FLOATS))
              | (s5.compare(GT, limit).toLong() << (5 * FLOATS))
              | (s6.compare(GT, limit).toLong() << (6 * FLOATS))
              | (s7.compare(GT, limit).toLong() << (7 * FLOATS));
      s4.intoArray(scores, lane + 4 * FLOATS);
      s5.intoArray(scores, lane + 5 * FLOATS);
      s6.intoArray(scores, lane + 6 * FLOATS);
      s7.intoArray(scores, lane + 7 * FLOATS);
    }
    return lanes;
  }

  @Override
  public int argmax(float[] tile, int columns, float[] direction, float[] scores) {
    int best = bestOfStrip(tile, columns, direction, scores, 0);
    for (int lane = STRIP; lane < TILE; lane += STRIP) {
      int next = bestOfStrip(tile, columns, direction, scores, lane);
      best = scores[next] > scores[best] ? next : best;
    }
    return best;
  }

  private static int bestOfStrip(
      float[] tile, int columns, float[] direction, float[] scores, int lane) {
    FloatVector s0 = FloatVector.zero(F);
    FloatVector s1 = s0;
    FloatVector s2 = s0;
    FloatVector s3 = s0;
    FloatVector s4 = s0;
    FloatVector s5 = s0;
    FloatVector s6 = s0;
    FloatVector s7 = s0;
    for (int j = 0; j < columns; j++) {
      FloatVector v = FloatVector.broadcast(F, direction[j]);
      int at = j * TILE + lane;
      s0 = FloatVector.fromArray(F, tile, at).fma(v, s0);
      s1 = FloatVector.fromArray(F, tile, at + FLOATS).fma(v, s1);
      s2 = FloatVector.fromArray(F, tile, at + 2 * FLOATS).fma(v, s2);
      s3 = FloatVector.fromArray(F, tile, at + 3 * FLOATS).fma(v, s3);
      if (STRIP > 4 * FLOATS) {
        s4 = FloatVector.fromArray(F, tile, at + 4 * FLOATS).fma(v, s4);
        s5 = FloatVector.fromArray(F, tile, at + 5 * FLOATS).fma(v, s5);
        s6 = FloatVector.fromArray(F, tile, at + 6 * FLOATS).fma(v, s6);
        s7 = FloatVector.fromArray(F, tile, at + 7 * FLOATS).fma(v, s7);
      }
    }
    // On x86 a float maximum spends five instructions on NaN and signed zeros. A blend takes two,
    // and floats order as their bits do once the negative ones are flipped.
    FloatVector low = s0.blend(s1, s1.compare(GT, s0));
    FloatVector high = s2.blend(s3, s3.compare(GT, s2));
    if (STRIP > 4 * FLOATS) {
      low = low.blend(high, high.compare(GT, low));
      FloatVector third = s4.blend(s5, s5.compare(GT, s4));
      FloatVector fourth = s6.blend(s7, s7.compare(GT, s6));
      high = third.blend(fourth, fourth.compare(GT, third));
    }
    IntVector bits = low.blend(high, high.compare(GT, low)).reinterpretAsInts();
    int key = bits.lanewise(XOR, bits.lanewise(ASHR, 31).lanewise(LSHR, 1)).reduceLanes(MAX);
    float top = Float.intBitsToFloat(key ^ ((key >> 31) >>> 1));
    FloatVector peak = FloatVector.broadcast(F, top);
    long lanes =
        s0.compare(EQ, peak).toLong()
            | (s1.compare(EQ, peak).toLong() << FLOATS)
            | (s2.compare(EQ, peak).toLong() << (2 * FLOATS))
            | (s3.compare(EQ, peak).toLong() << (3 * FLOATS));
    if (STRIP > 4 * FLOATS) {
      lanes |=
          (s4.compare(EQ, peak).toLong() << (4 * FLOATS))
              | (s5.compare(EQ, peak).toLong() << (5 * FLOATS))
              | (s6.compare(EQ, peak).toLong() << (6 * FLOATS))
              | (s7.compare(EQ, peak).toLong() << (7 * FLOATS));
    }
    int best = lane + (Long.numberOfTrailingZeros(lanes) & (STRIP - 1));
    scores[best] = top;
    return best;
  }

  @Override
  public void gram(float[] tile, int from, int to, GramBatch batch, int count, float slack) {
    GRAM.gram(tile, from, to, batch, count, slack, block);
  }

  @Override
  public Kernel withBlock(int vectors) {
    return new VectorKernel(vectors);
  }

  @Override
  public void descend(GramBatch scores, GradientLanes lanes) {
    for (int lane = 0; lane < TILE; lane += FLOATS) {
      descendStrip(scores.sums, lanes, lane);
    }
  }

  private static void descendStrip(float[] scores, GradientLanes lanes, int lane) {
    float[] steps = lanes.steps;
    float[] squares = lanes.squares;
    float[] weights = lanes.weights;
    float[] ahead = lanes.ahead;
    FloatVector level = FloatVector.fromArray(F, lanes.levels, lane);
    FloatVector damping = FloatVector.fromArray(F, lanes.dampings, lane);
    FloatVector momentum = FloatVector.fromArray(F, lanes.momenta, lane);
    FloatVector zero = FloatVector.zero(F);
    FloatVector mass = zero;
    FloatVector moves = zero;
    FloatVector highest = zero;
    for (int column = 0, at = lane; column < steps.length; column++, at += TILE) {
      FloatVector score = FloatVector.fromArray(F, scores, at);
      FloatVector step = FloatVector.broadcast(F, steps[column]);
      FloatVector from = FloatVector.fromArray(F, ahead, at);
      FloatVector moved = score.sub(level).mul(damping).mul(step).add(from);
      FloatVector next = zero.blend(moved, moved.compare(GT, zero));
      next.sub(FloatVector.fromArray(F, weights, at)).mul(momentum).add(next).intoArray(ahead, at);
      next.intoArray(weights, at);
      // A running value is never the receiver: C2 may not know its class, and would box it.
      mass = next.add(mass);
      FloatVector move = next.sub(from);
      moves = move.mul(move).mul(FloatVector.broadcast(F, squares[column])).add(moves);
      highest = score.blend(highest, score.compare(LE, highest));
    }
    mass.intoArray(lanes.masses, lane);
    moves.intoArray(lanes.moves, lane);
    highest.intoArray(lanes.highest, lane);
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
      a0 = x0.fma(v, a0);
      a1 = x1.fma(v, a1);
      v = DoubleVector.broadcast(D, left[first + depth + k]);
      b0 = x0.fma(v, b0);
      b1 = x1.fma(v, b1);
      v = DoubleVector.broadcast(D, left[first + 2 * depth + k]);
      c0 = x0.fma(v, c0);
      c1 = x1.fma(v, c1);
      v = DoubleVector.broadcast(D, left[first + 3 * depth + k]);
      d0 = x0.fma(v, d0);
      d1 = x1.fma(v, d1);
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
    int block = width > WIDE_ROW ? STREAMS : rows;
    int room = Kernel.pad(width);
    for (int first = 0; first < rows; first += block) {
      int end = Math.min(rows, first + block);
      int at = 0;
      for (; at + 2 * DOUBLES < width && at + 4 * DOUBLES <= room; at += 4 * DOUBLES) {
        combineFour(matrix, stride, first, end, weights, sum, at);
      }
      for (; at + DOUBLES < width; at += 2 * DOUBLES) {
        combineTwo(matrix, stride, first, end, weights, sum, at);
      }
      if (at < width) {
        combineOne(matrix, stride, first, end, weights, sum, at);
      }
    }
  }

  private static void combineFour(
      double[] matrix, int stride, int first, int end, double[] weights, double[] sum, int at) {
    DoubleVector s0 = DoubleVector.fromArray(D, sum, at);
    DoubleVector s1 = DoubleVector.fromArray(D, sum, at + DOUBLES);
    DoubleVector s2 = DoubleVector.fromArray(D, sum, at + 2 * DOUBLES);
    DoubleVector s3 = DoubleVector.fromArray(D, sum, at + 3 * DOUBLES);
    for (int i = first, from = first * stride + at; i < end; i++, from += stride) {
      DoubleVector w = DoubleVector.broadcast(D, weights[i]);
      s0 = DoubleVector.fromArray(D, matrix, from).fma(w, s0);
      s1 = DoubleVector.fromArray(D, matrix, from + DOUBLES).fma(w, s1);
      s2 = DoubleVector.fromArray(D, matrix, from + 2 * DOUBLES).fma(w, s2);
      s3 = DoubleVector.fromArray(D, matrix, from + 3 * DOUBLES).fma(w, s3);
    }
    s0.intoArray(sum, at);
    s1.intoArray(sum, at + DOUBLES);
    s2.intoArray(sum, at + 2 * DOUBLES);
    s3.intoArray(sum, at + 3 * DOUBLES);
  }

  private static void combineTwo(
      double[] matrix, int stride, int first, int end, double[] weights, double[] sum, int at) {
    DoubleVector s0 = DoubleVector.fromArray(D, sum, at);
    DoubleVector s1 = DoubleVector.fromArray(D, sum, at + DOUBLES);
    for (int i = first, from = first * stride + at; i < end; i++, from += stride) {
      DoubleVector w = DoubleVector.broadcast(D, weights[i]);
      s0 = DoubleVector.fromArray(D, matrix, from).fma(w, s0);
      s1 = DoubleVector.fromArray(D, matrix, from + DOUBLES).fma(w, s1);
    }
    s0.intoArray(sum, at);
    s1.intoArray(sum, at + DOUBLES);
  }

  private static void combineOne(
      double[] matrix, int stride, int first, int end, double[] weights, double[] sum, int at) {
    DoubleVector s = DoubleVector.fromArray(D, sum, at);
    for (int i = first, from = first * stride + at; i < end; i++, from += stride) {
      s = DoubleVector.fromArray(D, matrix, from).fma(DoubleVector.broadcast(D, weights[i]), s);
    }
    s.intoArray(sum, at);
  }

  @Override
  public void addOuter(
      double[] matrix, int stride, int rows, double[] left, double[] right, int width) {
    int at = 0;
    for (; at + DOUBLES < width; at += 2 * DOUBLES) {
      addOuterTwo(matrix, stride, rows, left, right, at);
    }
    if (at < width) {
      addOuterOne(matrix, stride, rows, left, right, at);
    }
  }

  private static void addOuterTwo(
      double[] matrix, int stride, int rows, double[] left, double[] right, int at) {
    DoubleVector x0 = DoubleVector.fromArray(D, right, at);
    DoubleVector x1 = DoubleVector.fromArray(D, right, at + DOUBLES);
    for (int i = 0, to = at; i < rows; i++, to += stride) {
      DoubleVector w = DoubleVector.broadcast(D, left[i]);
      x0.fma(w, DoubleVector.fromArray(D, matrix, to)).intoArray(matrix, to);
      x1.fma(w, DoubleVector.fromArray(D, matrix, to + DOUBLES)).intoArray(matrix, to + DOUBLES);
    }
  }

  private static void addOuterOne(
      double[] matrix, int stride, int rows, double[] left, double[] right, int at) {
    DoubleVector x = DoubleVector.fromArray(D, right, at);
    for (int i = 0, to = at; i < rows; i++, to += stride) {
      x.fma(DoubleVector.broadcast(D, left[i]), DoubleVector.fromArray(D, matrix, to))
          .intoArray(matrix, to);
    }
  }

  @Override
  public long outside(double[] cells, int from, Core core) {
    if (DOUBLES == 2) {
      // C2 boxes masks of two lanes.
      return ScalarKernel.INSTANCE.outside(cells, from, core);
    }
    int stride = cells.length / 3;
    DoubleVector factorX = DoubleVector.broadcast(D, core.factors()[0]);
    DoubleVector factorY = DoubleVector.broadcast(D, core.factors()[1]);
    DoubleVector factorZ = DoubleVector.broadcast(D, core.factors()[2]);
    DoubleVector shiftX = DoubleVector.broadcast(D, -core.centre()[0]);
    DoubleVector shiftY = DoubleVector.broadcast(D, -core.centre()[1]);
    DoubleVector shiftZ = DoubleVector.broadcast(D, -core.centre()[2]);
    double[] map = core.map();
    DoubleVector yy = DoubleVector.broadcast(D, map[2]);
    DoubleVector zy = DoubleVector.broadcast(D, map[4]);
    DoubleVector zz = DoubleVector.broadcast(D, map[5]);
    long within = 0;
    for (int lane = 0; lane < TILE; lane += DOUBLES) {
      DoubleVector dx = DoubleVector.fromArray(D, cells, from + lane).fma(factorX, shiftX);
      DoubleVector dy = DoubleVector.fromArray(D, cells, from + stride + lane).fma(factorY, shiftY);
      DoubleVector dz =
          DoubleVector.fromArray(D, cells, from + 2 * stride + lane).fma(factorZ, shiftZ);
      DoubleVector x = dx.mul(map[0]);
      DoubleVector y = dy.fma(yy, dx.mul(map[1]));
      DoubleVector z = dz.fma(zz, dy.fma(zy, dx.mul(map[3])));
      within |=
          z.fma(z, y.fma(y, x.mul(x)))
                  .lt(core.squaredRadius())
                  .or(
                      x.abs()
                          .lt(core.halfSide())
                          .and(y.abs().lt(core.halfSide()))
                          .and(z.abs().lt(core.halfSide())))
                  .toLong()
              << lane;
    }
    return ~within;
  }

  @Override
  public int bits() {
    return SHAPE.vectorBitSize();
  }
}

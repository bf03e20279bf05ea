package dev.hyperhull.numeric.kernel;

import static dev.hyperhull.numeric.kernel.Kernel.BATCH;
import static dev.hyperhull.numeric.kernel.Kernel.TILE;
import static jdk.incubator.vector.VectorOperators.GT;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The Gram product of {@link VectorKernel}, written under the same rules. */
final class VectorGram implements Gram {
  private static final VectorSpecies<Float> F =
      VectorSpecies.of(float.class, VectorWidths.shapeOf(MethodHandles.lookup()));
  private static final int FLOATS = F.length();

  @Override
  public void gram(
      float[] tile, int from, int to, GramBatch batch, int count, float slack, int block) {
    for (int first = 0; first < count; first += BATCH) {
      if (block == WIDE) {
        for (int lane = 0; lane < TILE; lane += 4 * FLOATS) {
          wideStrip(tile, from, to, batch, first, count - 1, slack, lane);
        }
      } else if (batch.resumable) {
        for (int lane = 0; lane < TILE; lane += 2 * FLOATS) {
          spanStrip(tile, from, to, batch, first, count - 1, lane);
        }
      } else {
        gramInStrips(tile, from, to, batch, first, count - 1, slack);
      }
      for (int entry = first; batch.resumable && entry < Math.min(count, first + BATCH); entry++) {
        batch.lanes[entry] =
            addSpan(batch, (entry - first) * TILE, batch.chosen[entry], from, slack);
      }
    }
  }

  /** Adds a span's scores to a direction's sums, and returns the lanes above its floor. */
  private static long addSpan(GramBatch batch, int at, int direction, int from, float slack) {
    int before = batch.before(direction, from);
    float floor = batch.floors[direction] - slack;
    long lanes = 0;
    for (int lane = 0; lane < TILE; lane += FLOATS) {
      FloatVector sum =
          FloatVector.fromArray(F, batch.sums, before + lane)
              .add(FloatVector.fromArray(F, batch.span, at + lane));
      sum.intoArray(batch.sums, direction * TILE + lane);
      lanes |= sum.compare(GT, FloatVector.broadcast(F, floor)).toLong() << lane;
    }
    return lanes;
  }

  /** Scores four entries from {@code first} on; those past {@code last} repeat it. */
  private static void gramInStrips(
      float[] tile, int from, int to, GramBatch batch, int first, int last, float slack) {
    float[] alongA = batch.directions[batch.chosen(first, last)];
    float[] alongB = batch.directions[batch.chosen(first + 1, last)];
    float[] alongC = batch.directions[batch.chosen(first + 2, last)];
    float[] alongD = batch.directions[batch.chosen(first + 3, last)];
    float floorA = batch.floors[batch.chosen(first, last)] - slack;
    float floorB = batch.floors[batch.chosen(first + 1, last)] - slack;
    float floorC = batch.floors[batch.chosen(first + 2, last)] - slack;
    float floorD = batch.floors[batch.chosen(first + 3, last)] - slack;
    long lanesA = 0;
    long lanesB = 0;
    long lanesC = 0;
    long lanesD = 0;
    for (int lane = 0; lane < TILE; lane += 2 * FLOATS) {
      FloatVector a0 = FloatVector.zero(F);
      FloatVector a1 = a0;
      FloatVector b0 = a0;
      FloatVector b1 = a0;
      FloatVector c0 = a0;
      FloatVector c1 = a0;
      FloatVector d0 = a0;
      FloatVector d1 = a0;
      for (int j = from; j < to; j++) {
        FloatVector x0 = FloatVector.fromArray(F, tile, j * TILE + lane);
        FloatVector x1 = FloatVector.fromArray(F, tile, j * TILE + lane + FLOATS);
        FloatVector v = FloatVector.broadcast(F, alongA[j]);
        a0 = x0.fma(v, a0);
        a1 = x1.fma(v, a1);
        v = FloatVector.broadcast(F, alongB[j]);
        b0 = x0.fma(v, b0);
        b1 = x1.fma(v, b1);
        v = FloatVector.broadcast(F, alongC[j]);
        c0 = x0.fma(v, c0);
        c1 = x1.fma(v, c1);
        v = FloatVector.broadcast(F, alongD[j]);
        d0 = x0.fma(v, d0);
        d1 = x1.fma(v, d1);
      }
      lanesA |=
          (a0.compare(GT, floorA).toLong() | (a1.compare(GT, floorA).toLong() << FLOATS)) << lane;
      lanesB |=
          (b0.compare(GT, floorB).toLong() | (b1.compare(GT, floorB).toLong() << FLOATS)) << lane;
      lanesC |=
          (c0.compare(GT, floorC).toLong() | (c1.compare(GT, floorC).toLong() << FLOATS)) << lane;
      lanesD |=
          (d0.compare(GT, floorD).toLong() | (d1.compare(GT, floorD).toLong() << FLOATS)) << lane;
    }
    batch.lanes[first] = lanesA;
    batch.lanes[first + 1] = lanesB;
    batch.lanes[first + 2] = lanesC;
    batch.lanes[first + 3] = lanesD;
  }

  /** The same for one strip, whose scores are stored. In one method the two spill registers. */
  private static void spanStrip(
      float[] tile, int from, int to, GramBatch batch, int first, int last, int lane) {
    float[] alongA = batch.directions[batch.chosen(first, last)];
    float[] alongB = batch.directions[batch.chosen(first + 1, last)];
    float[] alongC = batch.directions[batch.chosen(first + 2, last)];
    float[] alongD = batch.directions[batch.chosen(first + 3, last)];
    FloatVector a0 = FloatVector.zero(F);
    FloatVector a1 = a0;
    FloatVector b0 = a0;
    FloatVector b1 = a0;
    FloatVector c0 = a0;
    FloatVector c1 = a0;
    FloatVector d0 = a0;
    FloatVector d1 = a0;
    for (int j = from; j < to; j++) {
      FloatVector x0 = FloatVector.fromArray(F, tile, j * TILE + lane);
      FloatVector x1 = FloatVector.fromArray(F, tile, j * TILE + lane + FLOATS);
      FloatVector v = FloatVector.broadcast(F, alongA[j]);
      a0 = x0.fma(v, a0);
      a1 = x1.fma(v, a1);
      v = FloatVector.broadcast(F, alongB[j]);
      b0 = x0.fma(v, b0);
      b1 = x1.fma(v, b1);
      v = FloatVector.broadcast(F, alongC[j]);
      c0 = x0.fma(v, c0);
      c1 = x1.fma(v, c1);
      v = FloatVector.broadcast(F, alongD[j]);
      d0 = x0.fma(v, d0);
      d1 = x1.fma(v, d1);
    }
    a0.intoArray(batch.span, lane);
    a1.intoArray(batch.span, lane + FLOATS);
    b0.intoArray(batch.span, TILE + lane);
    b1.intoArray(batch.span, TILE + lane + FLOATS);
    c0.intoArray(batch.span, 2 * TILE + lane);
    c1.intoArray(batch.span, 2 * TILE + lane + FLOATS);
    d0.intoArray(batch.span, 3 * TILE + lane);
    d1.intoArray(batch.span, 3 * TILE + lane + FLOATS);
  }

  /**
   * Scores the same four entries on a strip of four vectors. Its sixteen sums need 32 registers. On
   * short rows and 512 bits it takes a third less time than two narrow strips do.
   */
  @SuppressWarnings("checkstyle:MethodLength") // Vectors cannot be passed to a helper.
  private static void wideStrip(
      float[] tile,
      int from,
      int to,
      GramBatch batch,
      int first,
      int last,
      float slack,
      int strip) {
    // Where one strip is the tile, the compiler knows the offsets.
    int lane = 4 * FLOATS == TILE ? 0 : strip;
    float[] a = batch.directions[batch.chosen(first, last)];
    float[] b = batch.directions[batch.chosen(first + 1, last)];
    float[] c = batch.directions[batch.chosen(first + 2, last)];
    float[] d = batch.directions[batch.chosen(first + 3, last)];
    FloatVector a0 = FloatVector.zero(F);
    FloatVector a1 = a0;
    FloatVector a2 = a0;
    FloatVector a3 = a0;
    FloatVector b0 = a0;
    FloatVector b1 = a0;
    FloatVector b2 = a0;
    FloatVector b3 = a0;
    FloatVector c0 = a0;
    FloatVector c1 = a0;
    FloatVector c2 = a0;
    FloatVector c3 = a0;
    FloatVector d0 = a0;
    FloatVector d1 = a0;
    FloatVector d2 = a0;
    FloatVector d3 = a0;
    for (int j = from; j < to; j++) {
      FloatVector x0 = FloatVector.fromArray(F, tile, j * TILE + lane);
      FloatVector x1 = FloatVector.fromArray(F, tile, j * TILE + lane + FLOATS);
      FloatVector x2 = FloatVector.fromArray(F, tile, j * TILE + lane + 2 * FLOATS);
      FloatVector x3 = FloatVector.fromArray(F, tile, j * TILE + lane + 3 * FLOATS);
      FloatVector v = FloatVector.broadcast(F, a[j]);
      a0 = x0.fma(v, a0);
      a1 = x1.fma(v, a1);
      a2 = x2.fma(v, a2);
      a3 = x3.fma(v, a3);
      v = FloatVector.broadcast(F, b[j]);
      b0 = x0.fma(v, b0);
      b1 = x1.fma(v, b1);
      b2 = x2.fma(v, b2);
      b3 = x3.fma(v, b3);
      v = FloatVector.broadcast(F, c[j]);
      c0 = x0.fma(v, c0);
      c1 = x1.fma(v, c1);
      c2 = x2.fma(v, c2);
      c3 = x3.fma(v, c3);
      v = FloatVector.broadcast(F, d[j]);
      d0 = x0.fma(v, d0);
      d1 = x1.fma(v, d1);
      d2 = x2.fma(v, d2);
      d3 = x3.fma(v, d3);
    }
    if (batch.resumable) {
      a0.intoArray(batch.span, lane);
      a1.intoArray(batch.span, lane + FLOATS);
      a2.intoArray(batch.span, lane + 2 * FLOATS);
      a3.intoArray(batch.span, lane + 3 * FLOATS);
      b0.intoArray(batch.span, TILE + lane);
      b1.intoArray(batch.span, TILE + lane + FLOATS);
      b2.intoArray(batch.span, TILE + lane + 2 * FLOATS);
      b3.intoArray(batch.span, TILE + lane + 3 * FLOATS);
      c0.intoArray(batch.span, 2 * TILE + lane);
      c1.intoArray(batch.span, 2 * TILE + lane + FLOATS);
      c2.intoArray(batch.span, 2 * TILE + lane + 2 * FLOATS);
      c3.intoArray(batch.span, 2 * TILE + lane + 3 * FLOATS);
      d0.intoArray(batch.span, 3 * TILE + lane);
      d1.intoArray(batch.span, 3 * TILE + lane + FLOATS);
      d2.intoArray(batch.span, 3 * TILE + lane + 2 * FLOATS);
      d3.intoArray(batch.span, 3 * TILE + lane + 3 * FLOATS);
      return;
    }
    // The bits of the strips before this one stay.
    long earlier = lane == 0 ? 0 : -1L;
    FloatVector limit = FloatVector.broadcast(F, batch.floors[batch.chosen(first, last)] - slack);
    long bits =
        a0.compare(GT, limit).toLong()
            | (a1.compare(GT, limit).toLong() << FLOATS)
            | (a2.compare(GT, limit).toLong() << (2 * FLOATS))
            | (a3.compare(GT, limit).toLong() << (3 * FLOATS));
    batch.lanes[first] = (batch.lanes[first] & earlier) | (bits << lane);
    limit = FloatVector.broadcast(F, batch.floors[batch.chosen(first + 1, last)] - slack);
    bits =
        b0.compare(GT, limit).toLong()
            | (b1.compare(GT, limit).toLong() << FLOATS)
            | (b2.compare(GT, limit).toLong() << (2 * FLOATS))
            | (b3.compare(GT, limit).toLong() << (3 * FLOATS));
    batch.lanes[first + 1] = (batch.lanes[first + 1] & earlier) | (bits << lane);
    limit = FloatVector.broadcast(F, batch.floors[batch.chosen(first + 2, last)] - slack);
    bits =
        c0.compare(GT, limit).toLong()
            | (c1.compare(GT, limit).toLong() << FLOATS)
            | (c2.compare(GT, limit).toLong() << (2 * FLOATS))
            | (c3.compare(GT, limit).toLong() << (3 * FLOATS));
    batch.lanes[first + 2] = (batch.lanes[first + 2] & earlier) | (bits << lane);
    limit = FloatVector.broadcast(F, batch.floors[batch.chosen(first + 3, last)] - slack);
    bits =
        d0.compare(GT, limit).toLong()
            | (d1.compare(GT, limit).toLong() << FLOATS)
            | (d2.compare(GT, limit).toLong() << (2 * FLOATS))
            | (d3.compare(GT, limit).toLong() << (3 * FLOATS));
    batch.lanes[first + 3] = (batch.lanes[first + 3] & earlier) | (bits << lane);
  }
}

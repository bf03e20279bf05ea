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
  public void gram(float[] tile, int from, int to, GramBatch batch, int count, float slack) {
    for (int first = 0; first < count; first += BATCH) {
      if (4 * FLOATS == TILE) {
        WholeTileGram.score(tile, from, to, batch, first, count - 1, slack);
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
}

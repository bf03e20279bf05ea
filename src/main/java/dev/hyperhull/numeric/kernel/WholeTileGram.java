package dev.hyperhull.numeric.kernel;

import static jdk.incubator.vector.VectorOperators.GT;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The Gram product where there are 32 registers of 512 bits: four directions' scores of a whole
 * tile stay in registers. On short rows that takes a third less time than two halves do.
 */
final class WholeTileGram {
  private static final VectorSpecies<Float> F = FloatVector.SPECIES_512;

  private WholeTileGram() {}

  /** Scores four entries from {@code first} on; those past {@code last} repeat it. */
  @SuppressWarnings("checkstyle:MethodLength") // Vectors cannot be passed to a helper.
  static void score(
      float[] tile, int from, int to, GramBatch batch, int first, int last, float slack) {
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
      FloatVector x0 = FloatVector.fromArray(F, tile, j * Kernel.TILE);
      FloatVector x1 = FloatVector.fromArray(F, tile, j * Kernel.TILE + 16);
      FloatVector x2 = FloatVector.fromArray(F, tile, j * Kernel.TILE + 32);
      FloatVector x3 = FloatVector.fromArray(F, tile, j * Kernel.TILE + 48);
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
      a0.intoArray(batch.span, 0);
      a1.intoArray(batch.span, 16);
      a2.intoArray(batch.span, 32);
      a3.intoArray(batch.span, 48);
      b0.intoArray(batch.span, 64);
      b1.intoArray(batch.span, 80);
      b2.intoArray(batch.span, 96);
      b3.intoArray(batch.span, 112);
      c0.intoArray(batch.span, 128);
      c1.intoArray(batch.span, 144);
      c2.intoArray(batch.span, 160);
      c3.intoArray(batch.span, 176);
      d0.intoArray(batch.span, 192);
      d1.intoArray(batch.span, 208);
      d2.intoArray(batch.span, 224);
      d3.intoArray(batch.span, 240);
      return;
    }
    FloatVector limit = FloatVector.broadcast(F, batch.floors[batch.chosen(first, last)] - slack);
    batch.lanes[first] =
        a0.compare(GT, limit).toLong()
            | (a1.compare(GT, limit).toLong() << 16)
            | (a2.compare(GT, limit).toLong() << 32)
            | (a3.compare(GT, limit).toLong() << 48);
    limit = FloatVector.broadcast(F, batch.floors[batch.chosen(first + 1, last)] - slack);
    batch.lanes[first + 1] =
        b0.compare(GT, limit).toLong()
            | (b1.compare(GT, limit).toLong() << 16)
            | (b2.compare(GT, limit).toLong() << 32)
            | (b3.compare(GT, limit).toLong() << 48);
    limit = FloatVector.broadcast(F, batch.floors[batch.chosen(first + 2, last)] - slack);
    batch.lanes[first + 2] =
        c0.compare(GT, limit).toLong()
            | (c1.compare(GT, limit).toLong() << 16)
            | (c2.compare(GT, limit).toLong() << 32)
            | (c3.compare(GT, limit).toLong() << 48);
    limit = FloatVector.broadcast(F, batch.floors[batch.chosen(first + 3, last)] - slack);
    batch.lanes[first + 3] =
        d0.compare(GT, limit).toLong()
            | (d1.compare(GT, limit).toLong() << 16)
            | (d2.compare(GT, limit).toLong() << 32)
            | (d3.compare(GT, limit).toLong() << 48);
  }
}

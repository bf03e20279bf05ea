package dev.hyperhull.numeric.kernel;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** Multiply-adds on registers alone: the most arithmetic that one core can do at a width. */
public final class PeakLoop implements Runnable {
  private static final VectorSpecies<Float> F =
      VectorSpecies.of(float.class, VectorWidths.shapeOf(MethodHandles.lookup()));
  private static final int FLOATS = F.length();

  /** Two units with a latency of five need ten chains, and twelve fit in sixteen registers. */
  private static final int CHAINS = 12;

  private static final int STEPS = 2048;

  private final float[] values = new float[(CHAINS + 1) * FLOATS];

  PeakLoop() {}

  /** The loop at a width that this CPU has. */
  public static Runnable of(int bits) {
    return (Runnable) VectorWidths.copy(PeakLoop.class, bits);
  }

  /** The float32 additions and multiplications of one run. */
  public static double operations(int bits) {
    return 2.0 * CHAINS * STEPS * bits / Float.SIZE;
  }

  @Override
  public void run() {
    FloatVector x = FloatVector.fromArray(F, values, 12 * FLOATS);
    FloatVector s0 = FloatVector.fromArray(F, values, 0);
    FloatVector s1 = FloatVector.fromArray(F, values, FLOATS);
    FloatVector s2 = FloatVector.fromArray(F, values, 2 * FLOATS);
    FloatVector s3 = FloatVector.fromArray(F, values, 3 * FLOATS);
    FloatVector s4 = FloatVector.fromArray(F, values, 4 * FLOATS);
    FloatVector s5 = FloatVector.fromArray(F, values, 5 * FLOATS);
    FloatVector s6 = FloatVector.fromArray(F, values, 6 * FLOATS);
    FloatVector s7 = FloatVector.fromArray(F, values, 7 * FLOATS);
    FloatVector s8 = FloatVector.fromArray(F, values, 8 * FLOATS);
    FloatVector s9 = FloatVector.fromArray(F, values, 9 * FLOATS);
    FloatVector s10 = FloatVector.fromArray(F, values, 10 * FLOATS);
    FloatVector s11 = FloatVector.fromArray(F, values, 11 * FLOATS);
    for (int step = 0; step < STEPS; step++) {
      s0 = x.fma(x, s0);
      s1 = x.fma(x, s1);
      s2 = x.fma(x, s2);
      s3 = x.fma(x, s3);
      s4 = x.fma(x, s4);
      s5 = x.fma(x, s5);
      s6 = x.fma(x, s6);
      s7 = x.fma(x, s7);
      s8 = x.fma(x, s8);
      s9 = x.fma(x, s9);
      s10 = x.fma(x, s10);
      s11 = x.fma(x, s11);
    }
    s0.intoArray(values, 0);
    s1.intoArray(values, FLOATS);
    s2.intoArray(values, 2 * FLOATS);
    s3.intoArray(values, 3 * FLOATS);
    s4.intoArray(values, 4 * FLOATS);
    s5.intoArray(values, 5 * FLOATS);
    s6.intoArray(values, 6 * FLOATS);
    s7.intoArray(values, 7 * FLOATS);
    s8.intoArray(values, 8 * FLOATS);
    s9.intoArray(values, 9 * FLOATS);
    s10.intoArray(values, 10 * FLOATS);
    s11.intoArray(values, 11 * FLOATS);
  }
}

package dev.hyperhull.numeric.kernel;

import static dev.hyperhull.tuning.KernelTuning.CALLS_PER_REHEARSAL;
import static dev.hyperhull.tuning.KernelTuning.COMPILED_STEPS_PER_CALL;
import static dev.hyperhull.tuning.KernelTuning.LEAST_PATIENCE_NANOS;
import static dev.hyperhull.tuning.KernelTuning.LONGEST_TASK_NANOS;
import static dev.hyperhull.tuning.KernelTuning.PATIENCE_NANOS;
import static dev.hyperhull.tuning.KernelTuning.PROBE_NANOS;
import static dev.hyperhull.tuning.KernelTuning.REHEARSALS_AFTER_IDLING;
import static dev.hyperhull.tuning.KernelTuning.REHEARSALS_TO_QUEUE;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Runs plain loops until C2 has compiled the vector kernel, which is some 50 times slower before.
 *
 * <p>No thread is started. A worker that calls {@link #tick} rehearses the vector operations on
 * tiny inputs, and each takes over once its rehearsal is as quick as only compiled code can be.
 * That is judged against a yardstick that is timed beside it, so it holds on a slow or busy
 * machine. A JVM with one small job never loads the Vector API.
 */
final class WarmingKernel implements Kernel {

  private static final int ABOVE = 0;
  private static final int COMBINE = 1;
  private static final int ADD_OUTER = 2;
  private static final int ARGMAX = 3;
  private static final int GRAM = 4;
  private static final int GRAM_IN_SPANS = 5;
  private static final int PRODUCT = 6;
  private static final int OUTSIDE = 7;
  private static final int DESCEND = 8;
  private static final int OPERATIONS = 9;

  private final ReentrantLock rehearsing = new ReentrantLock();
  private final int[] rehearsals = new int[OPERATIONS];
  private final float[] floats = new float[BATCH * TILE];
  private final float[] floatsOut = new float[BATCH * TILE];
  private final GramBatch whole = new GramBatch(new float[][] {floats});
  private final GramBatch inSpans = GramBatch.resumable(new float[][] {floats});
  private final GradientLanes lanes = new GradientLanes(new float[2]);
  private final double[] doubles = new double[3 * TILE];
  private final Core core = new Core(doubles, doubles, doubles, 1, 1);
  private final double[] doublesOut = new double[TILE];

  /** Read without a lock: either kernel gives the same bits, so a stale entry only costs time. */
  private final Kernel[] current = new Kernel[OPERATIONS];

  private final boolean[] used = new boolean[OPERATIONS];
  private final int bits;
  private final int block;
  private @Nullable Kernel target;
  private long lastTick;
  private long lastProbe;
  private long workNanos;

  /**
   * Whether some stage had so long to go that the rehearsals began early. A stale look only costs
   * time.
   */
  private boolean wanted;

  private long chain = 1;

  /** Takes the width and the block of the vector kernel; 0 is the usual one. */
  WarmingKernel(int bits, int block) {
    this.bits = bits;
    this.block = block;
    Arrays.fill(current, ScalarKernel.INSTANCE);
  }

  @Override
  public void tick(long expectedNanos) {
    if (!wanted && workNanos > LEAST_PATIENCE_NANOS && expectedNanos > PATIENCE_NANOS) {
      wanted = true;
    }
    tick();
  }

  @Override
  public void tick() {
    if (!rehearsing.tryLock()) {
      return;
    }
    try {
      long now = System.nanoTime();
      boolean idle = now - lastTick > LONGEST_TASK_NANOS;
      workNanos += idle ? LONGEST_TASK_NANOS : now - lastTick;
      lastTick = now;
      if (wanted || workNanos > PATIENCE_NANOS) {
        boolean probe = now - lastProbe > PROBE_NANOS;
        lastProbe = probe ? now : lastProbe;
        for (int operation = 0; operation < OPERATIONS; operation++) {
          if (used[operation]
              && isPlain(operation)
              && (probe || rehearsals[operation] < REHEARSALS_TO_QUEUE)) {
            rehearse(operation, idle ? REHEARSALS_AFTER_IDLING : 1);
          }
          used[operation] = false;
        }
      }
    } finally {
      rehearsing.unlock();
    }
  }

  /** Rehearses until every operation is compiled or the time is up. */
  void finish(Duration limit) {
    long end = System.nanoTime() + limit.toNanos();
    rehearsing.lock();
    try {
      for (int operation = 0; operation < OPERATIONS; operation++) {
        while (isPlain(operation) && System.nanoTime() < end) {
          rehearse(operation, 1);
        }
      }
    } finally {
      rehearsing.unlock();
    }
  }

  private boolean isPlain(int operation) {
    return current[operation] instanceof ScalarKernel;
  }

  private void rehearse(int operation, int times) {
    for (int i = 0; i < times && isPlain(operation); i++) {
      rehearse(operation);
    }
  }

  /** Times a chain of steps that each take a fixed number of cycles, on any machine. */
  private long yardstick() {
    long start = System.nanoTime();
    long value = chain;
    for (int step = 0; step < CALLS_PER_REHEARSAL * COMPILED_STEPS_PER_CALL; step++) {
      value = (value ^ (value >>> 7)) * 0x9E3779B97F4A7C15L;
    }
    chain = value;
    return System.nanoTime() - start;
  }

  private void rehearse(int operation) {
    if (target == null) {
      target = Kernels.ofWidth(bits == 0 ? Kernels.nativeBits() : bits).withBlock(block);
    }
    Kernel vector = target;
    if (vector instanceof ScalarKernel) {
      return;
    }
    rehearsals[operation]++;
    long before = yardstick();
    long start = System.nanoTime();
    for (int call = 0; call < CALLS_PER_REHEARSAL; call++) {
      int size = 1 + (call & 3);
      float floor = call % 3 - 1;
      int width = 3 + 5 * (call % 5);
      switch (operation) {
        case ABOVE -> vector.above(floats, size, floats, floor, floatsOut);
        case ARGMAX -> vector.argmax(floats, size, floats, floatsOut);
        case COMBINE -> vector.combine(doubles, 8, size, doubles, doublesOut, width);
        case ADD_OUTER -> vector.addOuter(doublesOut, 8, size, doubles, doubles, width);
        case GRAM -> vector.gram(floats, 0, size, whole, 1, floor);
        case GRAM_IN_SPANS -> vector.gram(floats, call & 1, size, inSpans, 1, floor);
        case DESCEND -> vector.descend(inSpans, lanes);
        case OUTSIDE -> vector.outside(doubles, 0, core);
        default -> vector.product(doubles, doubles, doublesOut, BATCH, size, 16);
      }
    }
    long taken = System.nanoTime() - start;
    // Of two yardsticks, one may have been held up. The first ones run uncompiled themselves.
    if (taken < Math.min(before, yardstick()) && rehearsals[operation] > REHEARSALS_TO_QUEUE / 4) {
      current[operation] = vector;
    }
  }

  private Kernel use(int operation) {
    if (!used[operation]) {
      used[operation] = true;
    }
    return current[operation];
  }

  /** The vector kernel once every operation runs on it, and until then this wrapper. */
  Kernel orCompiled() {
    for (int operation = 0; operation < OPERATIONS; operation++) {
      if (isPlain(operation)) {
        return this;
      }
    }
    return current[0];
  }

  @Override
  public long above(float[] tile, int columns, float[] direction, float floor, float[] scores) {
    return use(ABOVE).above(tile, columns, direction, floor, scores);
  }

  @Override
  public int argmax(float[] tile, int columns, float[] direction, float[] scores) {
    return use(ARGMAX).argmax(tile, columns, direction, scores);
  }

  @Override
  public void gram(float[] tile, int from, int to, GramBatch batch, int count, float slack) {
    use(batch.resumable ? GRAM_IN_SPANS : GRAM).gram(tile, from, to, batch, count, slack);
  }

  @Override
  public void descend(GramBatch scores, GradientLanes lanes) {
    use(DESCEND).descend(scores, lanes);
  }

  @Override
  public void product(double[] left, double[] right, double[] out, int rows, int depth, int width) {
    use(PRODUCT).product(left, right, out, rows, depth, width);
  }

  @Override
  public void combine(
      double[] matrix, int stride, int rows, double[] weights, double[] sum, int width) {
    use(COMBINE).combine(matrix, stride, rows, weights, sum, width);
  }

  @Override
  public void addOuter(
      double[] matrix, int stride, int rows, double[] left, double[] right, int width) {
    use(ADD_OUTER).addOuter(matrix, stride, rows, left, right, width);
  }

  @Override
  public long outside(double[] cells, int from, Core core) {
    return use(OUTSIDE).outside(cells, from, core);
  }

  @Override
  public int bits() {
    int widest = 0;
    for (Kernel kernel : current) {
      widest = Math.max(widest, kernel.bits());
    }
    return widest;
  }
}

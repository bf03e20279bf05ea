package dev.hyperhull.perf;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Kernels;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A scan for one direction, each call on {@code bytes} of tiles. perf/kernels turns the times into
 * rates.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(5)
@Warmup(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 2, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Thread)
public class KernelBenchmark {
  @Param("36")
  public int columns;

  @Param("32768")
  public int bytes;

  @Param("vector")
  public String kernel;

  private Kernel chosen;
  private float[][] tiles;
  private float[] direction;
  private final float[] scores = new float[Kernel.TILE];

  @Setup
  public void setUp() {
    chosen = kernel.equals("scalar") ? Kernels.scalar() : Kernels.ofWidth(Kernels.nativeBits());
    tiles =
        random(Math.max(1, bytes / (columns * Kernel.TILE * Float.BYTES)), columns * Kernel.TILE);
    direction = random(1, columns)[0];
  }

  private static float[][] random(int rows, int length) {
    SplittableRandom random = new SplittableRandom(length);
    float[][] values = new float[rows][length];
    for (float[] row : values) {
      for (int i = 0; i < length; i++) {
        row[i] = random.nextFloat() - 0.5f;
      }
    }
    return values;
  }

  @Benchmark
  public int argmax() {
    int lanes = 0;
    for (float[] tile : tiles) {
      lanes += chosen.argmax(tile, columns, direction, scores);
    }
    return lanes;
  }
}

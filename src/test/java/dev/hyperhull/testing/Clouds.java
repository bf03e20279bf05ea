package dev.hyperhull.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.Hull;
import dev.hyperhull.HullOptions;
import dev.hyperhull.HullResult;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.KernelWidth;
import dev.hyperhull.PointSet;
import dev.hyperhull.Solver;
import dev.hyperhull.TuningProfile;
import dev.hyperhull.Verification;
import dev.hyperhull.numeric.kernel.Kernels;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded inputs, and short ways to run the engine on them. */
public final class Clouds {
  private static final double[] SIZES = {
    0, Double.MIN_VALUE, 1e-310, 1e-300, 1e-150, 1e-13, 1, 3, 1e11, 1e150, 1e300
  };

  private Clouds() {}

  public static double[][] of(int rows, int columns, DoubleSupplier cell) {
    double[][] points = new double[rows][columns];
    for (double[] point : points) {
      Arrays.setAll(point, column -> cell.getAsDouble());
    }
    return points;
  }

  public static double[][] gaussian(long seed, int rows, int columns) {
    return of(rows, columns, new Random(seed)::nextGaussian);
  }

  public static double[][] sphere(long seed, int rows, int columns) {
    double[][] points = gaussian(seed, rows, columns);
    for (double[] point : points) {
      double norm = Math.sqrt(dot(point, point));
      Arrays.setAll(point, column -> point[column] / norm);
    }
    return points;
  }

  /**
   * Up to 40 points of a small lattice in up to 6 columns; a third of them lie in a slanted flat.
   */
  public static double[][] lattice(Random random) {
    int side = 2 + random.nextInt(4);
    double[][] points =
        of(1 + random.nextInt(40), 1 + random.nextInt(5), () -> random.nextInt(side));
    if (random.nextInt(3) > 0) {
      return points;
    }
    double[][] map = of(points[0].length + 1, points[0].length, () -> random.nextInt(5) - 2);
    return Arrays.stream(points)
        .map(point -> Arrays.stream(map).mapToDouble(row -> dot(row, point)).toArray())
        .toArray(double[][]::new);
  }

  /** Sources first, then blends of four of them each. */
  public static double[][] blends(Random random, int rows, int columns, int sources) {
    double[][] points = of(rows, columns, random::nextDouble);
    for (int row = sources; row < rows; row++) {
      double[] weights = random.doubles(4).toArray();
      double total = Arrays.stream(weights).sum();
      int[] parts = random.ints(0, sources).distinct().limit(4).toArray();
      Arrays.setAll(
          points[row],
          j ->
              IntStream.range(0, 4)
                  .mapToDouble(i -> weights[i] / total * points[parts[i]][j])
                  .sum());
    }
    return points;
  }

  /** Row i lies around centre i modulo their count. */
  public static double[][] clusters(Random random, int rows, int columns, int count) {
    double[][] centres = of(count, columns, () -> 30 * random.nextGaussian());
    double[][] points = new double[rows][columns];
    for (int row = 0; row < rows; row++) {
      double[] centre = centres[row % count];
      Arrays.setAll(points[row], j -> centre[j] + random.nextGaussian());
    }
    return points;
  }

  /** Gaussian rows, each times a lognormal factor. */
  public static double[][] variedNorms(Random random, int rows, int columns) {
    double[][] points = new double[rows][columns];
    for (double[] point : points) {
      double factor = Math.exp(0.7 * random.nextGaussian());
      Arrays.setAll(point, _ -> factor * random.nextGaussian());
    }
    return points;
  }

  public static double[][] walk(Random random, int rows, int columns) {
    double[][] points = new double[rows][columns];
    for (int row = 1; row < rows; row++) {
      double[] last = points[row - 1];
      Arrays.setAll(points[row], j -> last[j] + random.nextGaussian());
    }
    return points;
  }

  public static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(j -> a[j] * b[j]).sum();
  }

  public static double[][] concat(double[][]... parts) {
    return Arrays.stream(parts).flatMap(Arrays::stream).toArray(double[][]::new);
  }

  public static double[][] pick(double[][] points, long[] rows) {
    return Arrays.stream(rows).mapToObj(row -> points[(int) row]).toArray(double[][]::new);
  }

  public static HullResult search(double[][] points, HullOptions options) {
    try (PointSet set = PointSet.of(points)) {
      return Hyperhull.vertices(set, options);
    }
  }

  public static long[] vertices(double[][] points) {
    return search(points, HullOptions.defaults()).vertices();
  }

  public static Hull hull(double[][] points, HullOptions options) {
    try (PointSet set = PointSet.of(points)) {
      return Hull.of(set, options);
    }
  }

  /** Searches with certificates, and fails unless they prove the answer. */
  public static HullResult proved(double[][] points, HullOptions options) {
    try (PointSet set = PointSet.of(points)) {
      return proved(set, options);
    }
  }

  public static HullResult proved(PointSet set, HullOptions options) {
    try {
      ByteArrayOutputStream proof = new ByteArrayOutputStream();
      HullResult result = Hyperhull.certify(set, options, proof);
      Verification verification =
          Hyperhull.verify(set, new ByteArrayInputStream(proof.toByteArray()));
      assertTrue(verification.holds(), verification::toString);
      assertArrayEquals(result.vertices(), verification.vertices());
      assertEquals(result.tolerance(), verification.tolerance());
      return result;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Every combination of schedule, width, solver and profile that must give the same answer. */
  public static List<HullOptions> variations(HullOptions base) {
    List<HullOptions> all = new ArrayList<>();
    IntStream.of(1, 2, 8).forEach(threads -> all.add(base.toBuilder().threads(threads).build()));
    for (KernelWidth width : KernelWidth.values()) {
      boolean emulated =
          width.name().startsWith("BITS")
              && Integer.parseInt(width.toString()) > Kernels.nativeBits();
      if (!emulated) {
        all.add(base.toBuilder().kernel(width).build());
      }
    }
    Stream.of(Solver.PROJECTED_GRADIENT, Solver.ACTIVE_SET)
        .forEach(solver -> all.add(base.toBuilder().solver(solver).build()));
    all.add(base.toBuilder().profile(TuningProfile.of(KernelWidth.AUTO, 2, 16, 1, 1)).build());
    all.add(base.toBuilder().profile(TuningProfile.of(KernelWidth.AUTO, 2, 8192, 64, 500)).build());
    return all;
  }

  /**
   * The bytes that an action allocates on this thread, once it has stopped allocating or time is
   * up.
   */
  public static long warmAllocation(Runnable action) {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long bytes = Long.MAX_VALUE;
    for (long end = System.nanoTime() + 60_000_000_000L; bytes > 0 && System.nanoTime() < end; ) {
      long before = threads.getCurrentThreadAllocatedBytes();
      action.run();
      bytes = threads.getCurrentThreadAllocatedBytes() - before;
    }
    return bytes;
  }

  /** Shares that sum to 1, most of them tiny: the larger the power, the tinier. */
  public static double[][] sparseShares(Random random, int rows, int columns, double power) {
    double[][] points = of(rows, columns, () -> Math.pow(random.nextDouble(), power));
    for (double[] point : points) {
      double sum = Arrays.stream(point).sum();
      Arrays.setAll(point, j -> point[j] / sum);
    }
    return points;
  }

  /** Gaussian rows of a low rank, rounded to float32. */
  public static double[][] roundedFlat(Random random, int rows, int rank, int columns) {
    double[][] points =
        LowCloud.mapped(
            of(rows, rank, random::nextGaussian), of(columns, rank, random::nextGaussian));
    Arrays.stream(points).forEach(point -> Arrays.setAll(point, j -> (float) point[j]));
    return points;
  }

  /** Gaussian rows, of which a few are far out in one cell or in all. */
  public static double[][] withOutliers(Random random, int rows, int columns) {
    double[][] points = of(rows, columns, random::nextGaussian);
    points[random.nextInt(rows)][0] = 999_999_999;
    Arrays.setAll(points[random.nextInt(rows)], _ -> 1e6 * random.nextGaussian());
    return points;
  }

  /** Lognormal columns, whose tails point up and down by turns. */
  public static double[][] longTails(Random random, int rows, int columns) {
    double[][] points = of(rows, columns, () -> Math.exp(1.8 * random.nextGaussian()));
    for (double[] point : points) {
      Arrays.setAll(point, j -> j % 2 == 0 ? point[j] : 7 - point[j]);
    }
    return points;
  }

  /** A few rows whose columns each take a few sizes from 1e-324 to 1e300. */
  public static double[][] wild(Random random) {
    double[][] rows =
        new double[4 + random.nextInt(9)][2 + random.nextInt(random.nextInt(4) == 0 ? 5 : 2)];
    for (int column = 0; column < rows[0].length; column++) {
      double sign = random.nextInt(3) - 1;
      double[] levels =
          random.nextInt(3) == 0
              ? new double[] {0, 1, 2, 3}
              : random
                  .ints(2 + random.nextInt(3), 0, SIZES.length)
                  .mapToDouble(i -> SIZES[i] * (sign != 0 ? sign : 2 * random.nextInt(2) - 1))
                  .toArray();
      for (double[] row : rows) {
        row[column] = levels[random.nextInt(levels.length)];
      }
    }
    return rows;
  }
}

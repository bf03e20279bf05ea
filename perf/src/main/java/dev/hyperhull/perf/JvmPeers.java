package dev.hyperhull.perf;

import com.github.quickhull3d.Point3d;
import com.github.quickhull3d.QuickHull3D;
import dev.hyperhull.Hyperhull;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.ToIntFunction;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * Prints the time of one Gaussian hull beside JTS in the plane and quickhull3d in space. All start
 * from arrays of rows.
 */
public final class JvmPeers {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final long NANOS_PER_SIDE = 2_000_000_000L;

  /** The rows of all groups of one size, which is more than a branch predictor can learn. */
  private static final int ROWS = 200_000;

  /** The best pass over all groups, for each group; and the sum of their vertex counts. */
  private record Pass(double micros, long bytes, long vertices) {}

  private JvmPeers() {}

  public static void main(String[] arguments) {
    System.out.println("| points | Hyperhull | garbage | peer | ratio |\n|---|---|---|---|---|");
    Random random = new Random(1);
    for (int columns = 2; columns <= 3; columns++) {
      for (int rows : new int[] {10, 100, 1000, 100_000}) {
        double[][][] groups = new double[ROWS / rows][rows][columns];
        Arrays.stream(groups)
            .flatMap(Arrays::stream)
            .forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
        Pass theirs = best(groups, columns == 2 ? JvmPeers::jts : JvmPeers::quickhull3d);
        Pass ours = best(groups, points -> Hyperhull.vertices(points).length);
        if (ours.vertices != theirs.vertices) {
          throw new IllegalStateException("the vertex counts differ at " + rows + " x " + columns);
        }
        System.out.printf(
            Locale.ROOT,
            "| %,d × %d | %,.2f µs | %.1f KB | %s, %,.2f µs | %.1f× |%n",
            rows,
            columns,
            ours.micros,
            ours.bytes / 1e3,
            columns == 2 ? "JTS" : "quickhull3d",
            theirs.micros,
            theirs.micros / ours.micros);
      }
    }
  }

  private static int jts(double[][] points) {
    Coordinate[] coordinates = new Coordinate[points.length];
    Arrays.setAll(coordinates, i -> new Coordinate(points[i][0], points[i][1]));
    return new ConvexHull(coordinates, FACTORY).getConvexHull().getNumPoints() - 1;
  }

  private static int quickhull3d(double[][] points) {
    Point3d[] copies = new Point3d[points.length];
    Arrays.setAll(copies, i -> new Point3d(points[i][0], points[i][1], points[i][2]));
    return new QuickHull3D(copies).getNumVertices();
  }

  private static Pass best(double[][][] groups, ToIntFunction<double[][]> hull) {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Pass best = new Pass(Double.POSITIVE_INFINITY, 0, 0);
    for (long end = System.nanoTime() + NANOS_PER_SIDE; System.nanoTime() < end; ) {
      long bytes = threads.getCurrentThreadAllocatedBytes();
      long start = System.nanoTime();
      long vertices = 0;
      for (double[][] group : groups) {
        vertices += hull.applyAsInt(group);
      }
      double micros = (System.nanoTime() - start) / 1e3 / groups.length;
      if (micros < best.micros) {
        best =
            new Pass(
                micros,
                (threads.getCurrentThreadAllocatedBytes() - bytes) / groups.length,
                vertices);
      }
    }
    return best;
  }
}

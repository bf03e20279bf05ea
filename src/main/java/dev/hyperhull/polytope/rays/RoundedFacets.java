package dev.hyperhull.polytope.rays;

import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The facets of points that were rounded off their planes. A point y is the row (1, y), so a ray is
 * a plane. A height that the noise could explain counts as zero. That is a guess, so the caller
 * must check the facets.
 *
 * @param vertices by facet, its points, ascending
 * @param planes by facet, a level and then a normal, with heights that are positive inside and no
 *     entry over 1
 */
public record RoundedFacets(int[][] vertices, double[][] planes) {
  /**
   * Finds the facets; null if the guesses do not fit together.
   *
   * @param coordinates one point after another, within the cube [-1, 1]^d
   * @param order in which to add them, starting with a simplex around the origin
   * @param noise how far a point may lie from where it was meant to
   */
  public static @Nullable RoundedFacets of(
      double[] coordinates, int[] order, double noise, IntConsumer limit, Workers workers) {
    int dimension = coordinates.length / order.length;
    double[] cells = new double[order.length * (dimension + 1)];
    for (int row = 0; row < order.length; row++) {
      cells[row * (dimension + 1)] = 1;
      System.arraycopy(
          coordinates, order[row] * dimension, cells, row * (dimension + 1) + 1, dimension);
    }
    Planes planes = new Planes(cells, dimension + 1, noise);
    List<Ray> rays = DoubleDescription.rays(planes, 0, limit, workers);
    if (rays == null) {
      return null;
    }
    for (Ray ray : rays) {
      workers.checkpoint();
      planes.fit(ray);
    }
    return new RoundedFacets(
        rays.stream().map(ray -> ray.rowsAmong(order)).toArray(int[][]::new),
        rays.stream().map(ray -> ray.vector).toArray(double[][]::new));
  }

  private static final class Planes extends RayArithmetic {
    private final double noise;
    private final int[] columns;
    private double[] work = {};

    Planes(double[] cells, int width, double noise) {
      super(cells, width);
      this.noise = noise;
      columns = new int[width];
    }

    /** More points give a wider base, so a plane is fitted again when they have grown by half. */
    @Override
    boolean solve(Ray ray) {
      boolean stale = 2 * ray.rowCount > 3 * ray.solvedFrom;
      if (stale) {
        fit(ray);
      }
      return stale;
    }

    /** Eliminates on the greatest entry that is left, which picks a wide simplex of the points. */
    void fit(Ray ray) {
      int length = ray.rowCount * width;
      work = work.length < length ? new double[2 * length] : work;
      for (int i = 0; i < ray.rowCount; i++) {
        System.arraycopy(cells, ray.rows[i] * width, work, i * width, width);
      }
      int best = 0;
      double least = 1;
      int free = width * (width - 1) / 2;
      for (int step = 0; step < width - 1; step++) {
        columns[step] = best % width;
        free -= columns[step];
        least = Math.min(least, Math.abs(work[best]));
        best = eliminate(step * width, best - columns[step], columns[step], length);
      }
      Arrays.fill(ray.vector, 0);
      ray.vector[Math.clamp(free, 0, width - 1)] = 1;
      for (int step = width - 2; step >= 0; step--) {
        ray.vector[columns[step]] =
            -Vectors.dot(work, step * width, ray.vector, 0, width)
                / work[step * width + columns[step]];
      }
      double inward = Math.signum(ray.vector[0]);
      for (int k = 0; k < width; k++) {
        ray.vector[k] *= inward;
      }
      normalize(ray, noise / least * greatest(ray.vector));
      ray.solvedFrom = ray.rowCount;
    }

    /** Moves the pivot's row to its place, clears its column below, and returns the next pivot. */
    private int eliminate(int place, int from, int column, int length) {
      for (int k = 0; k < width; k++) {
        double entry = work[place + k];
        work[place + k] = work[from + k];
        work[from + k] = entry;
      }
      double scale = 1 / work[place + column];
      int best = place + width;
      double most = 0;
      for (int at = place + width; at < length; at += width) {
        double factor = work[at + column] * scale;
        for (int k = 1; k < width; k++) {
          double entry = k == column ? 0 : work[at + k] - factor * work[place + k];
          work[at + k] = entry;
          best = Math.abs(entry) > most ? at + k : best;
          most = Math.abs(entry) > most ? Math.abs(entry) : most;
        }
        work[at] = 0;
      }
      return best;
    }

    @Override
    int side(Ray ray, int row) {
      return 0;
    }

    @Override
    boolean fits(Ray ray) {
      return ray.rowCount >= width - 1
          && (ray.isSimple() ? ray.degree == width - 1 : ray.degree >= width - 1);
    }
  }
}

package dev.hyperhull.search.enclose;

import static dev.hyperhull.tuning.EncloseTuning.RAY_SWEEPS;
import static dev.hyperhull.tuning.RouteTuning.MANY_DIMENSIONS;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.EnclosureBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.RowOrder;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.Neighbourhoods;
import dev.hyperhull.search.index.PositionSet;
import dev.hyperhull.search.index.TileOrder;
import dev.hyperhull.search.index.TileTree;
import dev.hyperhull.search.whiten.AffineFrame;
import dev.hyperhull.search.whiten.WhitenedRows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Distinct rows in whitened float32 coordinates, by position in their tree.
 *
 * @param points row-major
 * @param rays lifted, each as long as its axis's range
 * @param live the positions not yet known to be inside
 */
public record Candidates(
    AffineFrame frame,
    int[] rows,
    float[] points,
    double[][] rays,
    TileTree tree,
    PositionSet live) {
  /**
   * Indexes whitened rows for scans by one probe, or in shells around these parts for shared scans.
   * It takes over their points and reorders them, so the caller must not use those again.
   */
  public static Candidates of(
      AffineFrame frame,
      Scale scale,
      WhitenedRows whitened,
      @Nullable Neighbourhoods parts,
      Workers workers) {
    int count = whitened.size();
    int dimension = frame.rank();
    int[] order =
        parts == null
            ? TileOrder.of(whitened.points(), count, dimension, workers)
            : TileOrder.inShells(whitened.points(), parts, dimension, workers);
    float[] points = whitened.points();
    RowOrder.apply(order, points, dimension, workers::checkpoint);
    int[] rows = new int[count];
    Arrays.setAll(rows, position -> whitened.rows()[order[position]]);
    TileTree tree = new TileTree(points, count, count, dimension, workers);
    if (parts != null && (dimension < MANY_DIMENSIONS || parts.centres().length > 1)) {
      tree.centreOn(parts.centresByTile(order), workers);
    }
    return new Candidates(frame, rows, points, frame.rays(scale), tree, PositionSet.all(tree));
  }

  /** The same with a ball of this radius about the origin in their hull, if that is larger. */
  public Candidates withInradius(double radius) {
    return radius > frame.inradius()
        ? new Candidates(frame.withInradius(radius), rows, points, rays, tree, live)
        : this;
  }

  public int dimension() {
    return frame.rank();
  }

  float norm(int position) {
    return tree.pointNorm(position);
  }

  /**
   * The lead along a direction that proves a vertex: the frame's own, and what the rays can add to
   * a rival. Clearing the direction on a ray's axis changes no lead by more than that ray's gain.
   */
  double margin(float[] direction) {
    double margin = frame.vertexLead(direction);
    for (double[] ray : rays) {
      margin +=
          Math.max(0, gain(ray, direction)) + EnclosureBounds.rayError(dimension(), frame.error());
    }
    return margin;
  }

  static double gain(double[] ray, float[] direction) {
    double gain = 0;
    for (int j = 0; j < direction.length; j++) {
      gain += ray[j] * direction[j];
    }
    return gain;
  }

  /** Turns a vector until it has next to no part along any ray. */
  void turnFromRays(float[] direction) {
    for (int sweep = 0; sweep < RAY_SWEEPS; sweep++) {
      for (double[] ray : rays) {
        double share = gain(ray, direction) / Vectors.dot(ray, 0, ray, 0, direction.length);
        for (int j = 0; share > 0 && j < direction.length; j++) {
          direction[j] -= (float) (share * ray[j]);
        }
      }
    }
  }
}

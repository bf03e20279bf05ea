package dev.hyperhull.search.screen;

import dev.hyperhull.search.space.Scale;
import dev.hyperhull.search.space.Selection;
import dev.hyperhull.search.space.TileOrder;
import dev.hyperhull.search.space.TileTree;
import dev.hyperhull.search.space.Workers;

/**
 * Distinct rows in whitened float32 coordinates, by position in their tree.
 *
 * @param points row-major
 * @param rays lifted, each as long as its axis's range
 * @param live the positions not yet known to be inside
 */
record Candidates(
    Frame frame, int[] rows, float[] points, double[][] rays, TileTree tree, Selection live) {
  /** Indexes whitened rows for scans by one probe, or in shells for shared scans. */
  static Candidates of(
      Frame frame, Scale scale, WhitenedRows whitened, boolean shells, Workers workers) {
    int count = whitened.size();
    int dimension = frame.rank();
    WhitenedRows ordered =
        whitened.pick(
            shells
                ? TileOrder.inShells(whitened.points(), count, dimension, workers)
                : TileOrder.of(whitened.points(), count, dimension, workers),
            workers);
    TileTree tree = new TileTree(ordered.points(), count, count, dimension, workers);
    return new Candidates(
        frame, ordered.rows(), ordered.points(), frame.rays(scale), tree, Selection.all(tree));
  }

  int dimension() {
    return frame.rank();
  }

  float norm(int position) {
    return tree.pointNorm(position);
  }

  /**
   * The lead along a direction that proves a vertex: the blur, and what the rays can add to a
   * rival.
   */
  double margin(float[] direction) {
    double margin = frame.blur();
    for (double[] ray : rays) {
      margin += Math.max(0, gain(ray, direction)) + frame.error();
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
}

package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.BINS_PER_VERTEX;

import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.BitSet;

/**
 * Rules out most rows as rivals of any vertex, by where they fall along one slanted line.
 *
 * <p>Let a vertex lead all other vertices by L. A blend of vertices that it leads by less than t
 * gives the others a weight of under t / L in all. So on any line, that blend falls within t / L of
 * the hull's length from the vertex. The line is cut into bins, and those that are so near a vertex
 * are marked.
 */
final class RivalScreen {
  /** Slopes with no simple ratios, which sum to under 1. */
  private static final double[] SLOPES = {0.4142136, 0.3090170, 0.2679492};

  /**
   * A place errs by a few roundings of its 2^26 bins at most, which is far under this share of one.
   */
  private static final double PADDING = 0x1p-10;

  private static final int MOST_BINS = 1 << 26;

  private final double[] low;
  private final double[] slopes = new double[3];
  private final int bins;
  private final BitSet marked;

  /**
   * The screen for the vertices of a hull.
   *
   * @param shares by vertex, t / L; 0 to catch only the vertex's repeats
   */
  RivalScreen(PackedPoints vertices, float[] shares) {
    BoundingBox box = vertices.bounds();
    low = box.low();
    bins = (int) Math.min((long) BINS_PER_VERTEX * vertices.size(), MOST_BINS);
    for (int axis = 0; axis < low.length; axis++) {
      slopes[axis] = SLOPES[axis] * bins / (box.high()[axis] - low[axis]);
    }
    marked = new BitSet(bins);
    double widths = 0;
    for (int vertex = 0; vertex < shares.length && widths < bins * 4.0; vertex++) {
      double place = place(vertices, vertex);
      double width = (double) shares[vertex] * bins + PADDING;
      marked.set((int) Math.max(0, place - width), (int) Math.min(bins, place + width + 1));
      widths += width;
    }
    if (widths >= bins * 4.0) {
      marked.set(0, bins);
    }
  }

  private double place(PackedPoints points, int point) {
    int last = low.length - 1;
    return slopes[0] * (points.get(point, 0) - low[0])
        + slopes[1] * (points.get(point, 1) - low[1])
        + slopes[2] * (points.get(point, last) - low[last]);
  }

  /** Those of some points in the hull that may be rivals or repeats. */
  int[] suspects(PackedPoints points) {
    return RowLists.at(
        RowLists.upTo(points.size()), point -> marked.get((int) place(points, point)));
  }
}

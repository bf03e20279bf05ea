package dev.hyperhull.polytope.low;

import java.util.function.IntConsumer;

/**
 * A convex polygon. Its vertices run counter-clockwise from the least one, by x and then by y, and
 * edge i leads from vertex i to the next.
 *
 * @param turn the greatest vertex, where the lower chain ends and the upper one begins
 */
public record Polygon(PackedPoints vertices, int turn) implements Boundary {
  @Override
  public int facets() {
    return vertices.size();
  }

  public int next(int vertex) {
    return vertex + 1 == facets() ? 0 : vertex + 1;
  }

  public int previous(int vertex) {
    return (vertex == 0 ? facets() : vertex) - 1;
  }

  @Override
  public int corner(int facet, int corner) {
    return corner == 0 ? facet : next(facet);
  }

  @Override
  public int across(int facet, int corner) {
    return corner == 0 ? next(facet) : previous(facet);
  }

  @Override
  public void forNeighbours(int vertex, IntConsumer action) {
    action.accept(previous(vertex));
    action.accept(next(vertex));
  }

  /** The edge of the upper or the lower chain that spans an x within the polygon's range. */
  int edgeAt(double x, boolean upper) {
    double[] coordinates = vertices.coordinates();
    double sign = upper ? -1 : 1;
    int edge = upper ? turn : 0;
    for (int left = upper ? facets() - turn : turn; left > 1; left -= left >>> 1) {
      int half = left >>> 1;
      // The sign bit of the difference, where a branch would be mispredicted half of the time.
      long past = Double.doubleToRawLongBits(sign * (x - coordinates[2 * (edge + half)]) + 0.0);
      edge += half & ~(int) (past >> 63);
    }
    return edge;
  }
}

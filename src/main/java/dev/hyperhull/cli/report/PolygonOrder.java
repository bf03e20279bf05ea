package dev.hyperhull.cli.report;

import dev.hyperhull.numeric.exact.Rational;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Orders the vertices of a hull in the plane, in exact arithmetic, since they may be almost in
 * line.
 */
final class PolygonOrder {
  private record Corner(long row, Rational x, Rational y) {}

  private PolygonOrder() {}

  /** The vertices counter-clockwise, from the lowest of the leftmost on. */
  static long[] counterClockwise(VertexListing found) {
    List<Corner> corners = new ArrayList<>();
    for (long row : found.result().vertices()) {
      Rational[] point = found.exactly(row);
      corners.add(new Corner(row, point[0], point[1]));
    }
    corners.sort(Comparator.comparing(Corner::x).thenComparing(Corner::y));
    List<Corner> lower = new ArrayList<>();
    List<Corner> upper = new ArrayList<>();
    for (Corner corner : corners) {
      (isLeftOf(corners.getFirst(), corners.getLast(), corner) ? upper : lower).add(corner);
    }
    lower.addAll(upper.reversed());
    return lower.stream().mapToLong(Corner::row).toArray();
  }

  private static boolean isLeftOf(Corner from, Corner to, Corner point) {
    Rational across = to.x.subtract(from.x).multiply(point.y.subtract(from.y));
    return across.compareTo(to.y.subtract(from.y).multiply(point.x.subtract(from.x))) > 0;
  }
}

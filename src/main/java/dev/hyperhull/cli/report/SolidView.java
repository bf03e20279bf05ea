package dev.hyperhull.cli.report;

import dev.hyperhull.HullOptions;
import dev.hyperhull.HullSurface;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.numeric.kernel.Vectors;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A hull in space, in its box. It is drawn as if of glass, and {@code picture.js} turns and shades
 * it.
 */
final class SolidView {
  /** The directions to the right and upward, where the box is the unit cube. */
  private static final double[] RIGHT = {0.866, 0.5, 0};

  private static final double[] UP = {-0.211, 0.366, 0.906};

  /** The corners of each side of the box, as bits. */
  private static final int[][] SIDES = {
    {0, 2, 6, 4}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 3, 7, 6}, {0, 1, 3, 2}, {4, 5, 7, 6}
  };

  /** The column that each axis shows; the last axis points upward. */
  private final int[] columns;

  private final double[] low = new double[3];
  private final double[] high = new double[3];
  private final double[][] vertices;
  private final HullSurface surface;
  private final boolean frontier;

  /** The view of some vertices, in a box that holds the other points too. */
  SolidView(List<double[]> vertices, List<double[]> all, HullOptions options, int[] columns) {
    this.columns = columns;
    for (int axis = 0; axis < 3; axis++) {
      int column = columns[axis];
      low[axis] = all.stream().mapToDouble(point -> point[column]).min().orElseThrow();
      high[axis] = all.stream().mapToDouble(point -> point[column]).max().orElseThrow();
    }
    this.vertices = vertices.stream().map(this::inCube).toArray(double[][]::new);
    frontier = options.minimize().length + options.maximize().length > 0;
    try (PointSet points = PointSet.of(vertices.toArray(double[][]::new))) {
      surface =
          Hyperhull.surface(
              points,
              HullOptions.builder()
                  .minimize(options.minimize())
                  .maximize(options.maximize())
                  .build());
    }
  }

  private double[] inCube(double[] point) {
    double[] scaled = new double[3];
    Arrays.setAll(
        scaled,
        j ->
            high[j] / 2 > low[j] / 2
                ? (point[columns[j]] / 2 - low[j] / 2) / (high[j] / 2 - low[j] / 2)
                : 0);
    return scaled;
  }

  double[] project(double[] point) {
    return seen(inCube(point));
  }

  private static double[] seen(double... inCube) {
    return new double[] {along(RIGHT, inCube), along(UP, inCube), inCube[0], inCube[1], inCube[2]};
  }

  private static double along(double[] direction, double[] point) {
    return Vectors.dot(direction, 0, point, 0, 3);
  }

  /** A picture with the box, and the ranges and names of its three axes. */
  Plot box(List<String> names) {
    List<double[]> corners =
        IntStream.range(0, 8).mapToObj(i -> seen(i & 1, i >> 1 & 1, i >> 2)).toList();
    Plot plot = new Plot("The hull as a solid", corners).keepingShape();
    for (int side = 0; side < SIDES.length; side++) {
      double[] inward = new double[3];
      inward[side / 2] = side % 2 == 0 ? 1 : -1;
      plot.polygon(
          Arrays.stream(SIDES[side]).mapToObj(corners::get).toList(), facing("frame", inward));
    }
    for (int axis = 0; axis < 3; axis++) {
      for (double share : new double[] {0.05, 0.5, 0.95}) {
        double[] place = {axis == 1 ? 1 : 0, 0, 0};
        place[axis] = share;
        String text =
            share == 0.5 ? names.get(columns[axis]) : bound(share < 0.5 ? low : high, axis);
        plot.axisText(seen(place), axis, share == 0.5 ? "name" : "tick", text);
      }
    }
    return plot;
  }

  private static String facing(String kind, double[] normal) {
    return Figures.format(
        "class=\"%s\" data-normal=\"%.3f %.3f %.3f\"", kind, normal[0], normal[1], normal[2]);
  }

  private String bound(double[] ends, int axis) {
    double span = high[axis] / 2 - low[axis] / 2;
    double more = span > 0 ? Math.clamp(Math.log10(Math.abs(ends[axis]) / span) + 1, 0, 12) : 0;
    return Figures.shortest(
        BigDecimal.valueOf(ends[axis]).round(new MathContext(3 + (int) more)).doubleValue());
  }

  /** Draws the facets. Those of a frontier enclose nothing, and so show from both sides. */
  void draw(Plot plot) {
    for (int facet = 0; facet < surface.facetCount(); facet++) {
      int[] face = surface.facet(facet);
      List<double[]> corners =
          Arrays.stream(face).mapToObj(vertex -> seen(vertices[vertex])).toList();
      if (face.length == 2) {
        plot.curve(corners, "line");
      } else if (face.length > 2) {
        plot.polygon(corners, facing(frontier ? "face open" : "face", normal(face)));
      }
    }
  }

  /** The outward unit normal in the cube. */
  private double[] normal(int[] face) {
    double[] sum = new double[3];
    for (int i = 0; i < face.length; i++) {
      double[] turn = Vectors.cross(vertices[face[i]], vertices[face[(i + 1) % face.length]]);
      Vectors.addScaled(turn, 1, sum, 3);
    }
    // Two columns that change places mirror the faces.
    int turn = columns[1] == (columns[0] + 1) % 3 ? 1 : -1;
    double length = turn * Math.max(Double.MIN_NORMAL, Vectors.norm(sum, 3));
    return Arrays.stream(sum).map(entry -> entry / length).toArray();
  }
}

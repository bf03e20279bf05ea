package dev.hyperhull.cli.report;

import dev.hyperhull.HullOptions;
import dev.hyperhull.HullSurface;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.numeric.kernel.Vectors;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A hull in space as a shaded solid in its box, seen from above one corner. */
final class SolidView {
  /** The directions to the right, upward and toward the eye, where the box is the unit cube. */
  private static final double[] RIGHT = {0.866, 0.5, 0};

  private static final double[] UP = {-0.211, 0.366, 0.906};
  private static final double[] EYE = Vectors.cross(RIGHT, UP);
  private static final double[] LIGHT = {0.15, -0.62, 0.77};

  private final double[] low = new double[3];
  private final double[] high = new double[3];
  private final double[][] vertices;
  private final HullSurface surface;
  private final boolean frontier;

  /** The view of some vertices, in a box that holds the other points too. */
  SolidView(List<double[]> vertices, List<double[]> all, HullOptions options) {
    for (int axis = 0; axis < 3; axis++) {
      int column = axis;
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
                ? (point[j] / 2 - low[j] / 2) / (high[j] / 2 - low[j] / 2)
                : 0);
    return scaled;
  }

  double[] project(double[] point) {
    return seen(inCube(point));
  }

  private static double[] seen(double... inCube) {
    return new double[] {along(RIGHT, inCube), along(UP, inCube)};
  }

  private static double along(double[] direction, double[] point) {
    return Vectors.dot(direction, 0, point, 0, 3);
  }

  /** A picture with the far sides of the box, and the ranges and names of its three axes. */
  Plot box(List<String> names) {
    List<double[]> corners =
        IntStream.range(0, 8).mapToObj(i -> seen(i & 1, i >> 1 & 1, i >> 2)).toList();
    Plot plot = new Plot("The hull as a solid", corners).keepingShape();
    for (int[] side : new int[][] {{0, 1, 3, 2}, {0, 2, 6, 4}, {2, 3, 7, 6}}) {
      plot.polygon(Arrays.stream(side).mapToObj(corners::get).toList(), "class=\"frame\"");
    }
    for (int axis = 0; axis < 3; axis++) {
      for (double share : new double[] {0.05, 0.5, 0.95}) {
        double[] label = {axis == 1 ? 1 : 0, 0, 0};
        label[axis] = share;
        String text = share == 0.5 ? names.get(axis) : bound(share < 0.5 ? low : high, axis);
        int reach = 12 + 4 * Math.min(text.length(), 30);
        plot.text(
            seen(label),
            axis == 1 ? reach : axis == 0 ? -reach / 2 : -reach,
            axis == 2 ? 4 : 20,
            share == 0.5 ? "name" : "tick",
            text);
      }
    }
    return plot;
  }

  private String bound(double[] ends, int axis) {
    double span = high[axis] / 2 - low[axis] / 2;
    double more = span > 0 ? Math.clamp(Math.log10(Math.abs(ends[axis]) / span) + 1, 0, 12) : 0;
    return Figures.shortest(
        BigDecimal.valueOf(ends[axis]).round(new MathContext(3 + (int) more)).doubleValue());
  }

  /** Draws the faces that the eye sees, the furthest first; returns the vertices on them. */
  BitSet draw(Plot plot) {
    BitSet visible = new BitSet();
    List<int[]> faces = new ArrayList<>();
    for (int facet = 0; facet < surface.facetCount(); facet++) {
      int[] face = surface.facet(facet);
      if (face.length == 2) {
        plot.line(seen(vertices[face[0]]), seen(vertices[face[1]]), "line");
      } else if (face.length > 2 && (frontier || along(EYE, normal(face)) > 0)) {
        faces.add(face);
      }
    }
    faces.sort(Comparator.comparing(face -> along(EYE, normal(face)) > 0));
    for (int[] face : faces) {
      double[] normal = normal(face);
      double lit = Math.signum(along(EYE, normal)) * along(LIGHT, normal);
      plot.polygon(
          Arrays.stream(face).mapToObj(vertex -> seen(vertices[vertex])).toList(),
          Figures.format("class=\"face\" fill=\"hsl(352 62%% %.0f%%)\"", 66 + 24 * lit));
      Arrays.stream(face).forEach(visible::set);
    }
    if (frontier || faces.isEmpty()) {
      visible.set(0, vertices.length);
    }
    return visible;
  }

  /** The outward unit normal in the cube. */
  private double[] normal(int[] face) {
    double[] sum = new double[3];
    for (int i = 0; i < face.length; i++) {
      double[] turn = Vectors.cross(vertices[face[i]], vertices[face[(i + 1) % face.length]]);
      Vectors.addScaled(turn, 1, sum, 3);
    }
    double length = Math.max(Double.MIN_NORMAL, Vectors.norm(sum, 3));
    return Arrays.stream(sum).map(entry -> entry / length).toArray();
  }
}

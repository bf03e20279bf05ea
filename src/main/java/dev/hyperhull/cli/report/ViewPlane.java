package dev.hyperhull.cli.report;

import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.numeric.kernel.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The plane that a picture shows: two columns, or the two principal axes of the range-scaled
 * points.
 */
final class ViewPlane {
  private static final int ITERATIONS = 60;

  private final double[] centre;
  private final double[] units;
  private final double[][] axes;
  private final String[] titles = new String[2];

  /** Two columns; a single one is shown against zero. */
  ViewPlane(List<String> names, int... columns) {
    centre = new double[names.size()];
    units = new double[names.size()];
    Arrays.fill(units, 1);
    axes = new double[2][names.size()];
    Arrays.fill(titles, "");
    for (int axis = 0; axis < columns.length; axis++) {
      axes[axis][columns[axis]] = 1;
      titles[axis] = names.get(columns[axis]);
    }
  }

  /** The principal plane of a sample. */
  ViewPlane(List<double[]> sample) {
    int columns = sample.getFirst().length;
    centre = new double[columns];
    units = new double[columns];
    for (int column = 0; column < columns; column++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (double[] point : sample) {
        centre[column] += point[column] / sample.size();
        low = Math.min(low, point[column]);
        high = Math.max(high, point[column]);
      }
      units[column] = high / 2 > low / 2 ? high / 2 - low / 2 : 1;
    }
    List<double[]> scaled = sample.stream().map(this::scale).toList();
    double total =
        scaled.stream().mapToDouble(point -> Vectors.dot(point, 0, point, 0, columns)).sum();
    axes = new double[2][columns];
    for (int axis = 0; axis < 2; axis++) {
      double variance = iterate(scaled, axis);
      titles[axis] =
          Figures.format(
              "principal axis %d (%.0f%% of the range-scaled variance)",
              axis + 1, total > 0 ? 100 * variance / total : 0);
    }
  }

  /**
   * Power iteration, kept normal to the first axis; returns the sum of squares along the result.
   */
  private double iterate(List<double[]> scaled, int axis) {
    int columns = centre.length;
    double[] current = new SplittableRandom(axis).doubles(columns).toArray();
    double length = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] next = new double[columns];
      for (double[] point : scaled) {
        Vectors.addScaled(point, Vectors.dot(point, 0, current, 0, columns), next, columns);
      }
      Vectors.addScaled(axes[0], -Vectors.dot(axes[0], 0, next, 0, columns), next, columns);
      length = Vectors.norm(next, columns);
      Arrays.fill(current, 0);
      Vectors.addScaled(next, length > 1e-12 ? 1 / length : 0, current, columns);
    }
    axes[axis] = current;
    return length;
  }

  private double[] scale(double[] point) {
    double[] scaled = new double[point.length];
    Arrays.setAll(scaled, column -> point[column] / units[column] - centre[column] / units[column]);
    return scaled;
  }

  double[] project(double[] point) {
    double[] scaled = scale(point);
    return new double[] {
      Vectors.dot(scaled, 0, axes[0], 0, scaled.length),
      Vectors.dot(scaled, 0, axes[1], 0, scaled.length)
    };
  }

  String title(int axis) {
    return titles[axis];
  }
}

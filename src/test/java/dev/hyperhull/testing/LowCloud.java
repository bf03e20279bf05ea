package dev.hyperhull.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.Set;

/** Seeded shapes in two to four dimensions that strain an engine which builds facets. */
public enum LowCloud {
  GAUSSIAN,
  BALL,
  SPHERE,
  /** Evenly spaced on a circle, or in space on the two rims of a cylinder. */
  RIMS,
  LATTICE,
  /** A lattice in steps of 0.1, turned, so that its faces are flat only to rounding. */
  TURNED_LATTICE,
  /** The lattice points of a shell, many of them in common planes. */
  LATTICE_SHELL,
  /** The faces of a turned box, with noise of about the tolerance. */
  NOISY_BOX,
  FLOAT_BOX,
  /** A few points, each with copies that are equal or about the tolerance apart. */
  TWINS,
  /** A cap of a paraboloid so flat that its vertices are near-ties, over a few far points. */
  SHALLOW_CAP,
  HEAVY_TAILS,
  /** Magnitudes from 1 down past the least normal number. */
  VANISHING,
  THIN;

  public double[][] points(Random random, int rows, int dimension) {
    double[][] points = new double[rows][];
    int side = 2 + random.nextInt(12);
    double noise = Math.pow(10, -random.nextDouble(10.5, 13));
    double[][] few = Clouds.gaussian(random.nextLong(), 3 + random.nextInt(20), dimension);
    for (int row = 0; row < rows; row++) {
      double[] point = new double[dimension];
      Arrays.setAll(point, axis -> random.nextGaussian());
      shape(point, random, (double) row / rows, side, noise, few);
      points[row] = point;
    }
    if (Set.of(TURNED_LATTICE, NOISY_BOX, FLOAT_BOX, THIN).contains(this)) {
      points = mapped(points, Clouds.gaussian(random.nextLong(), dimension, dimension));
    }
    for (double[] point : points) {
      Arrays.setAll(point, axis -> this == FLOAT_BOX ? (float) point[axis] : point[axis]);
    }
    return points;
  }

  /** The points times a matrix with one row for each new column. */
  public static double[][] mapped(double[][] points, double[][] map) {
    return Arrays.stream(points)
        .map(point -> Arrays.stream(map).mapToDouble(row -> Clouds.dot(row, point)).toArray())
        .toArray(double[][]::new);
  }

  private void shape(
      double[] point, Random random, double turn, int side, double noise, double[][] few) {
    int last = point.length - 1;
    double norm = Math.sqrt(Clouds.dot(point, point));
    double radius = Math.pow(random.nextDouble(), 1.0 / point.length);
    int face = random.nextInt(point.length);
    double[] twin = few[random.nextInt(few.length)];
    boolean moved = random.nextInt(3) > 0;
    Arrays.setAll(
        point,
        axis ->
            switch (this) {
              case GAUSSIAN -> point[axis];
              case BALL -> point[axis] / norm * radius;
              case SPHERE -> point[axis] / norm;
              case RIMS ->
                  axis >= 2 ? random.nextInt(axis) : Math.sin(Math.PI * (2 * turn + axis / 2.0));
              case LATTICE -> random.nextInt(side);
              case TURNED_LATTICE -> 0.1 * random.nextInt(side);
              case LATTICE_SHELL -> Math.rint(point[axis] / norm * 3 * side);
              case NOISY_BOX, FLOAT_BOX ->
                  axis == face ? random.nextInt(2) + noise * point[axis] : random.nextDouble();
              case TWINS -> twin[axis] + (moved ? noise * point[axis] : 0);
              case SHALLOW_CAP -> random.nextDouble(-1, 1);
              case HEAVY_TAILS -> Math.pow(point[axis] / random.nextDouble(), 3);
              case VANISHING -> Math.exp(-250 * point[axis] * point[axis]);
              case THIN -> point[axis] * (axis == last ? noise * Math.pow(10, side / 2.0) : 1);
            });
    if (this == SHALLOW_CAP) {
      point[last] = 0;
      point[last] = random.nextInt(20) == 0 ? 1 : 100 * noise * Clouds.dot(point, point);
    }
  }
}

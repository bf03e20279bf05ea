package dev.hyperhull.testing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;

/** A seeded cloud of an ordinary kind, bent twice in the ways that real data are. */
public record BentCloud(String name, double[][] points) {
  private enum Kind {
    GAUSSIAN,
    CUBE,
    SPHERE,
    LATTICE,
    HEAVY_TAILS,
    BLENDS,
    CLUSTERS,
    ONE_HOT,
    CLIPPED,
    SPARSE
  }

  private enum Bend {
    NONE,
    SHEAR,
    EMBED,
    FLOAT32,
    DECIMALS,
    OFFSET,
    UNITS,
    OUTLIER,
    REPEATS,
    SORTED,
    TOTAL,
    JITTER
  }

  /** Consecutive seeds go through every kind and every bend. */
  public static BentCloud of(int seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    int columns = new int[] {2, 2, 3, 3, 4, 5, 6, 8, 12, 22}[random.nextInt(10)];
    int rows =
        columns <= 3
            ? random.nextInt(1000, 6000)
            : columns <= 6 ? random.nextInt(600, 1500) : random.nextInt(100, 400);
    Kind kind = Kind.values()[seed % Kind.values().length];
    Bend first = Bend.values()[seed % Bend.values().length];
    Bend second = Bend.values()[random.nextInt(Bend.values().length)];
    double[][] points =
        bend(second, random, bend(first, random, draw(kind, random, rows, columns)));
    return new BentCloud(
        "%d: %s, %s, %s, %d x %d".formatted(seed, kind, first, second, rows, points[0].length),
        points);
  }

  private static double[][] draw(Kind kind, Random random, int rows, int columns) {
    int few = 4 + random.nextInt(6);
    return switch (kind) {
      case GAUSSIAN -> Clouds.of(rows, columns, random::nextGaussian);
      case CUBE -> Clouds.of(rows, columns, random::nextDouble);
      case SPHERE -> Clouds.sphere(random.nextLong(), rows, columns);
      case LATTICE -> Clouds.of(rows, columns, () -> random.nextInt(few));
      case HEAVY_TAILS -> Clouds.of(rows, columns, () -> Math.exp(2 * random.nextGaussian()));
      case BLENDS -> Clouds.blends(random, rows, columns, few + columns);
      case CLIPPED -> Clouds.of(rows, columns, () -> Math.clamp(random.nextGaussian(), -1, 1));
      case SPARSE ->
          Clouds.of(rows, columns, () -> random.nextInt(4) == 0 ? random.nextExponential() : 0);
      case CLUSTERS -> {
        double[][] centres = Clouds.of(few, columns, () -> 100 * random.nextGaussian());
        yield cells(
            new double[rows][columns],
            (row, j, x) -> centres[row % few][j] + random.nextGaussian());
      }
      case ONE_HOT ->
          cells(
              new double[rows][columns],
              (row, j, x) -> j < 2 ? random.nextInt(90) : row % (columns - 2) == j - 2 ? 1 : 0);
    };
  }

  private static double[][] bend(Bend bend, Random random, double[][] points) {
    int columns = points[0].length;
    double[] shares = random.doubles(columns).toArray();
    double power = Math.pow(10, 1 + random.nextInt(8));
    int far = random.nextInt(points.length);
    return switch (bend) {
      case NONE -> points;
      case SHEAR, EMBED -> {
        double[][] map =
            Clouds.of(
                columns + (bend == Bend.EMBED ? 1 + random.nextInt(4) : 0),
                columns,
                random::nextGaussian);
        yield cells(
            new double[points.length][map.length], (row, j, x) -> Clouds.dot(map[j], points[row]));
      }
      case FLOAT32 -> cells(points, (row, j, x) -> (float) x);
      case DECIMALS -> cells(points, (row, j, x) -> Math.rint(x * power) / power);
      case OFFSET -> cells(points, (row, j, x) -> x + Math.pow(10, 9 * shares[j]));
      case UNITS -> cells(points, (row, j, x) -> x * Math.pow(10, 24 * shares[j] - 12));
      case OUTLIER ->
          cells(points, (row, j, x) -> row == far && j == far % columns ? 999_999_999 : x);
      case JITTER -> cells(points, (row, j, x) -> x + 1e-6 / power * random.nextGaussian());
      case REPEATS -> Clouds.pick(points, random.longs(points.length, 0, points.length).toArray());
      case SORTED ->
          Arrays.stream(points)
              .sorted(Comparator.comparingDouble(point -> point[0]))
              .toArray(double[][]::new);
      case TOTAL ->
          cells(
              new double[points.length][columns + 1],
              (row, j, x) -> j < columns ? points[row][j] : Arrays.stream(points[row]).sum());
    };
  }

  private interface Cell {
    double of(int row, int column, double value);
  }

  private static double[][] cells(double[][] points, Cell cell) {
    return IntStream.range(0, points.length)
        .mapToObj(
            row ->
                IntStream.range(0, points[row].length)
                    .mapToDouble(j -> cell.of(row, j, points[row][j]))
                    .toArray())
        .toArray(double[][]::new);
  }

  @Override
  public String toString() {
    return name;
  }
}

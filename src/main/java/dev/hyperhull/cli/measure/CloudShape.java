package dev.hyperhull.cli.measure;

import dev.hyperhull.numeric.kernel.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Seeded test clouds. The same seed gives the same bits on every machine. */
public enum CloudShape {
  /** Uniform in the unit cube. */
  CUBE,
  /** Uniform in the unit ball. */
  BALL,
  /** Uniform on the unit sphere, so that every point is a vertex. */
  SPHERE,
  /** Standard normal. */
  GAUSSIAN,
  /** Pure sources first, then blends of a few of them each. */
  MIXTURES;

  /** An endless source of rows; {@code sources} and {@code parts} shape mixtures only. */
  public Supplier<double[]> rows(int columns, long seed, int sources, int parts) {
    // Random, unlike later generators, has its algorithms fixed by its specification.
    Random random = new Random(seed);
    List<double[]> pure = new ArrayList<>();
    return () -> {
      double[] row = new double[columns];
      if (this == MIXTURES && pure.size() == sources) {
        blend(pure, parts, random, row);
      } else if (this == MIXTURES || this == CUBE) {
        Arrays.setAll(row, column -> random.nextDouble());
        if (this == MIXTURES) {
          pure.add(row);
        }
      } else {
        Arrays.setAll(row, column -> random.nextGaussian());
        double radius = this == BALL ? StrictMath.pow(random.nextDouble(), 1.0 / columns) : 1;
        double factor = this == GAUSSIAN ? 1 : radius / Vectors.norm(row, columns);
        Arrays.setAll(row, column -> row[column] * factor);
      }
      return row;
    };
  }

  private static void blend(List<double[]> pure, int parts, Random random, double[] row) {
    double[] weights = new double[parts];
    Arrays.setAll(weights, part -> -StrictMath.log(1 - random.nextDouble()));
    double total = Arrays.stream(weights).sum();
    for (double weight : weights) {
      Vectors.addScaled(pure.get(random.nextInt(pure.size())), weight / total, row, row.length);
    }
  }
}

package dev.hyperhull.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.hyperhull.HullOptions;
import dev.hyperhull.kernel.Kernels;
import dev.hyperhull.parallel.WorkCounters;
import dev.hyperhull.parallel.Workers;
import dev.hyperhull.scale.Cloud;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Stages;
import dev.hyperhull.tuning.Tuning;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * The routes for faces, spheres and few rows, with ties and near-ties, against the general engine.
 */
class ShapeRoutesTest {
  private static final int SEEDS = Integer.getInteger("seeds", 6);

  /** Some measurements on a coarse grid, and two categories. */
  static double[][] oneHot(Random random, int measured) {
    double[][] rows = new double[2100][measured + 9];
    for (double[] row : rows) {
      Arrays.setAll(row, j -> j < measured ? 0.1 * random.nextInt(9) : 0);
      row[measured + Math.min(random.nextInt(4), random.nextInt(4))] = 1;
      row[measured + 4 + Math.min(random.nextInt(5), random.nextInt(5))] = 1;
    }
    return rows;
  }

  /** An energy, and the shares of up to three of seven elements. */
  private static double[][] compounds(Random random) {
    double[][] rows = new double[2100][8];
    for (double[] row : rows) {
      for (int part = 0; part < 3; part++) {
        row[1 + random.nextInt(7)] += 1 + random.nextInt(3);
      }
      double sum = Arrays.stream(row).sum();
      Arrays.setAll(row, j -> j == 0 ? -0.25 * random.nextInt(12) : row[j] / sum);
    }
    return rows;
  }

  /** Makes some rows repeats of others, or moves them from there by about the tolerance. */
  private static double[][] strained(double[][] rows, Random random) {
    for (int i = 0; i < 12; i++) {
      double[] copy = rows[random.nextInt(rows.length)].clone();
      copy[0] += i % 3 == 0 ? 0 : random.nextGaussian() * Math.pow(10, -9 - random.nextInt(5));
      rows[random.nextInt(rows.length)] = copy;
    }
    return rows;
  }

  private static void assertSameRows(double[][] rows, Route route, boolean exact, int... minimize) {
    Goal goal =
        new Goal(1e-12, exact, Goal.worse(rows[0].length, minimize, new int[0]), Integer.MAX_VALUE);
    Answer[] answers = new Answer[2];
    try (Workers workers = Workers.of(Kernels.auto(), 2)) {
      Arrays.setAll(
          answers,
          i ->
              new VertexSearch(
                      i == 0 ? new Router(route) : new Router(),
                      Tuning.DEFAULT,
                      workers,
                      new WorkCounters(),
                      false)
                  .run(Stages.points(rows), goal));
    }
    assertArrayEquals(answers[0].vertices(), answers[1].vertices());
    assertEquals(answers[0].rank(), answers[1].rank());
  }

  @Test
  void facesGiveTheRowsOfTheGeneralEngine() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      double[][] rows =
          strained(
              seed % 2 == 0 ? oneHot(random, 1 + random.nextInt(4)) : compounds(random), random);
      assertNotNull(BoxFaces.of(Stages.cloud(rows, 1e-12), Stages.workers()));
      assertSameRows(rows, Route.BOX_FACES, seed % 6 == 4, new int[seed % 3 == 0 ? 0 : 1]);
    }
    assertNull(BoxFaces.of(Stages.cloud(Clouds.gaussian(1, 2100, 6), 1e-12), Stages.workers()));
  }

  @Test
  void equalNormsGiveTheRowsOfTheGeneralEngine() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      double[][] rows = Clouds.sphere(seed, 6000, 4 + random.nextInt(20));
      Arrays.stream(rows).forEach(row -> Arrays.setAll(row, j -> (float) row[j]));
      // A row just under a close pair is as long as the others, and no vertex.
      Arrays.setAll(
          rows[1],
          j -> rows[0][j] + 1e-4 * (rows[3][j] - rows[0][j] * Clouds.dot(rows[0], rows[3])));
      Arrays.setAll(rows[2], j -> (rows[0][j] + rows[1][j]) / 2);
      strained(rows, random);
      assertNotNull(EqualNorms.classify(Stages.cloud(rows, 1e-12), Stages.workers()));
      assertSameRows(rows, Route.EQUAL_NORMS, seed % 2 == 0);
      if (seed == 0) {
        Clouds.proved(rows, HullOptions.defaults());
      }
    }
  }

  @Test
  void fewRowsGiveWayWhenOneIsABlend() {
    double[][] rows = Clouds.gaussian(1, 20, 400);
    Cloud cloud = Stages.cloud(rows, 1e-12);
    VertexSearch search = VertexSearch.standard(Stages.workers(), new WorkCounters());
    assertNotNull(
        new ShapeRoutes(search, new Measured(cloud, Stages.extremeRows(cloud)), 1).tryRun());
    assertEquals(20, Clouds.proved(rows, HullOptions.defaults()).vertexCount());
    Arrays.setAll(rows[5], j -> (rows[3][j] + rows[9][j]) / 2);
    assertEquals(19, Clouds.vertices(rows).length);
    rows[5][1] += 0.001;
    assertSameRows(rows, Route.FEW_ROWS, false);
  }
}

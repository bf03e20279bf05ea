package dev.hyperhull.search.reduce;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.HullOptions;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.ColumnSample;
import dev.hyperhull.numeric.bounds.ReductionBounds;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.Walls;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.route.Plan;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Routing;
import dev.hyperhull.search.settle.Verdicts;
import dev.hyperhull.search.whiten.Whitening;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.LowCloud;
import dev.hyperhull.testing.Stages;
import dev.hyperhull.tuning.WhitenTuning;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The routes for faces, spheres and few rows, with ties and near-ties, against the general engine.
 */
public class ShapeRoutesTest {
  private static final int SEEDS = Integer.getInteger("seeds", 6);

  /** Some measurements on a coarse grid, and two categories. */
  public static double[][] oneHot(Random random, int measured) {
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

  /** Returns the rows that the route decided. */
  static long assertSameRows(double[][] rows, Route route, boolean exact, int... minimize) {
    return assertSameRows(rows, route, 1e-12, exact, minimize);
  }

  private static long assertSameRows(
      double[][] rows, Route route, double tolerance, boolean exact, int... minimize) {
    Goal goal =
        new Goal(
            tolerance, exact, Goal.worse(rows[0].length, minimize, new int[0]), Integer.MAX_VALUE);
    Answer[] answers = new Answer[2];
    Routing with = Routing.AUTOMATIC.recording(new Plan());
    try (Workers workers = Workers.of(Kernels.auto(), 2)) {
      Arrays.setAll(
          answers,
          i ->
              new VertexSearch(
                      Stages.search(i == 0 ? Routing.AUTOMATIC.without(route) : with).on(workers))
                  .run(Stages.points(rows), goal));
    }
    assertArrayEquals(answers[0].vertices(), answers[1].vertices());
    assertEquals(answers[0].rank(), answers[1].rank());
    return with.plan().decidedBy(route);
  }

  /** What a reduction alone proves. */
  static Verdicts sort(Reduction reduction, double[][] rows) {
    Reduction.Outcome outcome =
        reduction.apply(
            Stages.problem(Stages.cloud(rows, 1e-12)), null, Stages.search(Routing.AUTOMATIC));
    return outcome instanceof Reduction.Sorted(Verdicts verdicts) ? verdicts : null;
  }

  private static boolean areCrowded(double[][] rows) {
    return Walls.areCrowded(new ColumnSample(Stages.cloud(rows, 1e-12)));
  }

  @Test
  void facesGiveTheRowsOfTheGeneralEngine() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      double[][] rows =
          strained(
              seed % 2 == 0 ? oneHot(random, 1 + random.nextInt(4)) : compounds(random), random);
      assertTrue(
          assertSameRows(rows, Route.BOX_FACES, seed % 6 == 4, new int[seed % 3 == 0 ? 0 : 1]) > 0);
    }
    assertEquals(0, assertSameRows(Clouds.gaussian(1, 2100, 6), Route.BOX_FACES, false));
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
      assertTrue(assertSameRows(rows, Route.EQUAL_NORMS, seed % 2 == 0, new int[seed % 3 / 2]) > 0);
      if (seed == 0) {
        Clouds.proved(rows, HullOptions.defaults());
      }
    }
  }

  @Test
  @Guards("ReductionBounds.rivalRadius")
  void equalNormsDoubtTheClosePairsAndNoOthers() {
    int pairs = 150;
    double[][] rows = Clouds.sphere(7, 60_000, 8);
    for (int i = 0; i < pairs; i++) {
      double[] row = rows[i];
      double[] aside = rows[2 * pairs + i];
      Arrays.setAll(
          rows[pairs + i], j -> row[j] + 1e-3 * (aside[j] - row[j] * Clouds.dot(row, aside)));
    }
    // One longer row widens the radius to 0.0017, so that many pairs straddle two cells.
    Arrays.setAll(rows[3 * pairs], j -> rows[3 * pairs][j] * (1 + 1.5e-6));
    int[] unsure = sort(new EqualNorms.Finder(), rows).unsure();
    assertArrayEquals(
        IntStream.range(0, 2 * pairs).toArray(), Arrays.stream(unsure).sorted().toArray());
  }

  @Test
  void fewRowsGiveWayWhenOneIsABlend() {
    double[][] rows = Clouds.gaussian(1, 20, 400);
    assertEquals(20, assertSameRows(rows, Route.COLUMN_SHADOW, false));
    assertEquals(20, Clouds.proved(rows, HullOptions.defaults()).vertexCount());
    Arrays.setAll(rows[5], j -> (rows[3][j] + rows[9][j]) / 2);
    assertEquals(19, Clouds.vertices(rows).length);
    rows[5][1] += 0.001;
    assertSameRows(rows, Route.COLUMN_SHADOW, false);
  }

  @Test
  void neighbourhoodsAndTheInnerBallGiveTheRowsOfTheGeneralEngine() {
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Random random = new Random(seed);
      double[][] clusters = strained(Clouds.clusters(random, 12_500, 9, 10 + seed % 3), random);
      double[][] walk = strained(Clouds.walk(random, 8500, 9), random);
      int[] minimize = seed == 2 ? new int[] {1, 2} : new int[0];
      assertSameRows(clusters, Route.NEIGHBOURHOODS, seed == 1, minimize);
      assertSameRows(
          walk, seed == 0 ? Route.NEIGHBOURHOODS : Route.INNER_BALL, seed == 1, minimize);
    }
  }

  @Test
  void aLocalFrameGivesTheRowsOfTheGeneralEngine() {
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Random random = new Random(seed);
      double[][] rows = strained(Clouds.clusters(random, 12_500, 9, 3 + seed % 4), random);
      assertSameRows(rows, Route.LOCAL_FRAME, seed % 3 == 1, new int[seed % 3 / 2]);
      if (seed == 0) {
        Clouds.proved(rows, HullOptions.defaults());
      }
    }
  }

  @Test
  void aPerspectiveGivesTheRowsOfTheGeneralEngine() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      double[][] rows = Clouds.longTails(random, 2100, 5 + seed % 4);
      // Whole numbers tie on the walls, and midpoints of far rows lie on edges.
      for (int i = 0; seed % 2 == 1 && i < rows.length; i++) {
        rows[i] = Arrays.stream(rows[i]).map(Math::rint).toArray();
      }
      long[] corners = Clouds.vertices(rows);
      for (int i = 0; i < 60; i++) {
        double[] first = rows[(int) corners[random.nextInt(corners.length)]];
        double[] second = rows[(int) corners[random.nextInt(corners.length)]];
        double noise = i % 3 == 0 ? 0 : Math.pow(10, -7 - random.nextInt(4));
        Arrays.setAll(rows[i], j -> (first[j] + second[j]) / 2 + noise * random.nextGaussian());
      }
      assertTrue(
          assertSameRows(
                  strained(rows, random), Route.PERSPECTIVE, seed % 3 == 2, new int[seed % 2])
              > 0);
      if (seed < 2) {
        Clouds.proved(rows, HullOptions.defaults());
      }
    }
  }

  @Test
  void gradientBatchesGiveTheRowsOfTheGeneralEngine() {
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Random random = new Random(seed);
      double[][] rows = strained(Clouds.variedNorms(random, 2500, 20 + 3 * seed), random);
      assertTrue(assertSameRows(rows, Route.GRADIENT_BATCHES, seed == 1, new int[seed / 2]) > 0);
    }
  }

  @Test
  void sharesGiveTheRowsOfTheCarefulStageAlone() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      double[][] rows = Clouds.of(900, 6, random::nextExponential);
      for (double[] row : rows) {
        double sum = Arrays.stream(row).sum();
        Arrays.setAll(row, j -> row[j] / sum);
      }
      // A neighbour within the flat is unsure in float32; one beside the flat gives it a thickness.
      for (int i = 0; i < 60; i++) {
        double step = Math.pow(10, -8 - random.nextInt(6));
        rows[800 + i] = rows[i].clone();
        rows[800 + i][0] += step;
        rows[800 + i][1] -= step + (seed % 2) * random.nextDouble(1e-13);
      }
      assertSameRows(rows, Route.QUICK_STAGE, false);
    }
  }

  @Test
  void wallsGiveTheRowsOfTheGeneralEngine() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      double[][] rows = strained(Clouds.sparseShares(random, 900, 7, 8 + seed % 6), random);
      // Some clouds fill their space, and some crowd against the upper end of a column.
      int columns = seed % 2 == 0 ? 7 : 6;
      Arrays.setAll(rows, i -> Arrays.copyOf(rows[i], columns));
      for (int i = 0; seed % 3 > 0 && i < rows.length; i++) {
        rows[i][2] = 3 - rows[i][2];
      }
      assertTrue(areCrowded(rows));
      int[][] frontiers = {{}, {}, {}, {}, {1, 2}, {0, 1, 2, 3, 4, 5}};
      assertSameRows(rows, Route.NEAR_WALLS, seed % 6 == 3, frontiers[seed % 6]);
      if (seed < 2) {
        Clouds.proved(rows, HullOptions.defaults());
      }
    }
    assertFalse(areCrowded(Clouds.gaussian(1, 900, 6)));
  }

  @Test
  void wideTolerancesGiveTheRowsOfTheCarefulStageAlone() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      int[] minimize = seed % 3 == 2 ? new int[] {1, 3} : new int[0];
      double tolerance = Math.pow(10, -2 - seed % 2);
      double[][] solid = Clouds.of(700, 6, () -> random.nextInt(12) + random.nextInt(12));
      assertSameRows(solid, Route.QUICK_STAGE, tolerance, false, minimize);
      double[][] flat = LowCloud.mapped(solid, Clouds.gaussian(seed, 8, 6));
      for (double[] row : flat) {
        row[0] += seed % 2 * random.nextDouble(1e-4);
      }
      assertSameRows(flat, Route.QUICK_STAGE, tolerance, false, minimize);
      assertSameRows(Clouds.roundedFlat(random, 400, 3, 7), Route.QUICK_STAGE, seed % 6 == 1);
      if (seed == 0) {
        Clouds.proved(solid, HullOptions.builder().tolerance(tolerance).build());
      }
    }
  }

  @Test
  void farOutliersGiveTheRowsOfTheGeneralEngine() {
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Random random = new Random(seed);
      double[][] rows = strained(Clouds.withOutliers(random, 8500, 4 + seed % 3), random);
      assertFalse(areCrowded(rows));
      assertTrue(
          assertSameRows(rows, Route.FAR_OUTLIERS, seed % 3 == 1, new int[seed % 3 / 2])
              > rows.length / 2);
      if (seed == 0) {
        Clouds.proved(rows, HullOptions.defaults());
      }
    }
  }

  @Test
  void aRoughFrameSeesOneRowOffTheFlatOfItsSample() {
    double[][] rows = LowCloud.mapped(Clouds.gaussian(1, 9000, 4), Clouds.gaussian(2, 7, 4));
    for (int rank = 4; rank <= 5; rank++) {
      Cloud cloud = Stages.cloud(rows, 1e-12);
      int[] extremes = Stages.extremeRows(cloud);
      assertEquals(rank, Whitening.fitRoughly(cloud, extremes, Stages.workers()).rank());
      int[] sample =
          RowLists.concat(RowLists.spread(rows.length, WhitenTuning.LEAST_SAMPLE), extremes);
      rows[RowLists.without(RowLists.upTo(rows.length), sample)[0]][2] += 1e-6;
    }
  }

  @Test
  void simplexSweepsGiveTheRowsOfTheGeneralEngine() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      double[][] rows =
          strained(
              seed % 2 == 0
                  ? Clouds.walk(random, 3000, 4 + seed % 5)
                  : Clouds.of(3000, 5, () -> random.nextInt(5) + random.nextInt(5)),
              random);
      assertSameRows(rows, Route.SIMPLEX_SWEEPS, seed % 3 == 1, new int[seed % 3 == 2 ? 1 : 0]);
    }
  }

  @Test
  void aFloorThatUnderflowsInItsCoordinateIsStillAFloor() {
    for (double floor : new double[] {1e-300, Double.MIN_VALUE}) {
      double[][] rows = oneHot(new Random(1), 2);
      long[] expected = Clouds.vertices(rows);
      for (double[] row : rows) {
        Arrays.setAll(row, j -> j < 2 ? row[j] : row[j] == 0 ? floor : 1e11);
      }
      assertArrayEquals(expected, Clouds.vertices(rows));
    }
  }

  @Test
  @Guards("ReductionBounds.faceMargin")
  void aRowThatLeadsOnItsFaceByTheMarginStandsApartFromARowOffIt() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double gap = ReductionBounds.leastFaceGap(1) * Math.pow(10, random.nextDouble(3));
      double diameter = Math.pow(10, random.nextDouble(1, 9));
      double lead = ReductionBounds.faceMargin(1, gap, diameter);
      // The row is at the origin, its rival on the face at (-lead, 0), and another at (diameter,
      // gap).
      assertTrue(lead * gap / Math.hypot(diameter + lead, gap) > 1);
    }
  }

  @Test
  @Guards("ReductionBounds.leastFaceGap")
  void halfOfTheWeightOnRowsOffAFaceMovesABlendPastTheTolerance() {
    for (int walls = 1; walls < 100; walls++) {
      double[] blend = new double[walls];
      Arrays.fill(blend, ReductionBounds.leastFaceGap(walls) / walls / 2);
      assertTrue(Clouds.dot(blend, blend) > 1);
    }
  }

  @Test
  void equalNormsAreFoundInAnyUnits() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      int columns = 4 + random.nextInt(16);
      double[][] rows = Clouds.sphere(seed, 3000, columns);
      double[] offsets = random.doubles(columns, -3, 3).toArray();
      double[] units =
          random.doubles(columns, -290, 290).map(power -> Math.pow(10, power)).toArray();
      Arrays.setAll(rows[2], j -> (rows[0][j] + rows[0][j] * (1 - 1e-7)) / 2);
      Arrays.stream(rows)
          .forEach(row -> Arrays.setAll(row, j -> ((float) row[j] + offsets[j]) * units[j]));
      assertTrue(
          assertSameRows(rows, Route.EQUAL_NORMS, seed % 2 == 0, new int[seed % 3 / 2]) > 1000);
      if (seed < 2) {
        Clouds.proved(rows, HullOptions.builder().maximize(new int[seed]).build());
      }
    }
  }

  @Test
  void clustersInManyDimensionsGetTheirOwnTiles() {
    double[][] rows = Clouds.clusters(new Random(1), 8400, 22, 6);
    assertTrue(assertSameRows(rows, Route.NEIGHBOURHOODS, false) > 0);
  }
}

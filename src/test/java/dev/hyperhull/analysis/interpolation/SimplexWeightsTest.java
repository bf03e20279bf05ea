package dev.hyperhull.analysis.interpolation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.Interpolation;
import dev.hyperhull.PointSet;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.ExactPrograms;
import dev.hyperhull.testing.RouteTrials;
import dev.hyperhull.testing.Stages;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SimplexWeightsTest {
  private static final int SEEDS = Integer.getInteger("hyperhull.seeds", 60);

  private static SimplexWeights.Found[] find(
      double[][] rows, double[][] queries, boolean nearest, boolean meshed) {
    return SimplexWeights.of(
            Stages.points(rows), Stages.points(queries), nearest, meshed, Stages.workers())
        .found();
  }

  private static double[] dense(SimplexWeights.Found found, int rows) {
    double[] weights = new double[rows];
    IntStream.range(0, found.rows().length)
        .forEach(i -> weights[found.rows()[i]] = found.weights()[i]);
    return weights;
  }

  /**
   * Blends of up to four rows with weights that float64 holds, so many lie on faces and on ties.
   */
  private static double[][] queries(double[][] rows, Random random) {
    double[][] queries = new double[10][rows[0].length];
    for (int i = 0; i < queries.length; i++) {
      int parts = 1 << (i % 4);
      for (int k = 0; k < parts; k++) {
        Vectors.addScaled(
            rows[random.nextInt(rows.length)], 1.0 / parts, queries[i], queries[i].length);
      }
    }
    Arrays.setAll(queries[0], j -> rows[random.nextInt(rows.length)][j]);
    return queries;
  }

  @Test
  void theMeshAndTheProgramAgreeOnTheBlendOfLeastLift() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = RouteTrials.random(seed);
      double[][] rows =
          seed % 3 == 0
              ? Clouds.gaussian(seed, 16, 1 + seed % 5)
              : seed % 3 == 1 ? Clouds.lattice(random) : Clouds.wild(random);
      double[][] queries = queries(rows, random);
      SimplexWeights.Found[] walked = find(rows, queries, false, true);
      SimplexWeights.Found[] solved = find(rows, queries, false, false);
      for (int i = 0; i < queries.length; i++) {
        String where = "seed " + seed + ", query " + i;
        double[] query = queries[i];
        Rational least =
            ExactPrograms.least(
                Stream.of(rows)
                    .map(
                        row ->
                            ExactPrograms.offset(
                                row,
                                query,
                                Rational.ONE,
                                ExactPrograms.squaredDistance(row, query)))
                    .toList(),
                ExactPrograms.offset(query, query, Rational.ONE));
        assertEquals(walked[i].inside(), solved[i].inside(), where);
        assertTrue(solved[i].inside() || (least == null && i == 0), where);
        if (least != null) {
          assertArrayEquals(
              dense(walked[i], rows.length), dense(solved[i], rows.length), 1e-7, where);
        }
        // Wild rows may be flat within the tolerance, and then have another mesh than the exact
        // one.
        if (least != null && seed % 3 < 2) {
          double[] weights = dense(solved[i], rows.length);
          double lift =
              IntStream.range(0, rows.length)
                  .mapToDouble(
                      row ->
                          weights[row] * ExactPrograms.squaredDistance(rows[row], query).toDouble())
                  .sum();
          assertEquals(least.toDouble(), lift, 1e-10, where);
        }
      }
    }
  }

  @Test
  void linearValuesAreKeptOnGridsFlatsAndInManyColumns() {
    Random random = new Random(1);
    double[][] grid =
        IntStream.range(0, 900)
            .mapToObj(i -> new double[] {5412345 + i / 30 * 0.1, 612345 + i % 30 * 0.1})
            .toArray(double[][]::new);
    for (double[][] rows :
        List.of(
            grid,
            Clouds.sparseShares(random, 300, 3, 1),
            Clouds.sparseShares(random, 200, 7, 1),
            Clouds.gaussian(1, 400, 24))) {
      double[][] queries = Clouds.concat(queries(rows, random), queries(rows, random));
      for (boolean meshed : rows[0].length > 3 ? List.of(false) : List.of(false, true)) {
        SimplexWeights.Found[] found = find(rows, queries, true, meshed);
        for (int i = 1; i < 10; i++) {
          double[] weights = dense(found[i], rows.length);
          double value =
              IntStream.range(0, rows.length)
                  .mapToDouble(row -> weights[row] * (rows[row][1] - rows[0][1]))
                  .sum();
          assertEquals(queries[i][1] - rows[0][1], value, 1e-9);
        }
      }
    }
  }

  @Test
  void aQueryOutsideGetsNothingOrTheNearestPointOnItsOwnPartOfAFace() {
    PointSet points = PointSet.of(new double[][] {{0, 0}, {1, 0}, {2, 0}, {1, 1}, {1, 0}});
    PointSet queries = PointSet.of(new double[][] {{0.5, -3}, {1, 0.5}, {9, 0}});
    double[] values = {0, 10, 0, 2, 99};
    Interpolation empty =
        Hyperhull.interpolate(points, queries, Interpolation.Outside.EMPTY, HullOptions.defaults());
    assertArrayEquals(new double[] {Double.NaN, 6, Double.NaN}, empty.values(values));
    Interpolation nearest =
        Hyperhull.interpolate(
            points, queries, Interpolation.Outside.NEAREST, HullOptions.defaults());
    assertArrayEquals(new double[] {5, 6, 0}, nearest.values(values), 1e-12);
    assertArrayEquals(new boolean[] {false, true, false}, nearest.inside());
    assertEquals(1, nearest.repeats());
  }
}

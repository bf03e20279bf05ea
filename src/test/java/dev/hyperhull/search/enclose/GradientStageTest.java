package dev.hyperhull.search.enclose;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Stages;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GradientStageTest {
  private static final int COLUMNS = 20;

  private final Workers workers = Stages.workers();
  private int[][] guesses;

  private Candidates candidates(double[][] rows, double tolerance) {
    Cloud cloud = Stages.cloud(rows, tolerance);
    return Stages.candidates(cloud, Stages.frame(cloud));
  }

  private GradientStage stage(Candidates candidates, ProvenVertices found) {
    return new GradientStage(candidates, found, true, workers);
  }

  private Verdict[] run(Candidates candidates, ProvenVertices found) {
    Verdict[] verdicts = new Verdict[candidates.rows().length];
    guesses = new int[verdicts.length][];
    int[] open = IntStream.range(GradientStage.references(candidates), verdicts.length).toArray();
    stage(candidates, found).run(open, verdicts, guesses, new WorkCounters());
    return verdicts;
  }

  /** The corners of a cross-polytope, then points whose magnitudes sum to the given shares. */
  private static double[][] crossPolytope(double[] shares) {
    double[][] corners = new double[2 * COLUMNS][COLUMNS];
    IntStream.range(0, corners.length).forEach(i -> corners[i][i / 2] = i % 2 == 0 ? 1 : -1);
    double[][] inner = Clouds.gaussian(1, shares.length, COLUMNS);
    for (int i = 0; i < inner.length; i++) {
      double[] row = inner[i];
      double factor = shares[i] / Arrays.stream(row).map(Math::abs).sum();
      Arrays.setAll(row, j -> row[j] * factor);
    }
    return Clouds.concat(corners, inner);
  }

  @Test
  void itSettlesMostRowsAndEachRightly() {
    double[][] rows = Clouds.variedNorms(new Random(1), 1500, COLUMNS);
    BitSet vertices =
        RowLists.asSet(Arrays.stream(Clouds.vertices(rows)).mapToInt(row -> (int) row).toArray());
    Candidates candidates = candidates(rows, 1e-12);
    ProvenVertices found = new ProvenVertices(candidates, false);
    Verdict[] verdicts = run(candidates, found);
    int[] all = RowLists.upTo(rows.length);
    int[] inside = RowLists.at(candidates.rows(), at -> verdicts[at] == Verdict.INSIDE);
    int[] leading = RowLists.at(all, found.vertices::contains);
    assertTrue(inside.length > 400 && leading.length > 200, inside.length + " " + leading.length);
    assertFalse(Arrays.stream(inside).anyMatch(vertices::get));
    assertTrue(Arrays.stream(leading).allMatch(at -> vertices.get(candidates.rows()[at])));
    int[] open = IntStream.range(GradientStage.references(candidates), rows.length).toArray();
    int[] left =
        Arrays.stream(open)
            .filter(at -> verdicts[at] == null && !found.vertices.contains(at))
            .toArray();
    assertTrue(left.length < open.length / 20, left.length + " left");
    assertTrue(Arrays.stream(left).allMatch(at -> guesses[at].length > 0));
  }

  @Test
  void rowsThatTheSharedReferencesDoNotHoldAreProvedInsideByTheirRivals() {
    double[][] rows = Clouds.variedNorms(new Random(4), 3000, COLUMNS);
    Candidates candidates = candidates(rows, 1e-12);
    int references = GradientStage.references(candidates);
    Verdict[] verdicts = run(candidates, new ProvenVertices(candidates, false));
    int[] inside = RowLists.at(candidates.rows(), at -> verdicts[at] == Verdict.INSIDE);
    double[][] shared =
        Arrays.stream(candidates.rows(), 0, references)
            .mapToObj(row -> rows[row])
            .toArray(double[][]::new);
    double[][] inner = Arrays.stream(inside).mapToObj(row -> rows[row]).toArray(double[][]::new);
    assertTrue(
        Arrays.stream(Clouds.vertices(Clouds.concat(shared, inner)))
                .filter(row -> row >= references)
                .count()
            > 50);
    long[] vertices = Clouds.vertices(rows);
    assertTrue(Arrays.stream(inside).allMatch(row -> Arrays.binarySearch(vertices, row) < 0));
  }

  @Test
  void underAWideToleranceInnerRowsAreShallowAndStayRivals() {
    double[][] rows = Clouds.variedNorms(new Random(6), 1500, COLUMNS);
    long[] vertices = Clouds.vertices(rows);
    Candidates candidates = candidates(rows, 0.01);
    Verdict[] verdicts = run(candidates, new ProvenVertices(candidates, false));
    int[] decided = RowLists.at(RowLists.upTo(rows.length), at -> verdicts[at] != null);
    assertTrue(decided.length > 400);
    for (int at : decided) {
      assertEquals(Verdict.SHALLOW, verdicts[at]);
      assertTrue(candidates.live().contains(at));
      assertTrue(Arrays.binarySearch(vertices, candidates.rows()[at]) < 0);
    }
  }

  @Test
  void itGoesOnWhereAllRowsAreVertices() {
    double[][] rows = Clouds.gaussian(5, 3000, 2 * COLUMNS);
    Candidates candidates = candidates(rows, 1e-12);
    ProvenVertices found = new ProvenVertices(candidates, false);
    run(candidates, found);
    assertTrue(
        IntStream.range(GradientStage.references(candidates), rows.length)
            .allMatch(found.vertices::contains));
  }

  @Test
  void rowsWithinTheToleranceOfAFacetAreNotCalledInside() {
    double tolerance = 1e-4;
    Random random = new Random(2);
    double[] shares =
        IntStream.range(0, 1200)
            .mapToDouble(i -> i % 4 == 0 ? 1 - random.nextDouble(0.002) : random.nextDouble(0.4))
            .toArray();
    Candidates candidates = candidates(crossPolytope(shares), tolerance);
    Verdict[] verdicts = run(candidates, new ProvenVertices(candidates, false));
    int[] inside = RowLists.at(candidates.rows(), at -> verdicts[at] == Verdict.INSIDE);
    assertTrue(inside.length > 600);
    for (int row : inside) {
      assertTrue((1 - shares[row - 2 * COLUMNS]) / Math.sqrt(COLUMNS) > 2 * tolerance);
    }
  }

  @Test
  void itsBallIsInTheHullAndLargerThanTheFrames() {
    Candidates candidates =
        candidates(crossPolytope(new Random(3).doubles(600, 0, 0.9).toArray()), 1e-12);
    double radius = stage(candidates, new ProvenVertices(candidates, false)).inradius();
    assertTrue(radius > candidates.frame().inradius());
    // The corners have the greatest norms. A facet is no further out than the mean of its corners.
    double[] mean = new double[COLUMNS];
    for (int at = 0; at < 2 * COLUMNS; at++) {
      for (int j = 0; candidates.rows()[at] % 2 == 0 && j < COLUMNS; j++) {
        mean[j] += candidates.points()[at * COLUMNS + j] / COLUMNS;
      }
    }
    assertTrue(radius < Math.sqrt(Clouds.dot(mean, mean)));
  }

  @Test
  void itGivesUpOnRowsThatLieOnFaces() {
    double[] shares = new double[1200];
    Arrays.fill(shares, 1);
    Candidates candidates = candidates(crossPolytope(shares), 1e-12);
    Verdict[] verdicts = run(candidates, new ProvenVertices(candidates, false));
    assertEquals(0, Arrays.stream(verdicts).filter(verdict -> verdict != null).count());
  }
}

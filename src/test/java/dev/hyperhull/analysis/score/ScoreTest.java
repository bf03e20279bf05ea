package dev.hyperhull.analysis.score;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.Blend;
import dev.hyperhull.Hull;
import dev.hyperhull.HullHeight;
import dev.hyperhull.HullOptions;
import dev.hyperhull.PhaseDiagram;
import dev.hyperhull.PointSet;
import dev.hyperhull.numeric.bounds.ProgramBounds;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Exact;
import dev.hyperhull.testing.ExactPrograms;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.Stages;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScoreTest {
  private static final int SEEDS = Integer.getInteger("seeds", 40);

  private static Efficiencies analysis(
      double[][] rows, int inputs, boolean variable, boolean shrinking) {
    return new Efficiencies(
        Stages.points(rows),
        Stages.points(rows),
        Rivals.ALL,
        new EfficiencyModel(inputs, rows[0].length, !variable, !variable, shrinking),
        false,
        VertexSearch.standard(Stages.workers(), new WorkCounters()));
  }

  @ParameterizedTest
  @CsvSource({
    "true,true,0.5,1",
    "true,false,0.5,1",
    "false,true,0.375,0.5",
    "false,false,0.375,0.5"
  })
  void oneInputAndOneOutputHaveTheScoresOfTheirPicture(
      boolean variable, boolean shrinking, double inner, double small) {
    Score[] scores =
        analysis(new double[][] {{1, 1}, {2, 4}, {4, 6}, {4, 3}}, 1, variable, shrinking).scores();
    assertEquals(variable && shrinking ? 5 / 12.0 : inner, scores[3].value(), 1e-14);
    assertEquals(small, scores[0].value(), 1e-14);
    assertEquals(1, scores[1].value());
  }

  @Test
  void scoresEqualThoseInFractionsWithZerosTiesAndSizesFarApart() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      int inputs = 1 + random.nextInt(3);
      double[][] rows =
          Clouds.of(
              seed % 10 == 0 ? 1500 : 20, inputs + 1 + random.nextInt(3), () -> random.nextInt(5));
      for (double[] row : rows) {
        row[random.nextInt(inputs)]++;
        double size = seed % 3 == 0 ? Math.pow(10, random.nextDouble(9)) : 1;
        double noise = seed % 5 == 0 ? 0.2 : 0;
        Arrays.setAll(row, j -> row[j] * size * (1 + noise * random.nextDouble()));
      }
      boolean variable = seed % 2 == 0;
      boolean shrinking = seed % 4 < 2;
      Score[] scores = analysis(rows, inputs, variable, shrinking).scores();
      // The reference is too slow for many rows, so of those it gets the peers that were named.
      double[][] rivals =
          IntStream.concat(
                  IntStream.range(0, 20),
                  Arrays.stream(scores, 0, 20).flatMapToInt(score -> Arrays.stream(score.rows())))
              .distinct()
              .mapToObj(i -> rows[i])
              .toArray(double[][]::new);
      for (int row = 0; row < 3; row++) {
        assertEquals(
            ExactPrograms.efficiency(rivals, row, inputs, variable, shrinking),
            scores[row].value(),
            1e-9,
            "seed " + seed);
        assertPeersReach(rows, row, inputs, shrinking, scores[row]);
      }
    }
  }

  @Test
  void aRowIsBeatenByOneThatMakesATrillionTimesAsMuch() {
    assertEquals(
        0.2,
        analysis(new double[][] {{1, 1}, {0.2, 1e12}}, 1, true, true).scores()[0].value(),
        1e-15);
  }

  @Test
  void aTraceOfOutputThatTakesAHugeInputIsPaidFor() {
    double[][] rows = {{1, 1e13}, {1e16, 2e13}, {2000, 1e13 + 1}};
    assertEquals(0.5005, analysis(rows, 1, true, true).scores()[2].value(), 1e-12);
  }

  /** A zero, a small whole number, or a size from a span of this many powers of ten each way. */
  private static double anySize(Random random, int span) {
    return random.nextInt(3) == 0
        ? random.nextInt(3)
        : Math.pow(10, random.nextDouble(-span, span));
  }

  @Test
  void everyScoreHasNineDigitsHoweverWideItsColumns() {
    for (int seed = 0; seed < 3 * SEEDS; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      int span = new int[] {2, 4, 6, 8, 12, 40, 300}[seed % 7];
      int inputs = 1 + random.nextInt(2);
      double[][] rows =
          Clouds.of(span > 12 ? 4 : 8, inputs + 1 + random.nextInt(2), () -> anySize(random, span));
      for (double[] row : rows) {
        row[0] = row[0] > 0 ? row[0] : 1;
      }
      boolean variable = random.nextBoolean();
      boolean shrinking = random.nextBoolean();
      Score[] scores = analysis(rows, inputs, variable, shrinking).scores();
      for (int row = 0; row < rows.length; row++) {
        double expected = ExactPrograms.efficiency(rows, row, inputs, variable, shrinking);
        assertEquals(
            expected, scores[row].value(), 1e-9 * expected + Double.MIN_NORMAL, "seed " + seed);
      }
    }
  }

  private static PhaseDiagram diagram(double[][] rows) {
    try (PointSet points = PointSet.of(rows)) {
      return PhaseDiagram.ofAmounts(points, PhaseDiagram.Energy.PER_ATOM, HullOptions.defaults());
    }
  }

  @Test
  void everyHeightIsRightInItsOwnScale() {
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      int span = new int[] {2, 6, 12, 40, 300}[seed % 5];
      int elements = 2 + random.nextInt(2);
      boolean traces = seed % 2 == 0;
      double[][] rows =
          Clouds.of(
              span > 12 ? 6 : 9,
              elements + 1,
              () -> traces ? anySize(random, span / 2) : random.nextInt(4));
      for (int row = 0; row < rows.length; row++) {
        if (row < elements) {
          Arrays.fill(rows[row], 0);
        }
        rows[row][row % elements] += 1;
        // Energies are not negative, so no mixture's terms are larger than the row's own.
        rows[row][elements] = anySize(random, span);
      }
      PhaseDiagram diagram = diagram(rows);
      for (int row = 0; row < rows.length; row++) {
        assertEquals(
            ExactPrograms.height(rows, row),
            diagram.height(row),
            3e-10 * rows[row][elements],
            "seed " + seed);
      }
    }
  }

  @Test
  void aFailedCalculationChangesNoOtherHeight() {
    Random random = new Random(1);
    double[][] rows = Clouds.of(400, 4, () -> 1 + random.nextInt(9));
    Arrays.stream(rows).forEach(row -> row[3] = -random.nextDouble());
    PhaseDiagram plain = diagram(rows);
    PhaseDiagram strained = diagram(Clouds.concat(rows, new double[][] {{1, 1, 1, 1e14}}));
    for (int row = 0; row < rows.length; row++) {
      assertEquals(plain.height(row), strained.height(row), 1e-10);
    }
  }

  @Test
  @Guards("ProgramBounds.sumError")
  void aSumOfWeightedEntriesIsWithinItsError() {
    for (double[] row : Clouds.sphere(1, 50, 12)) {
      BigDecimal sum = Exact.dot(row, row);
      BigDecimal miss = sum.subtract(Exact.of(Clouds.dot(row, row))).abs();
      Exact.assertAtMost(Exact.over(miss, sum), ProgramBounds.sumError(row.length));
    }
  }

  private static void assertPeersReach(
      double[][] rows, int row, int inputs, boolean shrinking, Score score) {
    for (int j = 0; j < rows[0].length && score.value() > 0; j++) {
      int column = j;
      double blend =
          IntStream.range(0, score.rows().length)
              .mapToDouble(i -> score.weights()[i] * rows[score.rows()[i]][column])
              .sum();
      assertTrue(
          j < inputs
              ? blend <= rows[row][j] * (1e-9 + (shrinking ? score.value() : 1))
              : blend >= rows[row][j] * (1 - 1e-8) / (shrinking ? 1 : score.value()));
    }
  }

  @Test
  void heightsEqualThoseOfTheGeneralEngineAndListOnlyRealPhases() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      int elements = 2 + seed % 4;
      double[][] rows =
          Clouds.of(
              seed % 8 == 0 ? 700 : 60, elements + 1, () -> Math.max(0, random.nextInt(7) - 2));
      for (double[] row : rows) {
        row[random.nextInt(elements)]++;
        double atoms = Arrays.stream(row, 0, elements).sum();
        Arrays.setAll(row, j -> row[j] / atoms);
        row[elements] = seed % 2 == 0 ? -random.nextDouble() : -random.nextInt(3);
      }
      try (PointSet points = PointSet.of(rows);
          Hull hull = Hull.of(points, HullOptions.builder().minimize(elements).build())) {
        PhaseDiagram diagram =
            PhaseDiagram.ofAmounts(points, PhaseDiagram.Energy.PER_ATOM, HullOptions.defaults());
        for (int row = 0; row < 60; row++) {
          HullHeight expected = hull.height(rows[row]).orElseThrow();
          assertEquals(expected.height(), diagram.height(row), 1e-9, "seed " + seed);
          assertDecomposes(rows, row, expected.decomposition());
          assertDecomposes(rows, row, diagram.decomposition(row));
        }
      }
    }
  }

  private static void assertDecomposes(double[][] rows, int row, Blend blend) {
    double[] sum = new double[rows[0].length - 1];
    for (int i = 0; i < blend.size(); i++) {
      double[] phase = rows[(int) blend.row(i)];
      double share = blend.weight(i);
      assertTrue(share > 1e-9, blend::toString);
      assertTrue(IntStream.range(0, sum.length).allMatch(j -> phase[j] == 0 || rows[row][j] > 0));
      Arrays.setAll(sum, j -> sum[j] + share * phase[j]);
    }
    assertArrayEquals(Arrays.copyOf(rows[row], sum.length), sum, 1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    "Li3Fe2(PO4)3,Fe2Li3O12P3",
    "K4[Fe(CN)6],C6FeK4N6",
    "La0.7Sr.3MnO3,La0.7Sr0.3Mn1O3.0",
    "CuSO4·5H2O,CuSO9H10",
    "Li2 O1,OLiLi"
  })
  void formulasAreCounted(String written, String plain) {
    assertArrayEquals(Formula.parse(plain).elements(), Formula.parse(written).elements());
    assertArrayEquals(Formula.parse(plain).shares(), Formula.parse(written).shares(), 1e-15);
    assertEquals(Formula.parse(plain).atoms(), Formula.parse(written).atoms(), 1e-14);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "", "Li2(O", "Li2O)", "(Li]", "li2O", "LI2O", "Xx", "C02", "O1.2.3", "()", "2O", "O-2", "O0"
      })
  void mistypedFormulasAreRefused(String text) {
    assertThrows(IllegalArgumentException.class, () -> Formula.parse(text));
  }

  @Test
  void thePeriodicTableIsWhole() {
    assertEquals(117, Formula.ELEMENTS.indexOf("Og"));
    assertEquals(120, Formula.ELEMENTS.stream().distinct().count());
  }
}

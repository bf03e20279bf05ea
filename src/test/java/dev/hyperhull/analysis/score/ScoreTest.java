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
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Stages;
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
        inputs,
        variable,
        shrinking,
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
              seed % 10 == 0 ? 1500 : 30, inputs + 1 + random.nextInt(3), () -> random.nextInt(5));
      for (double[] row : rows) {
        row[random.nextInt(inputs)]++;
        double size = seed % 3 == 0 ? Math.pow(10, random.nextDouble(9)) : 1;
        double noise = seed % 5 == 0 ? 0.2 : 0;
        Arrays.setAll(row, j -> row[j] * size * (1 + noise * random.nextDouble()));
      }
      boolean variable = seed % 2 == 0;
      boolean shrinking = seed % 4 < 2;
      Efficiencies analysis = analysis(rows, inputs, variable, shrinking);
      Score[] scores = analysis.scores();
      for (int row = 0; row < 15; row++) {
        assertEquals(analysis.scoreExactly(row).value(), scores[row].value(), 1e-9, "seed " + seed);
        assertPeersReach(rows, row, inputs, shrinking, scores[row]);
      }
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

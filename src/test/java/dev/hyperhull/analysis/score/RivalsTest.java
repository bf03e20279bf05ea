package dev.hyperhull.analysis.score;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.Efficiency;
import dev.hyperhull.HullOptions;
import dev.hyperhull.PhaseDiagram;
import dev.hyperhull.PointSet;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.ExactPrograms;
import dev.hyperhull.testing.RouteTrials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Scores against other rows, slacks and prices, by their definitions in fractions. */
class RivalsTest {
  private static final int SEEDS = Integer.getInteger("hyperhull.seeds", 48);
  private static final HullOptions PLAIN = HullOptions.builder().threads(1).build();
  private static final double[] WILD = {1e-300, 1e-13, 1, 3, 1e11, 1e300};

  private static double[][] units(Random random, int kind, int columns) {
    double[][] rows =
        Clouds.of(
            4 + random.nextInt(8),
            columns,
            () ->
                kind == 0
                    ? random.nextInt(4)
                    : kind == 1
                        ? Math.exp(random.nextGaussian())
                        : WILD[random.nextInt(WILD.length)]);
    Stream.of(rows)
        .forEach(
            row ->
                Arrays.setAll(
                    row, j -> j == 0 || j == columns - 1 ? (row[j] == 0 ? 1 : row[j]) : row[j]));
    return rows;
  }

  /** The columns of the rivals and of the slacks, which have this cost. */
  private static List<Rational[]> columns(
      List<double[]> rivals, int inputs, Efficiency.Returns returns, double cost) {
    int width = rivals.getFirst().length;
    List<Rational[]> columns = new ArrayList<>();
    for (double[] rival : rivals) {
      double[] column = Arrays.copyOf(rival, width + 2);
      column[width] = 1;
      columns.add(Rational.of(column));
    }
    for (int i = 0; i < width + 2; i++) {
      double[] slack = new double[width + 2];
      slack[Math.min(i, width)] = i < inputs || i == width + 1 ? 1 : -1;
      slack[width + 1] = i < width ? cost : 0;
      if (i < width
          || returns == Efficiency.Returns.CONSTANT
          || returns
              == (i == width ? Efficiency.Returns.INCREASING : Efficiency.Returns.DECREASING)) {
        columns.add(Rational.of(slack));
      }
    }
    return columns;
  }

  private static void check(
      Efficiency found,
      int row,
      double[] self,
      List<double[]> rivals,
      int inputs,
      Efficiency.Returns returns,
      boolean shrinking,
      String where) {
    int width = self.length;
    double[] factor = new double[width + 2];
    double[] target = Arrays.copyOf(self, width + 1);
    target[width] = 1;
    IntStream.range(0, width)
        .filter(i -> (i < inputs) == shrinking)
        .forEach(i -> factor[i] = -self[i]);
    Arrays.setAll(target, i -> target[i] + factor[i]);
    factor[width + 1] = shrinking ? 1 : -1;
    List<Rational[]> columns = columns(rivals, inputs, returns, 0);
    columns.add(Rational.of(factor));
    Rational least = ExactPrograms.least(columns, Rational.of(target));
    double score =
        least == null || (!shrinking && least.signum() == 0)
            ? Double.NaN
            : (shrinking ? least : Rational.ONE.divide(least.negate())).toDouble();
    if (!(score > 1e-300 && score < 1e300)) {
      assertTrue(least != null || Double.isNaN(found.score(row)), where);
      return;
    }
    assertEquals(score, found.score(row), 1e-9 * score, where);
    Rational[] reached = Rational.of(target);
    Arrays.setAll(
        reached,
        i ->
            reached[i].subtract(
                Rational.of(factor[i]).multiply(shrinking ? least : least.negate())));
    double most = -ExactPrograms.least(columns(rivals, inputs, returns, -1), reached).toDouble();
    double size = Arrays.stream(found.targets(row)).sum() + Arrays.stream(self).sum();
    if (Double.isFinite(size + most)) {
      assertEquals(most, Arrays.stream(found.slacks(row)).sum(), 1e-8 * size, where);
    }
    if (rivals.stream()
            .flatMapToDouble(Arrays::stream)
            .allMatch(cell -> cell < 1e3 && (cell == 0 || cell > 1e-3))
        && size < 1e6
        && score < 1e6) {
      double[] prices = found.multipliers(row);
      ToDoubleFunction<double[]> gain =
          unit ->
              prices[width]
                  + IntStream.range(0, width)
                      .mapToDouble(i -> (i < inputs ? -1 : 1) * prices[i] * unit[i])
                      .sum();
      assertTrue(rivals.stream().allMatch(rival -> gain.applyAsDouble(rival) < 1e-8), where);
      assertEquals(
          shrinking ? score - 1 : 1 - 1 / score,
          gain.applyAsDouble(self),
          1e-8 * (score + 1 / score),
          where);
    }
  }

  @Test
  void everyKindOfStudyHasTheExactScoresSlacksAndPrices() {
    for (int seed = 0; seed < SEEDS / 3; seed++) {
      Random random = RouteTrials.random(seed);
      int width = 2 + random.nextInt(3);
      int inputs = 1 + random.nextInt(width - 1);
      double[][] rows = units(random, seed % 3, width);
      double[][] reference = units(random, seed % 3, width);
      Efficiency.Returns returns = Efficiency.Returns.values()[seed / 3 % 4];
      boolean shrinking = seed / 12 % 2 == 0;
      Efficiency.Study study =
          Efficiency.study(
                  IntStream.range(0, inputs).toArray(),
                  IntStream.range(inputs, width).toArray(),
                  returns,
                  shrinking ? Efficiency.Orientation.INPUT : Efficiency.Orientation.OUTPUT)
              .withSlacks();
      Efficiency all = study.score(PointSet.of(rows), PLAIN);
      Efficiency others = study.leaveOneOut(PointSet.of(rows), PLAIN);
      Efficiency against = study.against(PointSet.of(rows), PointSet.of(reference), PLAIN);
      for (int row = 0; row < rows.length; row++) {
        List<double[]> rest = new ArrayList<>(List.of(rows));
        check(
            all,
            row,
            rows[row],
            rest,
            inputs,
            returns,
            shrinking,
            "all, seed " + seed + ", row " + row);
        rest.remove(row);
        check(
            others,
            row,
            rows[row],
            rest,
            inputs,
            returns,
            shrinking,
            "others, seed " + seed + ", row " + row);
        check(
            against,
            row,
            rows[row],
            List.of(reference),
            inputs,
            returns,
            shrinking,
            "reference, seed " + seed + ", row " + row);
      }
    }
  }

  private static Rational[] phase(double[] row) {
    Rational[] column = Rational.of(row);
    Rational atoms = Arrays.stream(column, 0, row.length - 1).reduce(Rational.ZERO, Rational::add);
    Arrays.setAll(column, i -> i < row.length - 1 ? column[i].divide(atoms) : column[i]);
    return column;
  }

  private static double[][] compounds(Random random, int elements, boolean wild) {
    double[][] rows = Clouds.of(3 + random.nextInt(12), elements + 1, () -> random.nextInt(4));
    for (double[] row : rows) {
      row[random.nextInt(elements)]++;
      row[elements] = wild ? -WILD[random.nextInt(WILD.length)] : random.nextInt(9) - 6;
    }
    return rows;
  }

  private static void check(
      PhaseDiagram found, int row, double[] self, List<double[]> rivals, String where) {
    int last = self.length - 1;
    Rational least =
        ExactPrograms.least(
            rivals.stream().map(RivalsTest::phase).toList(), Arrays.copyOf(phase(self), last));
    if (least == null) {
      assertEquals(Double.NaN, found.height(row), where);
      return;
    }
    double size = Math.abs(self[last]) + Math.abs(least.toDouble());
    assertEquals(
        Rational.of(self[last]).subtract(least).toDouble(),
        found.height(row),
        1e-9 * size + 1e-14,
        where);
    if (rivals.stream()
        .allMatch(rival -> rival[last] == Math.rint(rival[last]) && rival[last] > -9)) {
      ToDoubleFunction<double[]> plane =
          unit ->
              IntStream.range(0, last)
                  .filter(i -> unit[i] > 0)
                  .mapToDouble(i -> found.potentials(row)[i] * phase(unit)[i].toDouble())
                  .sum();
      assertEquals(least.toDouble(), plane.applyAsDouble(self), 1e-8, where);
      assertTrue(
          rivals.stream().noneMatch(rival -> plane.applyAsDouble(rival) > rival[last] + 1e-8),
          where);
    }
  }

  @Test
  void heightsAgainstOthersAreExactAndTheirPotentialsProveThem() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = RouteTrials.random(seed);
      double[][] rows = compounds(random, 2 + seed % 3, seed % 4 == 3);
      double[][] reference = compounds(random, 2 + seed % 3, seed % 4 == 3);
      PhaseDiagram.Compounds own =
          PhaseDiagram.Compounds.ofAmounts(PointSet.of(rows), PhaseDiagram.Energy.PER_ATOM);
      PhaseDiagram others = own.leaveOneOut(PLAIN);
      PhaseDiagram against =
          own.against(
              PhaseDiagram.Compounds.ofAmounts(
                  PointSet.of(reference), PhaseDiagram.Energy.PER_ATOM),
              PLAIN);
      for (int row = 0; row < rows.length; row++) {
        List<double[]> rest = new ArrayList<>(List.of(rows));
        rest.remove(row);
        check(others, row, rows[row], rest, "others, seed " + seed + ", row " + row);
        check(
            against,
            row,
            rows[row],
            List.of(reference),
            "reference, seed " + seed + ", row " + row);
      }
    }
  }
}

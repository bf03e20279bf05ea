package dev.hyperhull;

import static dev.hyperhull.testing.Surfaces.EXACT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.ExactPrograms;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Cones and reductions, against one exact linear program for each row. */
class ConeTest {
  private static final HullOptions CONE = HullOptions.builder().cone(true).build();
  private static final int SEEDS = Integer.getInteger("seeds", 150);

  private static double[] times(double factor, double[] row) {
    return Arrays.stream(row).map(x -> factor * x).toArray();
  }

  /** Drops, from the last on, each row that the others and some fixed generators give. */
  private static int[] oneByOne(double[][] rows, List<double[]> fixed) {
    List<Integer> kept = new ArrayList<>(IntStream.range(0, rows.length).boxed().toList());
    for (int row = rows.length - 1; row >= 0; row--) {
      kept.remove(row);
      List<double[]> others = new ArrayList<>(fixed);
      kept.forEach(other -> others.add(rows[other]));
      if (!ExactPrograms.isInCone(rows[row], others)) {
        kept.add(row, row);
      }
    }
    return kept.stream().mapToInt(Integer::intValue).toArray();
  }

  private static double[] unit(int columns) {
    double[] unit = new double[columns];
    unit[0] = 1;
    return unit;
  }

  @Test
  void extremeRaysAreThoseThatNoOthersGiveAtAnyScale() {
    int refused = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      int columns = 1 + random.nextInt(5);
      int shift = random.nextInt(3) / 2;
      double[][] rows = Clouds.of(1 + random.nextInt(14), columns, () -> random.nextInt(4) - shift);
      List<double[]> rays = seed % 3 == 0 ? List.of(unit(columns)) : List.of();
      List<double[]> all = new ArrayList<>(rays);
      all.addAll(List.of(rows));
      boolean line =
          all.stream()
              .anyMatch(
                  row -> Clouds.dot(row, row) > 0 && ExactPrograms.isInCone(times(-1, row), all));
      double[][] scaled =
          Arrays.stream(rows)
              .map(row -> times(Math.pow(10, random.nextInt(-40, 40)), row))
              .toArray(double[][]::new);
      HullOptions options = CONE.toBuilder().minimize(new int[rays.size()]).build();
      if (line) {
        refused++;
        for (HullOptions asked : List.of(options, options.toBuilder().exact(true).build())) {
          assertTrue(
              assertThrows(IllegalArgumentException.class, () -> Clouds.search(rows, asked))
                  .getMessage()
                  .contains("holds a line"));
        }
        continue;
      }
      long[] expected = Arrays.stream(oneByOne(rows, rays)).asLongStream().toArray();
      assertArrayEquals(expected, Clouds.proved(rows, options).vertices(), "seed " + seed);
      assertArrayEquals(
          expected, Clouds.proved(rows, options.toBuilder().exact(true).build()).vertices());
      // Of rows that are parallel but for rounding, either may stay.
      assertEquals(expected.length, Clouds.proved(scaled, options).vertexCount(), "seed " + seed);
    }
    assertTrue(refused > 0 && refused < SEEDS / 2);
  }

  @Test
  void aForgedProofOfAConeFails() throws IOException {
    try (PointSet points = PointSet.of(new double[][] {{2, 0}, {0, 0}, {1, 1}, {0, 3}, {4, 0}})) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      assertArrayEquals(new long[] {0, 3}, Hyperhull.certify(points, CONE, out).vertices());
      String proof = out.toString(StandardCharsets.UTF_8);
      assertTrue(proof.contains("\"version\":2"));
      for (String forged :
          List.of(
              proof.replace("\"cone\":[\"", "\"cone\":[\"-"),
              proof
                  .replace("\"rows\":[0,3]", "\"rows\":[0,0]")
                  .replace("\"rows\":[3,0]", "\"rows\":[0,0]"),
              proof.replace("\"duplicate\":0", "\"duplicate\":3"),
              proof.replace("\"version\":2", "\"version\":1"))) {
        assertFalse(
            Hyperhull.verify(
                    points, new ByteArrayInputStream(forged.getBytes(StandardCharsets.UTF_8)))
                .holds());
      }
      assertThrows(IllegalArgumentException.class, () -> Hull.of(points, CONE));
    }
  }

  @Test
  void aReducedSystemSaysTheSameAndNeedsEveryRow() {
    int empty = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      int columns = 2 + random.nextInt(4);
      double[][] rows = Clouds.of(2 + random.nextInt(12), columns, () -> random.nextInt(5) - 2);
      Arrays.stream(rows)
          .forEach(row -> row[0] = Math.max(row[0] + 1, random.nextInt(9) == 0 ? -1 : 0));
      if (seed % 4 == 0) {
        rows[1] = times(-3, rows[0]);
      }
      int[] equations = random.ints(seed % 3, 0, rows.length).distinct().toArray();
      // Moving the set far away changes nothing.
      double[][] far = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
      Arrays.stream(far).forEach(row -> row[0] += 1e14 * row[1]);
      List<double[]> all = generators(rows, IntStream.range(0, rows.length).toArray(), equations);
      try (PointSet points = PointSet.of(seed % 2 == 0 ? far : rows)) {
        if (ExactPrograms.isInCone(times(-1, unit(columns)), all)) {
          empty++;
          assertThrows(
              IllegalArgumentException.class,
              () -> Polyhedra.neededInequalities(points, equations, EXACT));
          continue;
        }
        int[] needed = Polyhedra.neededInequalities(points, equations, EXACT);
        all.forEach(
            row -> assertTrue(ExactPrograms.isInCone(row, generators(rows, needed, equations))));
        for (int row : needed) {
          List<double[]> others =
              generators(rows, Arrays.stream(needed).filter(i -> i != row).toArray(), equations);
          assertFalse(
              generators(rows, new int[] {row}, equations).stream()
                  .allMatch(own -> ExactPrograms.isInCone(own, others)),
              "seed " + seed);
        }
        if (all.stream()
            .noneMatch(
                row -> Clouds.dot(row, row) > 0 && ExactPrograms.isInCone(times(-1, row), all))) {
          assertArrayEquals(
              oneByOne(rows, List.of(unit(columns))), Arrays.stream(needed).toArray());
        }
      }
    }
    assertTrue(empty > 0 && empty < SEEDS / 2);
  }

  private static List<double[]> generators(double[][] rows, int[] chosen, int[] equations) {
    List<double[]> generators = new ArrayList<>(List.of(unit(rows[0].length)));
    for (int row : chosen) {
      generators.add(rows[row]);
      if (Arrays.stream(equations).anyMatch(equation -> equation == row)) {
        generators.add(times(-1, rows[row]));
      }
    }
    return generators;
  }
}

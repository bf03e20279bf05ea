package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.RouteTrials;
import dev.hyperhull.testing.Surfaces;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Conversions against a search of all sets of rows, in fractions that share nothing with the
 * engine.
 */
class ConversionTest {
  private static final int SEEDS = Integer.getInteger("hyperhull.seeds", 150);
  private static final HullOptions PLAIN = HullOptions.defaults();
  private static final double[] WILD = {0, 1e-300, 1e-13, 1, 3, 1e11, 1e300};

  /**
   * Small integers with ties and zeros, longer ones, rounded values, or magnitudes from end to end.
   */
  private static double[][] rows(Random random, int kind, int count, int width) {
    return Clouds.of(
        count,
        width,
        () ->
            switch (kind) {
              case 0 -> random.nextInt(3) - 1;
              case 1 -> random.nextInt(200_001) - 100_000;
              case 2 -> (random.nextInt(5) - 2) * 0.1 * (1 + random.nextInt(3));
              default -> WILD[random.nextInt(WILD.length)] * (random.nextInt(3) == 0 ? -1 : 1);
            });
  }

  private static Rational dot(Rational[] a, Rational[] b) {
    return IntStream.range(0, a.length)
        .mapToObj(k -> a[k].multiply(b[k]))
        .reduce(Rational.ZERO, Rational::add);
  }

  private static List<Rational> scaled(Rational[] ray) {
    Rational first = Stream.of(ray).filter(entry -> entry.signum() != 0).findFirst().orElseThrow();
    return Stream.of(ray)
        .map(entry -> entry.divide(first.signum() > 0 ? first : first.negate()).reduced())
        .toList();
  }

  /** Adds each way along the line of some rows on which no row is negative. */
  private static void search(
      List<Rational[]> rows, List<Rational[]> chosen, int from, Set<List<Rational>> rays) {
    int width = rows.getFirst().length;
    if (chosen.size() < width - 1) {
      IntStream.range(from, rows.size())
          .forEach(
              row ->
                  search(
                      rows,
                      Stream.concat(chosen.stream(), Stream.<Rational[]>of(rows.get(row))).toList(),
                      row + 1,
                      rays));
      return;
    }
    Rational[] line = new Rational[width];
    Arrays.setAll(
        line,
        k -> {
          Rational[][] minor =
              chosen.stream()
                  .map(
                      row ->
                          IntStream.range(0, width)
                              .filter(j -> j != k)
                              .mapToObj(j -> row[j])
                              .toArray(Rational[]::new))
                  .toArray(Rational[][]::new);
          return k % 2 == 0 ? Surfaces.determinant(minor) : Surfaces.determinant(minor).negate();
        });
    for (Rational[] ray :
        List.of(line, Stream.of(line).map(Rational::negate).toArray(Rational[]::new))) {
      if (Stream.of(ray).anyMatch(entry -> entry.signum() != 0)
          && rows.stream().allMatch(row -> dot(row, ray).signum() >= 0)) {
        rays.add(scaled(ray));
      }
    }
  }

  private static List<Rational[]> exact(Representation found) {
    return IntStream.range(0, found.rows())
        .mapToObj(found::integerRow)
        .map(
            row ->
                Stream.of(row)
                    .map(entry -> Rational.of(entry, BigInteger.ONE))
                    .toArray(Rational[]::new))
        .toList();
  }

  private static Representation convert(Representation found, boolean generators) {
    PointSet.Builder rows = PointSet.builder(found.columns());
    for (Rational[] row : exact(found)) {
      int bits =
          Stream.of(row).mapToInt(entry -> entry.numerator().bitLength()).max().orElseThrow();
      rows.addExact(
          Stream.of(row)
              .map(entry -> entry.scalb(Math.min(0, 900 - bits)).toString())
              .toArray(String[]::new));
    }
    int[] linear = IntStream.range(0, found.linearity()).toArray();
    return generators
        ? Polyhedra.inequalities(rows.build(), linear, PLAIN)
        : Polyhedra.generators(rows.add(new double[found.columns()]).build(), linear, PLAIN);
  }

  @Test
  @Guards("SurfaceBounds.rayError")
  void generatorsAreThoseThatASearchOfAllBasesFinds() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = RouteTrials.random(seed);
      int width = 2 + random.nextInt(seed % 4 == 3 ? 2 : 4);
      double[][] rows =
          rows(random, seed % 4, width + random.nextInt(seed % 4 == 3 ? 4 : 6), width);
      Stream.of(rows).filter(_ -> random.nextInt(4) > 0).forEach(row -> row[0] = Math.abs(row[0]));
      int[] equations = random.nextInt(4) == 0 ? new int[] {1} : new int[0];
      Representation found = Polyhedra.generators(PointSet.of(rows), equations, PLAIN);
      List<Rational[]> all = new ArrayList<>(Stream.of(rows).map(Rational::of).toList());
      all.add(Rational.of(IntStream.range(0, width).mapToDouble(k -> k == 0 ? 1 : 0).toArray()));
      IntStream.of(equations)
          .forEach(
              row ->
                  all.add(Stream.of(all.get(row)).map(Rational::negate).toArray(Rational[]::new)));
      String where = "seed " + seed;
      List<Rational[]> given = exact(found);
      assertTrue(
          given.stream().allMatch(ray -> all.stream().allMatch(row -> dot(row, ray).signum() >= 0)),
          where);
      if (found.linearity() == 0) {
        Set<List<Rational>> rays = new HashSet<>();
        search(all, List.of(), 0, rays);
        rays = rays.stream().anyMatch(ray -> ray.getFirst().signum() > 0) ? rays : Set.of();
        assertEquals(
            rays, given.stream().map(ConversionTest::scaled).collect(Collectors.toSet()), where);
        assertEquals(rays.size(), found.rows(), where);
      }
      if (found.rows() > 0 && seed % 4 < 3) {
        Representation back = convert(convert(found, true), false);
        assertEquals(
            List.of(found.rows(), found.linearity(), found.pointCount()),
            List.of(back.rows(), back.linearity(), back.pointCount()),
            where);
      }
    }
  }

  @Test
  void aCrossPolytopeAndACubeHaveTheirCountsOnAnyThreads() {
    double[][] signs = new double[1 << 12][13];
    for (int row = 0; row < signs.length; row++) {
      int bits = row << 1 | 1;
      Arrays.setAll(signs[row], k -> (bits >> k & 1) * 2 - 1);
    }
    Representation cross = Polyhedra.generators(PointSet.of(signs), new int[0], PLAIN);
    assertEquals(List.of(24, 24), List.of(cross.rows(), cross.pointCount()));
    assertEquals(4096.0 / 479_001_600, cross.volume().volume(), 1e-17);
    PointSet corners = PointSet.of(cross.toArray());
    Representation alone =
        Polyhedra.inequalities(corners, new int[0], HullOptions.builder().threads(1).build());
    assertEquals(4096, alone.rows());
    assertArrayEquals(
        alone.toArray(),
        Polyhedra.inequalities(corners, new int[0], HullOptions.builder().threads(3).build())
            .toArray());
    assertThrows(
        FacetLimitException.class,
        () ->
            Polyhedra.inequalities(
                corners, new int[0], HullOptions.builder().maxFacets(4095).build()));
    assertThrows(
        CancellationException.class,
        () ->
            Polyhedra.inequalities(
                corners, new int[0], HullOptions.builder().cancelWhen(() -> true).build()));
  }

  @Test
  void aThinConeWithLongIntegersKeepsJustItsNeededRows() {
    PointSet.Builder rows = PointSet.builder(3);
    String big = "1" + "0".repeat(40);
    rows.addExact("1", big, "3" + "0".repeat(39) + "7")
        .addExact("1", "-" + big, "-3" + "0".repeat(39) + "7")
        .addExact("2", big, "3" + "0".repeat(39) + "7")
        .addExact("1", "1", "0")
        .addExact("1", "-1", "0")
        .addExact("5", "-1", "0");
    assertArrayEquals(
        new int[] {0, 1, 3, 4}, Polyhedra.neededInequalities(rows.build(), new int[0], PLAIN));
  }
}

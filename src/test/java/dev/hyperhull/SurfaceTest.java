package dev.hyperhull;

import static dev.hyperhull.testing.Surfaces.EXACT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Surfaces;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SurfaceTest {
  private static final HullOptions DEFAULTS = HullOptions.defaults();
  private static final int SEEDS = Integer.getInteger("seeds", 150);

  static double[][] cube(int dimension) {
    return IntStream.range(0, 1 << dimension)
        .mapToObj(bits -> IntStream.range(0, dimension).mapToDouble(j -> bits >> j & 1).toArray())
        .toArray(double[][]::new);
  }

  static double[][] mapped(double[][] points, double[][] matrix, double shift) {
    return Arrays.stream(points)
        .map(p -> Arrays.stream(matrix).mapToDouble(row -> Clouds.dot(row, p) + shift).toArray())
        .toArray(double[][]::new);
  }

  /** A map near the identity, whose products are all rounded. */
  static double[][] slant(Random random, int rows, int columns) {
    double[][] matrix = Clouds.of(rows, columns, () -> 0.25 * random.nextGaussian() / columns);
    IntStream.range(0, columns).forEach(j -> matrix[j][j] += 1);
    return matrix;
  }

  /** The facets as the sets of vertices on each plane through d of them with none over it. */
  private static Set<Set<Integer>> bruteForce(double[][] points, int[] vertices) {
    Set<Set<Integer>> facets = new HashSet<>();
    for (int mask = 0; mask < 1 << vertices.length; mask++) {
      if (Integer.bitCount(mask) != points[0].length) {
        continue;
      }
      int chosen = mask;
      int[] simplex =
          IntStream.range(0, vertices.length)
              .filter(i -> (chosen >> i & 1) > 0)
              .map(i -> vertices[i])
              .toArray();
      Set<Integer> sides = new HashSet<>();
      Set<Integer> on = new HashSet<>();
      for (int i = 0; i < vertices.length && sides.size() < 2; i++) {
        int side = Surfaces.pyramid(points, simplex, points[vertices[i]]).signum();
        (side == 0 ? on : sides).add(side == 0 ? vertices[i] : side);
      }
      if (sides.size() == 1) {
        facets.add(on);
      }
    }
    return facets;
  }

  /** The alternating sum of the faces, which are the overlaps of facets, by their dimension. */
  private static int eulerSum(HullSurface surface) {
    Set<Set<Integer>> level = Surfaces.sets(surface);
    List<Set<Integer>> facets = List.copyOf(level);
    int sum = 0;
    for (int dimension = surface.affineDimension() - 1; dimension >= 0; dimension--) {
      sum += dimension % 2 == 0 ? level.size() : -level.size();
      level =
          level.stream().flatMap(face -> sides(face, facets).stream()).collect(Collectors.toSet());
    }
    return sum;
  }

  private static List<Set<Integer>> sides(Set<Integer> face, List<Set<Integer>> facets) {
    Set<Set<Integer>> parts = new HashSet<>();
    facets.forEach(f -> parts.add(face.stream().filter(f::contains).collect(Collectors.toSet())));
    parts.remove(face);
    return parts.stream()
        .filter(a -> parts.stream().noneMatch(b -> b != a && b.containsAll(a)))
        .toList();
  }

  @Test
  void latticesHaveTheFacetsThatBruteForceFinds() {
    for (int seed = 0; seed < SEEDS; seed++) {
      double[][] points = Clouds.lattice(new Random(seed));
      HullSurface surface = Surfaces.of(points, DEFAULTS);
      int dimension = surface.affineDimension();
      Surfaces.assertClosed(surface);
      Surfaces.assertSupporting(points, surface, 1e-13);
      assertEquals(Surfaces.sets(surface), Surfaces.sets(Surfaces.of(points, EXACT)));
      if (surface.facetCount() < 60) {
        assertEquals(dimension % 2 * 2, eulerSum(surface), "seed " + seed);
      }
      if (dimension == points[0].length && surface.vertices().length <= 12) {
        assertEquals(bruteForce(points, surface.vertices()), Surfaces.sets(surface));
      }
      assertIntegerPlanes(points, surface);
    }
  }

  private static void assertIntegerPlanes(double[][] points, HullSurface surface) {
    for (int facet = 0; facet < surface.facetCount(); facet++) {
      BigInteger[] plane = surface.integerEquation(facet);
      Set<Integer> own = Set.copyOf(Surfaces.listed(surface).get(facet));
      for (int row : surface.vertices()) {
        assertEquals(own.contains(row) ? 0 : -1, side(plane, points[row]));
      }
    }
    for (BigInteger[] equality : surface.integerEqualities()) {
      assertTrue(Arrays.stream(equality).anyMatch(entry -> entry.signum() != 0));
      Arrays.stream(points).forEach(point -> assertEquals(0, side(equality, point)));
    }
  }

  private static int side(BigInteger[] plane, double[] point) {
    Rational sum = Rational.ZERO;
    for (int j = 0; j < plane.length; j++) {
      Rational cell = j < point.length ? Rational.of(point[j]) : Rational.ONE;
      sum = sum.add(cell.multiply(Rational.of(plane[j], BigInteger.ONE)));
    }
    return sum.signum();
  }

  @Test
  void roundingChangesNoFacetAndLeavesNoSliver() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      double[][] points = seed < 5 ? cube(seed + 2) : Clouds.lattice(random);
      int columns = points[0].length;
      double shift = seed % 3 == 0 ? 1e4 : 0;
      double[][] rounded = mapped(points, slant(random, columns + seed % 2, columns), shift);
      HullSurface plain = Surfaces.of(points, DEFAULTS);
      HullSurface surface = Surfaces.of(rounded, DEFAULTS.toBuilder().tolerance(1e-9).build());
      assertEquals(Surfaces.sets(plain), Surfaces.sets(surface), "seed " + seed);
      Surfaces.assertClosed(surface);
      Surfaces.assertSupporting(rounded, surface, 1e-9);
      if (plain.affineDimension() == rounded[0].length && columns > 1) {
        assertSolidSimplices(points, surface);
        assertEquals(
            Surfaces.sets(plain),
            Surfaces.sets(
                Surfaces.of(mapped(points, slant(random, columns, columns), 0), DEFAULTS)));
      }
      HullSurface exact = Surfaces.of(rounded, EXACT);
      Surfaces.assertClosed(exact);
      if (exact.facetCount() < 100) {
        assertIntegerPlanes(rounded, exact);
      }
    }
  }

  /** On the points before they were rounded, each simplex is solid and faces outward. */
  private static void assertSolidSimplices(double[][] points, HullSurface surface) {
    double[] centre = Surfaces.volume(points, DEFAULTS).centroid();
    HullSurface simplices = surface.triangulated();
    for (int i = 0; i < simplices.facetCount(); i += 1 + simplices.facetCount() / 200) {
      assertEquals(1, Surfaces.pyramid(points, simplices.facet(i), centre).signum());
    }
  }

  @Test
  void anyToleranceGivesAClosedSurfaceWithinIt() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      int columns = 2 + seed % 4;
      double tolerance = Math.pow(10, -1 - random.nextInt(seed % 2 == 0 ? 3 : 12));
      double[][] points =
          seed % 2 == 0
              ? Clouds.sphere(seed, 60, columns)
              : Clouds.of(60, columns, () -> random.nextInt(3) + tolerance * random.nextGaussian());
      HullSurface surface = Surfaces.of(points, DEFAULTS.toBuilder().tolerance(tolerance).build());
      Surfaces.assertClosed(surface);
      Surfaces.assertSupporting(points, surface, 2.7 * tolerance);
      if (columns == 3) {
        assertPolygons(surface);
      }
    }
  }

  /** Each edge is run once each way, and Euler's formula holds. */
  private static void assertPolygons(HullSurface surface) {
    Set<List<Integer>> edges = new HashSet<>();
    for (List<Integer> face : Surfaces.listed(surface)) {
      for (int i = 0; i < face.size(); i++) {
        assertTrue(edges.add(List.of(face.get(i), face.get((i + 1) % face.size()))));
      }
    }
    edges.forEach(edge -> assertTrue(edges.contains(edge.reversed())));
    assertEquals(2, surface.vertices().length - edges.size() / 2 + surface.facetCount());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5})
  void decimalsTakeTheGeneralEngineToTheSameFacets(int columns) {
    Random random = new Random(columns);
    double[][] points = Clouds.of(300, columns, () -> Math.rint(6 * random.nextGaussian()));
    try (PointSet.Builder builder = PointSet.builder(columns)) {
      for (double[] point : points) {
        builder.addExact(
            Arrays.stream(point)
                .mapToObj(x -> (long) x + 10_000_000_000_000_000L + "/10")
                .toArray(String[]::new));
      }
      try (PointSet tenths = builder.build()) {
        HullSurface surface = Hyperhull.surface(tenths, EXACT);
        Surfaces.assertClosed(surface);
        assertEquals(Surfaces.sets(Surfaces.of(points, DEFAULTS)), Surfaces.sets(surface));
        assertEquals(
            Rational.parse(Surfaces.volume(points, EXACT).fraction()),
            Rational.parse(surface.volume().fraction())
                .multiply(Rational.of(Math.pow(10, columns))));
        if (columns == 2) {
          assertChained(surface, true);
        }
      }
    }
  }

  private static void assertChained(HullSurface surface, boolean closed) {
    int count = surface.facetCount();
    for (int edge = 0; edge < (closed ? count : count - 1); edge++) {
      assertEquals(surface.facet(edge)[1], surface.facet((edge + 1) % count)[0]);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void threadsAndWidthsChangeNoDigit(int columns) {
    Random random = new Random(columns);
    double[][] points = Clouds.sphere(columns, columns == 4 ? 1500 : 90_000, columns);
    for (double[] point : points) {
      double radius = random.nextInt(3) == 0 ? 40 : 40 * random.nextDouble();
      Arrays.setAll(point, j -> Math.rint(radius * point[j]));
    }
    HullSurface first = Surfaces.of(points, DEFAULTS).triangulated();
    for (HullOptions options : Clouds.variations(DEFAULTS)) {
      HullSurface surface = Surfaces.of(points, options).triangulated();
      assertEquals(Surfaces.listed(first), Surfaces.listed(surface));
      assertArrayEquals(first.equation(7), surface.equation(7));
      assertEquals(first.volume().area(), Surfaces.volume(points, options).area());
    }
  }

  @Test
  void aFrontierHasTheFacetsThatFallAwayAlongEveryRay() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      int columns = 2 + seed % 3;
      double[][] points = Clouds.of(3 + random.nextInt(30), columns, () -> random.nextInt(7));
      int[] less = seed % 2 == 0 ? new int[] {0} : IntStream.range(0, columns - 1).toArray();
      int[] more = seed % 4 < 2 ? new int[] {columns - 1} : new int[0];
      HullSurface whole = Surfaces.of(points, DEFAULTS);
      if (whole.affineDimension() < columns) {
        continue;
      }
      Set<Set<Integer>> expected = new HashSet<>();
      for (int facet = 0; facet < whole.facetCount(); facet++) {
        BigInteger[] plane = whole.integerEquation(facet);
        if (Arrays.stream(less).allMatch(j -> plane[j].signum() < 0)
            && Arrays.stream(more).allMatch(j -> plane[j].signum() > 0)) {
          expected.add(Set.copyOf(Surfaces.listed(whole).get(facet)));
        }
      }
      for (HullOptions base : List.of(DEFAULTS, EXACT)) {
        HullSurface frontier =
            Surfaces.of(points, base.toBuilder().minimize(less).maximize(more).build());
        assertEquals(expected, Surfaces.sets(frontier), "seed " + seed);
        Surfaces.assertSupporting(points, frontier.triangulated(), 1e-13);
        assertThrows(IllegalArgumentException.class, frontier::volume);
        if (columns == 2) {
          assertChained(frontier, false);
        }
      }
    }
  }

  @Test
  void theLimitCountsWholeFacetsAndStopsAHopelessHull() {
    assertEquals(8, Surfaces.of(cube(4), DEFAULTS.toBuilder().maxFacets(8).build()).facetCount());
    assertEquals(1, Surfaces.volume(cube(4), EXACT.toBuilder().maxFacets(8).build()).volume());
    HullOptions few = DEFAULTS.toBuilder().maxFacets(5).build();
    assertThrows(FacetLimitException.class, () -> Surfaces.of(cube(3), few));
    assertThrows(FacetLimitException.class, () -> Surfaces.volume(cube(4), few));
    assertThrows(
        FacetLimitException.class, () -> Surfaces.of(Clouds.gaussian(1, 400, 120), DEFAULTS));
    assertThrows(IllegalArgumentException.class, () -> HullOptions.builder().maxFacets(0));
  }

  @Test
  void buildingReportsProgressAndCanBeCancelled() {
    AtomicBoolean building = new AtomicBoolean();
    HullOptions options =
        HullOptions.builder()
            .progress(
                (stage, done, total) ->
                    building.compareAndSet(false, stage.equals("building facets")))
            .cancelWhen(building::get)
            .build();
    assertThrows(
        CancellationException.class, () -> Surfaces.of(Clouds.gaussian(1, 200, 20), options));
  }

  @Test
  void skippedRowsKeepTheirNumbers() {
    List<List<Integer>> edges = new ArrayList<>();
    try (PointSet points =
        PointSet.builder(2).skip().add(0, 0).add(1, 0).skip().add(0, 1).build()) {
      edges.addAll(Surfaces.listed(Hyperhull.surface(points, DEFAULTS)));
    }
    assertEquals(List.of(List.of(1, 2), List.of(2, 4), List.of(4, 1)), edges);
  }
}

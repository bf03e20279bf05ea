package dev.hyperhull.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.HullOptions;
import dev.hyperhull.HullSurface;
import dev.hyperhull.HullVolume;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.numeric.exact.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Short ways to build surfaces, and the checks that every surface must pass. */
public final class Surfaces {
  public static final HullOptions EXACT = HullOptions.builder().exact(true).build();

  private Surfaces() {}

  public static HullSurface of(double[][] points, HullOptions options) {
    try (PointSet set = PointSet.of(points)) {
      return Hyperhull.surface(set, options);
    }
  }

  public static HullVolume volume(double[][] points, HullOptions options) {
    try (PointSet set = PointSet.of(points)) {
      return Hyperhull.volume(set, options);
    }
  }

  public static List<List<Integer>> listed(HullSurface surface) {
    return IntStream.range(0, surface.facetCount())
        .mapToObj(facet -> Arrays.stream(surface.facet(facet)).boxed().toList())
        .toList();
  }

  public static Set<Set<Integer>> sets(HullSurface surface) {
    return listed(surface).stream().map(Set::copyOf).collect(Collectors.toSet());
  }

  /** The determinant by plain elimination in fractions. */
  public static Rational determinant(Rational[][] rows) {
    Rational product = Rational.ONE;
    for (int step = 0; step < rows.length; step++) {
      int found = step;
      while (found < rows.length && rows[found][step].signum() == 0) {
        found++;
      }
      if (found == rows.length) {
        return Rational.ZERO;
      }
      Rational[] pivot = rows[found];
      rows[found] = rows[step];
      product = product.multiply(found == step ? pivot[step] : pivot[step].negate());
      for (int i = step + 1; i < rows.length; i++) {
        Rational[] row = rows[i];
        Rational factor = row[step].divide(pivot[step]);
        Arrays.setAll(row, j -> row[j].subtract(factor.multiply(pivot[j])).reduced());
      }
    }
    return product;
  }

  /** d! times the signed volume of the pyramid from a point over a simplex. */
  public static Rational pyramid(double[][] points, int[] simplex, double[] apex) {
    Rational[][] rows = new Rational[simplex.length][apex.length];
    for (int i = 0; i < rows.length; i++) {
      double[] corner = points[simplex[i]];
      Arrays.setAll(rows[i], j -> Rational.of(corner[j]).subtract(Rational.of(apex[j])));
    }
    return determinant(rows);
  }

  /**
   * Each ridge lies in two simplices, which name each other and run through it in opposite ways.
   */
  public static void assertClosed(HullSurface surface) {
    HullSurface simplices = surface.triangulated();
    Map<List<Integer>, List<int[]>> ridges = new HashMap<>();
    for (int i = 0; i < simplices.facetCount(); i++) {
      int[] corners = simplices.facet(i);
      assertEquals(surface.affineDimension(), corners.length);
      for (int k = 0; k < corners.length; k++) {
        List<Integer> ridge = new ArrayList<>(Arrays.stream(corners).boxed().toList());
        ridge.remove(k);
        int[] use = {i, simplices.neighbours(i)[k], (k + inversions(ridge)) % 2};
        ridges.computeIfAbsent(ridge.stream().sorted().toList(), _ -> new ArrayList<>()).add(use);
      }
    }
    for (List<int[]> uses : ridges.values()) {
      assertEquals(2, uses.size());
      assertEquals(uses.get(0)[0], uses.get(1)[1]);
      assertEquals(uses.get(1)[0], uses.get(0)[1]);
      assertTrue(surface.affineDimension() == 1 || uses.get(0)[2] != uses.get(1)[2]);
    }
    for (int facet = 0; facet < surface.facetCount(); facet++) {
      int self = facet;
      for (int other : surface.neighbours(facet)) {
        assertTrue(Arrays.stream(surface.neighbours(other)).anyMatch(back -> back == self));
      }
    }
  }

  private static int inversions(List<Integer> values) {
    int count = 0;
    for (int i = 0; i < values.size(); i++) {
      for (int j = 0; j < i; j++) {
        count += values.get(j) > values.get(i) ? 1 : 0;
      }
    }
    return count;
  }

  /**
   * No row is over a plane by more than a distance, and a facet's own rows are no further under.
   */
  public static void assertSupporting(double[][] points, HullSurface surface, double distance) {
    for (int facet = 0; facet < surface.facetCount(); facet++) {
      double[] plane = surface.equation(facet);
      double[] normal = Arrays.copyOf(plane, plane.length - 1);
      assertEquals(1, Clouds.dot(normal, normal), 1e-14);
      for (double[] point : points) {
        assertTrue(height(plane, point) <= distance, () -> "over by " + height(plane, point));
      }
      for (int row : surface.facet(facet)) {
        assertEquals(0, height(plane, points[row]), distance);
      }
    }
    assertEquals(points[0].length - surface.affineDimension(), surface.equalities().length);
    for (double[] equality : surface.equalities()) {
      Arrays.stream(points).forEach(point -> assertEquals(0, height(equality, point), distance));
    }
  }

  private static double height(double[] plane, double[] point) {
    double height = plane[point.length];
    for (int j = 0; j < point.length; j++) {
      height += plane[j] * point[j];
    }
    return height;
  }
}

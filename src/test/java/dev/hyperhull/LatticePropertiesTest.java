package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.ExactReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Seeded properties on small lattices, where ties abound, against the exact reference. */
class LatticePropertiesTest {
  private static final HullOptions EXACT = HullOptions.builder().exact(true).build();

  @Property(tries = 400, seed = "10")
  void bothModesAgreeWithTheReferenceAndProveIt(@ForAll long seed) {
    double[][] points = Clouds.lattice(new Random(seed));
    long[] expected = ExactReference.vertices(points);
    assertArrayEquals(expected, Clouds.proved(points, HullOptions.defaults()).vertices());
    assertArrayEquals(expected, Clouds.proved(points, EXACT).vertices());
  }

  @Property(tries = 200, seed = "11")
  void unitsAndOffsetsChangeNothing(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] points = Clouds.lattice(random);
    long[] expected = Clouds.vertices(points);
    for (int column = 0; column < points[0].length; column++) {
      double unit = (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextDouble(-290, 290));
      double offset = random.nextInt(3) == 0 ? 0 : Math.rint(Math.pow(10, random.nextDouble(9)));
      for (double[] point : points) {
        point[column] = (point[column] + offset) * unit;
      }
    }
    assertArrayEquals(expected, Clouds.proved(points, HullOptions.defaults()).vertices());
  }

  @Property(tries = 200, seed = "12")
  void orderAndRepeatsChangeOnlyTheNumbers(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] points = Clouds.lattice(random);
    List<double[]> shuffled =
        new ArrayList<>(
            List.of(Clouds.concat(points, points, Arrays.copyOf(points, points.length / 2))));
    Collections.shuffle(shuffled, random);
    List<String> spelled = shuffled.stream().map(Arrays::toString).toList();
    long[] expected =
        Arrays.stream(Clouds.vertices(points))
            .map(row -> spelled.indexOf(Arrays.toString(points[(int) row])))
            .sorted()
            .toArray();
    assertArrayEquals(expected, Clouds.vertices(shuffled.toArray(double[][]::new)));
  }

  @Property(tries = 200, seed = "13")
  void exactModeSeesTheLastBit(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] points = Clouds.lattice(random);
    for (double[] point : points) {
      Arrays.setAll(point, column -> point[column] / 10 + 1 + (random.nextInt(3) - 1) * 0x1p-52);
    }
    assertArrayEquals(ExactReference.vertices(points), Clouds.proved(points, EXACT).vertices());
  }

  @Property(tries = 300, seed = "14")
  void frontiersAgreeWithTheReference(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] points = Clouds.lattice(random);
    int[] worse = random.ints(points[0].length, -1, 2).toArray();
    HullOptions.Builder options =
        HullOptions.builder()
            .minimize(IntStream.range(0, worse.length).filter(j -> worse[j] > 0).toArray())
            .maximize(IntStream.range(0, worse.length).filter(j -> worse[j] < 0).toArray());
    long[] expected = ExactReference.vertices(points, worse);
    assertArrayEquals(expected, Clouds.proved(points, options.build()).vertices());
    assertArrayEquals(expected, Clouds.proved(points, options.exact(true).build()).vertices());
  }

  @Property(tries = 100, seed = "15")
  void layersAgreeWithTheReference(@ForAll long seed) {
    double[][] points = Clouds.lattice(new Random(seed));
    int[] expected = ExactReference.layers(points);
    try (PointSet set = PointSet.of(points)) {
      assertArrayEquals(expected, Hyperhull.layers(set, Integer.MAX_VALUE, HullOptions.defaults()));
      assertArrayEquals(
          Arrays.stream(expected).map(layer -> layer > 2 ? 0 : layer).toArray(),
          Hyperhull.layers(set, 2, EXACT));
    }
  }

  @Property(tries = 200, seed = "16")
  void membershipAgreesWithTheReference(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] points = Clouds.lattice(random);
    try (Hull hull = Clouds.hull(points, HullOptions.defaults())) {
      for (double[] point : points) {
        assertTrue(hull.contains(point));
        double[] other = points[random.nextInt(points.length)];
        double[] query =
            IntStream.range(0, point.length)
                .mapToDouble(j -> (point[j] + other[j] + (random.nextInt(4) == 0 ? 1 : 0)) / 2)
                .toArray();
        boolean expected = ExactReference.contains(List.of(points), new int[point.length], query);
        assertEquals(expected, hull.contains(query));
        assertEquals(expected, hull.project(query, Units.INPUT).inside());
      }
    }
  }

  @Property(tries = 200, seed = "17")
  void growingAndMergingGiveTheAnswerOfOneRun(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] points = Clouds.lattice(random);
    Hull hull = Clouds.hull(Arrays.copyOf(points, 1), HullOptions.defaults());
    for (int from = 1; from < points.length; from = (int) hull.rows()) {
      double[][] batch =
          Arrays.copyOfRange(points, from, Math.min(points.length, from + 1 + random.nextInt(9)));
      try (PointSet set = PointSet.of(batch)) {
        hull =
            random.nextBoolean() ? hull.add(set) : hull.merge(Hull.of(set, HullOptions.defaults()));
      }
    }
    assertArrayEquals(ExactReference.vertices(points), hull.vertices());
  }
}

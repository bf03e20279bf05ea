package dev.hyperhull.polytope.surface;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.HullOptions;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.RouteTrials;
import dev.hyperhull.testing.Stages;
import dev.hyperhull.testing.Surfaces;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Forces the route for facets with many vertices, and compares it with the exact one by simplices.
 */
class WholeFacetsTest {
  private static final int SEEDS = Integer.getInteger("hyperhull.seeds", 60);

  @Test
  void wholeFacetsEncloseTheExactVolume() {
    int rounded = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = RouteTrials.random(seed);
      int columns = 2 + seed / 3 % 4;
      double[][] lattice = Clouds.of(6 * columns, columns, () -> random.nextInt(3));
      double[][] map = Clouds.gaussian(seed, columns, columns);
      double[][] rows =
          seed % 3 == 0
              ? lattice
              : seed % 3 == 1
                  ? Clouds.wild(random)
                  : Stream.of(lattice)
                      .map(
                          row ->
                              Stream.of(map).mapToDouble(axis -> Clouds.dot(axis, row)).toArray())
                      .toArray(double[][]::new);
      boolean exact = seed % 3 < 2;
      int[] vertices =
          Arrays.stream(
                  Clouds.search(rows, exact ? Surfaces.EXACT : HullOptions.defaults()).vertices())
              .mapToInt(row -> (int) row)
              .toArray();
      Cloud cloud = Stages.cloud(rows, 1e-12);
      Workers workers = Stages.workers();
      VertexShadow shadow =
          VertexShadow.of(
              VertexTable.of(cloud.points(), vertices, cloud.scale(), exact, exact),
              cloud.scale().dimension(),
              workers);
      if (shadow.dimension() < 2) {
        continue;
      }
      RoundFrame frame = new RoundFrame(shadow, workers);
      FacetLimit limit = FacetLimit.of(0, shadow.dimension());
      WholeFacets whole = new WholeFacets(shadow, frame, limit, workers);
      Triangulation found = exact ? whole.exactly() : whole.withinRounding();
      assertTrue(found != null || !exact, "seed " + seed);
      if (found != null) {
        rounded += exact ? 0 : 1;
        Rational ratio =
            volume(shadow, found)
                .divide(volume(shadow, new BeneathBeyond(shadow, frame, limit, workers).build()));
        assertEquals(0, ratio.subtract(Rational.ONE).toDouble(), exact ? 0 : 1e-11, "seed " + seed);
      }
    }
    assertTrue(rounded >= SEEDS / 4, "only " + rounded);
  }

  private static Rational volume(VertexShadow shadow, Triangulation simplices) {
    return new PyramidSum(shadow, simplices, new Flat(shadow), Stages.workers()).measure().volume();
  }
}

package dev.hyperhull.search.plan;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.Hull;
import dev.hyperhull.HullOptions;
import dev.hyperhull.Units;
import dev.hyperhull.analysis.shape.LayerPeeler;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.search.reduce.ShapeRoutesTest;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.route.Plan;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Routing;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.LowCloud;
import dev.hyperhull.testing.Stages;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each route, on seeded data that take it, against the search without it. */
class PlannerTest {
  private static double[][] cloudFor(Route route) {
    Random random = new Random(1);
    return switch (route) {
      case QUICK_STAGE -> Clouds.of(600, 5, () -> random.nextInt(7));
      case INTERIOR_FILTER -> Clouds.gaussian(1, 40_000, 4);
      case POLYGON_LAYERS -> Clouds.gaussian(1, 3000, 2);
      case SMALL_HULL -> Clouds.gaussian(1, 300, 3);
      case FACETS, DEPTH_FILTER, LAYER_GUARDS -> Clouds.gaussian(1, 9000, 3);
      case THIN_SOLID -> LowCloud.mapped(Clouds.gaussian(1, 300, 2), Clouds.gaussian(2, 4, 2));
      case FLAT_SHADOW -> LowCloud.mapped(Clouds.gaussian(1, 9000, 3), Clouds.gaussian(2, 7, 3));
      case RADIAL_PROOFS -> Clouds.of(500, 24, () -> Math.exp(random.nextGaussian()));
      case FACE_COVER -> Clouds.blends(random, 400, 12, 15);
      case WHITENING, RADIAL_BIAS -> Clouds.of(2000, 7, random::nextExponential);
      case SHARED_SCANS -> Clouds.gaussian(1, 2000, 7);
      case SIMPLEX_SWEEPS -> Clouds.walk(random, 3000, 5);
      case GRADIENT_BATCHES -> Clouds.variedNorms(random, 2500, 20);
      case NEIGHBOURHOODS, INNER_BALL -> Clouds.clusters(random, 13_000, 9, 11);
      case LOCAL_FRAME -> Clouds.clusters(random, 13_000, 9, 5);
      case PERSPECTIVE, ALIGNED_AXES -> Clouds.longTails(random, 3000, 6);
      case NEAR_WALLS -> Clouds.sparseShares(random, 1500, 6, 10);
      case SHALLOW_PROOFS -> Clouds.roundedFlat(random, 1500, 3, 9);
      case FAR_OUTLIERS -> Clouds.withOutliers(random, 9000, 4);
      case COLUMN_SHADOW -> Clouds.gaussian(1, 150, 900);
      case EQUAL_NORMS -> Clouds.sphere(1, 2500, 9);
      case BOX_FACES -> ShapeRoutesTest.oneHot(random, 2);
      case COARSE_COVER -> Clouds.sphere(2, 500, 3);
    };
  }

  private static int[] run(Route route, Routing routing, double tolerance) {
    HeapPoints points = Stages.points(cloudFor(route));
    Goal goal =
        new Goal(
            tolerance, route == Route.THIN_SOLID, new int[points.columns()], Integer.MAX_VALUE);
    VertexSearch search = new VertexSearch(Stages.search(routing));
    return route == Route.LAYER_GUARDS || route == Route.POLYGON_LAYERS
        ? LayerPeeler.of(points, goal, 12, search)
        : search.run(points, goal).vertices();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "COARSE_COVER")
  void aRouteIsTakenWhereItPaysAndChangesNoRow(Route route) {
    Routing with = Routing.AUTOMATIC.recording(new Plan());
    Routing without = Routing.AUTOMATIC.without(route).recording(new Plan());
    assertArrayEquals(run(route, without, 1e-12), run(route, with, 1e-12));
    assertTrue(with.plan().decidedBy(route) > 0);
    assertEquals(0, without.plan().decidedBy(route));
  }

  @Test
  void onlyACoarseToleranceTakesTheGreedyCover() {
    Routing fine = Routing.AUTOMATIC.recording(new Plan());
    run(Route.COARSE_COVER, fine, 1e-5);
    assertTrue(fine.plan().steps().stream().noneMatch(step -> step.name().equals("coarse cover")));
    for (Routing routing :
        List.of(Routing.AUTOMATIC, Routing.AUTOMATIC.without(Route.COARSE_COVER))) {
      double[][] points = cloudFor(Route.COARSE_COVER);
      long[] rows = Arrays.stream(run(Route.COARSE_COVER, routing, 0.05)).asLongStream().toArray();
      Hull hull = Clouds.hull(Clouds.pick(points, rows), HullOptions.defaults());
      assertTrue(rows.length < points.length / 4);
      // The ranges are just under 2.
      assertTrue(
          Arrays.stream(points)
              .allMatch(point -> hull.project(point, Units.INPUT).distance() <= 0.1));
    }
  }
}

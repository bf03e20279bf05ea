package dev.hyperhull.search.plan;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.Hull;
import dev.hyperhull.HullOptions;
import dev.hyperhull.Units;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.LowCloud;
import dev.hyperhull.testing.Stages;
import dev.hyperhull.tuning.Tuning;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each route, on seeded data that take it, against the search without it. */
class RouterTest {
  private static double[][] cloudFor(Route route) {
    Random random = new Random(route.ordinal());
    return switch (route) {
      case QUICK_STAGE -> Clouds.of(600, 4, () -> random.nextInt(7));
      case INTERIOR_FILTER, LAYER_GUARDS -> Clouds.gaussian(1, 9000, 4);
      case POLYGON_LAYERS -> Clouds.gaussian(1, 3000, 2);
      case SMALL_HULL -> Clouds.gaussian(1, 300, 3);
      case FACETS, DEPTH_FILTER -> Clouds.gaussian(1, 9000, 3);
      case FLAT_SHADOW -> LowCloud.mapped(Clouds.gaussian(1, 9000, 3), Clouds.gaussian(2, 7, 3));
      case RADIAL_PROOFS -> Clouds.of(500, 24, () -> Math.exp(random.nextGaussian()));
      case FACE_COVER -> Clouds.blends(random, 400, 12, 15);
      case WHITENING, RADIAL_BIAS, SHARED_SCANS -> Clouds.of(2000, 7, random::nextExponential);
      case SIMPLEX_SWEEPS -> Clouds.walk(random, 3000, 5);
      case GRADIENT_BATCHES -> Clouds.variedNorms(random, 2500, 20);
      case NEIGHBOURHOODS, INNER_BALL -> Clouds.clusters(random, 13_000, 9, 11);
      case LOCAL_FRAME -> Clouds.clusters(random, 13_000, 9, 5);
      case PERSPECTIVE, ALIGNED_AXES -> Clouds.longTails(random, 3000, 6);
      case NEAR_WALLS -> Clouds.sparseShares(random, 1500, 6, 10);
      case SHALLOW_PROOFS -> Clouds.roundedFlat(random, 1500, 3, 9);
      case FAR_OUTLIERS -> Clouds.withOutliers(random, 9000, 4);
      case FEW_ROWS -> Clouds.gaussian(1, 150, 900);
      case COLUMN_SHADOW -> Clouds.gaussian(1, 2048, 288);
      case EQUAL_NORMS -> Clouds.sphere(1, 2500, 9);
      case BOX_FACES -> ShapeRoutesTest.oneHot(random, 2);
      case COARSE_COVER -> Clouds.sphere(2, 500, 3);
    };
  }

  private static int[] run(Route route, Router router, double tolerance, WorkCounters work) {
    HeapPoints points = Stages.points(cloudFor(route));
    Goal goal = new Goal(tolerance, false, new int[points.columns()], Integer.MAX_VALUE);
    try (Workers workers = Workers.of(Kernels.scalar(), 1)) {
      VertexSearch search = new VertexSearch(router, Tuning.DEFAULT, workers, work, false);
      return route == Route.LAYER_GUARDS || route == Route.POLYGON_LAYERS
          ? LayerPeeler.of(points, goal, 12, search)
          : search.run(points, goal).vertices();
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "COARSE_COVER")
  void aRouteChangesTheWorkAndNotTheRows(Route route) {
    Router with = new Router();
    Router without = new Router(route);
    WorkCounters workWith = new WorkCounters();
    WorkCounters workWithout = new WorkCounters();
    assertArrayEquals(run(route, without, 1e-12, workWithout), run(route, with, 1e-12, workWith));
    assertTrue(with.taken().contains(route));
    assertFalse(without.taken().contains(route));
    if (route == Route.FEW_ROWS || route == Route.COLUMN_SHADOW) {
      // It saves columns, which no counter counts; its own tests show that it answers.
      return;
    }
    assertNotEquals(counts(route, workWith), counts(route, workWithout));
  }

  /** The counters that a route must change. */
  private static List<Long> counts(Route route, WorkCounters work) {
    return switch (route) {
      case FACE_COVER -> List.of(work.carefulRows.sum());
      case SIMPLEX_SWEEPS -> List.of(work.pivots.sum());
      default -> List.of(work.tiles.sum(), work.filteredRows.sum());
    };
  }

  @Test
  void onlyACoarseToleranceTakesTheGreedyCover() {
    Router fine = new Router();
    run(Route.COARSE_COVER, fine, 1e-5, new WorkCounters());
    assertFalse(fine.taken().contains(Route.COARSE_COVER));
    for (Router router : List.of(new Router(), new Router(Route.COARSE_COVER))) {
      double[][] points = cloudFor(Route.COARSE_COVER);
      long[] rows =
          Arrays.stream(run(Route.COARSE_COVER, router, 0.05, new WorkCounters()))
              .asLongStream()
              .toArray();
      Hull hull = Clouds.hull(Clouds.pick(points, rows), HullOptions.defaults());
      assertTrue(rows.length < points.length / 4);
      // The ranges are just under 2.
      assertTrue(
          Arrays.stream(points)
              .allMatch(point -> hull.project(point, Units.INPUT).distance() <= 0.1));
    }
  }
}

package dev.hyperhull.search.reduce;

import static dev.hyperhull.tuning.FacetTuning.SOLID_RADIUS;
import static dev.hyperhull.tuning.FacetTuning.SOLID_SAMPLE;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Shadow;
import dev.hyperhull.polytope.low.PackedPoints;
import dev.hyperhull.polytope.low.Simplex;
import dev.hyperhull.polytope.low.SmallHull;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.engine.FacetStage;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.search.settle.Hints;
import dev.hyperhull.search.whiten.AffineFrame;
import org.jspecify.annotations.Nullable;

/** The reductions that hand a cloud of two to four axes to an engine that builds its facets. */
public enum LowHull implements Reduction {
  /** Quickhull in plain float64, which gives up at the first close call. */
  SMALL {
    @Override
    public Route route() {
      return Route.SMALL_HULL;
    }

    @Override
    public @Nullable Outcome apply(Problem problem, int @Nullable [] open, Search search) {
      Cloud cloud = problem.cloud();
      int[] vertices = isSolid(problem, search) ? SmallHull.of(cloud) : null;
      if (vertices == null) {
        return null;
      }
      search.work().filteredRows.add(cloud.rows() - vertices.length);
      return new Solved(
          new Answer(cloud, vertices, cloud.dimension(), CoverGaps.NONE, SOLID_RADIUS, Hints.NONE));
    }
  },

  /** The exact polygon or mesh. */
  FACETS {
    @Override
    public Route route() {
      return Route.FACETS;
    }

    @Override
    public @Nullable Outcome apply(Problem problem, int @Nullable [] open, Search search) {
      Cloud cloud = problem.cloud();
      AffineFrame frame = isSolid(problem, search) ? null : problem.profile().frame();
      if (frame != null && frame.rank() < cloud.dimension()) {
        return null;
      }
      double thinness = frame == null ? SOLID_RADIUS : frame.thinness();
      Answer answer = FacetStage.solve(problem, Shadow.of(cloud), 0, thinness, search);
      return answer == null ? null : new Solved(answer);
    }
  };

  /**
   * Whether a few rows show that a cloud of two to four axes fills them, and is not nearly flat.
   */
  public static boolean isSolid(Problem problem, Search search) {
    Shadow view = Shadow.of(problem.cloud());
    PackedPoints sample =
        PackedPoints.of(view, problem.profile().sample(SOLID_SAMPLE), search.workers());
    Simplex simplex = sample == null ? null : Simplex.of(sample);
    return simplex != null
        && simplex.inradius(view.rangeWeights()) > SOLID_RADIUS
        && simplex.inradius(view.weights()) > 1 / SOLID_RADIUS;
  }
}

package dev.hyperhull.search.plan;

import static dev.hyperhull.tuning.FacetTuning.RANGE_ALLOWANCE;
import static dev.hyperhull.tuning.FacetTuning.SIMPLEX_SAMPLE;
import static dev.hyperhull.tuning.FacetTuning.SMALL_ROWS;
import static dev.hyperhull.tuning.FacetTuning.SOLID_RADIUS;
import static dev.hyperhull.tuning.FacetTuning.SOLID_SAMPLE;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.FrameBounds;
import dev.hyperhull.polytope.low.FlatShadow;
import dev.hyperhull.polytope.low.PackedPoints;
import dev.hyperhull.polytope.low.Shadow;
import dev.hyperhull.polytope.low.Shortlist;
import dev.hyperhull.polytope.low.Simplex;
import dev.hyperhull.polytope.low.SmallHull;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.settle.CarefulStage;
import dev.hyperhull.search.whiten.AffineFrame;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Leads a search to the engines for two and three dimensions, where the shape of its data allows.
 */
final class FacetRoutes {
  private final VertexSearch search;
  private final Problem measured;
  private final Cloud cloud;
  private final double threshold;

  FacetRoutes(VertexSearch search, Problem measured, double threshold) {
    this.search = search;
    this.measured = measured;
    this.threshold = threshold;
    cloud = measured.cloud();
  }

  /**
   * Measures points of two or three columns and filters them in the same pass, since deep rows
   * reach no bound. The filter goes by a sample's tolerance. Returns null if it does not apply.
   */
  static @Nullable Problem measure(Points points, Goal goal, VertexSearch search) {
    int columns = points.columns();
    if (columns < 2 || columns > 3 || points.rows() <= SMALL_ROWS || points.rounded()) {
      return null;
    }
    Workers workers = search.workers();
    int[] sample = RowLists.spread(points.rows(), (int) Math.sqrt(points.rows()));
    Scale guess = goal.scale(AxisExtremes.of(new RowSubset(points, sample), workers).bounds());
    Cloud guessed = new Cloud(points, guess);
    if (guess.dimension() < columns
        || !search.router().takes(Route.DEPTH_FILTER, guessed, points.rows(), columns)) {
      return null;
    }
    Shortlist shortlist = Shortlist.of(Shadow.of(guessed), new int[0], RANGE_ALLOWANCE, workers);
    RowSubset rest = new RowSubset(points, shortlist.rows());
    Points cells =
        rest.rows() == points.rows() ? points : Objects.requireNonNullElse(shortlist.cells(), rest);
    AxisExtremes extremes = AxisExtremes.of(cells, workers);
    Scale scale = goal.scale(extremes.bounds());
    return new Problem(
        new Cloud(points, scale),
        rest.toSource(extremes.rows()),
        scale.timesToleranceOf(guess) < RANGE_ALLOWANCE ? shortlist : null);
  }

  private boolean takes(Route route, int rank) {
    return search.router().takes(route, cloud, cloud.rows(), rank);
  }

  /** Whether a few rows show that the cloud fills two or three axes, and is not nearly flat. */
  boolean isSolid() {
    if (!takes(Route.FACETS, cloud.dimension())) {
      return false;
    }
    Shadow view = Shadow.of(cloud);
    PackedPoints sample = view.pack(sample(SOLID_SAMPLE), search.workers());
    Simplex simplex = sample == null ? null : Simplex.of(sample);
    return simplex != null
        && simplex.inradius(view.rangeWeights()) > SOLID_RADIUS
        && simplex.inradius(view.weights()) > 1 / SOLID_RADIUS;
  }

  /** The answer for a solid cloud, which needs no frame; else null. */
  @Nullable Answer ifSolid() {
    if (!isSolid()) {
      return null;
    }
    int dimension = cloud.dimension();
    int[] vertices =
        !search.keepsDirections() && takes(Route.SMALL_HULL, dimension)
            ? SmallHull.of(cloud)
            : null;
    if (vertices == null) {
      return run(Shadow.of(cloud), 0, SOLID_RADIUS);
    }
    search.work().filteredRows.add(cloud.rows() - vertices.length);
    return new Answer(cloud, vertices, dimension, CoverGaps.NONE, SOLID_RADIUS, row -> null);
  }

  /** The answer for a cloud whose frame was fitted; null if its rank does not allow one. */
  @Nullable Answer inFrame(AffineFrame frame) {
    int rank = frame.rank();
    if (!takes(Route.FACETS, rank)) {
      return null;
    }
    if (rank == cloud.dimension()) {
      return run(Shadow.of(cloud), 0, frame.thinness());
    }
    if (threshold == 0 || !takes(Route.FLAT_SHADOW, rank)) {
      return null;
    }
    FlatShadow shadow = FlatShadow.of(cloud, rank, sample(SIMPLEX_SAMPLE), search.workers());
    return FrameBounds.flatGap(shadow.thickness()) <= threshold
        ? run(shadow.view(), shadow.thickness(), frame.thinness())
        : null;
  }

  private int[] sample(int size) {
    return RowLists.concat(RowLists.spread(cloud.rows(), size), measured.extremeRows());
  }

  private @Nullable Answer run(Shadow view, double thickness, double thinness) {
    Shortlist shortlist = thickness == 0 ? measured.shortlist() : null;
    if (shortlist == null) {
      shortlist =
          takes(Route.DEPTH_FILTER, view.dimension())
              ? Shortlist.of(view, measured.extremeRows(), 1, search.workers())
              : Shortlist.all(cloud.rows());
    }
    FacetStage stage = FacetStage.of(view, shortlist, search);
    if (stage == null) {
      return null;
    }
    CarefulStage.Outcome outcome = stage.settle(threshold, thickness);
    return new Answer(
        cloud,
        outcome.vertices(),
        view.dimension(),
        outcome.gaps(),
        thinness,
        search.keepsDirections() ? stage.directions() : row -> null,
        stage.boundaryOf(outcome.vertices()));
  }
}

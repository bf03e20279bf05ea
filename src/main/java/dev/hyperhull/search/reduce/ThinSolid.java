package dev.hyperhull.search.reduce;

import static dev.hyperhull.tuning.FacetTuning.SIMPLEX_SAMPLE;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.cloud.Span;
import dev.hyperhull.cloud.StretchedPoints;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.search.settle.Hints;
import dev.hyperhull.search.whiten.AffineFrame;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * With no tolerance, a flat cloud is a solid as thin as its rounding, or else exactly flat. Either
 * way float64 proves no row inside. Its {@link StretchedPoints} have the same vertices, and are an
 * ordinary cloud. That takes one product of integers for each cell, where a row took a whole solve.
 *
 * @param solver searches the stretched cloud
 */
public record ThinSolid(BiFunction<Problem, Search, Answer> solver) implements Reduction {
  @Override
  public Route route() {
    return Route.THIN_SOLID;
  }

  @Override
  public @Nullable Outcome apply(Problem problem, int @Nullable [] open, Search search) {
    Cloud cloud = problem.cloud();
    Workers workers = search.workers();
    AffineFrame frame = problem.profile().frame();
    int rank = Math.min(frame.rank(), cloud.dimension() - 1);
    Span span = Span.of(cloud, problem.profile().sample(SIMPLEX_SAMPLE), rank, workers);
    StretchedPoints image = StretchedPoints.of(cloud, span, workers);
    if (image == null) {
      return null;
    }
    AxisExtremes extremes = AxisExtremes.of(image, workers);
    Scale scale = new Scale(extremes.bounds(), Goal.DEFAULT_TOLERANCE, new int[image.columns()]);

    Answer answer =
        solver.apply(Problem.of(new Cloud(image, scale), extremes.rows(), 0, search), search);
    return new Solved(
        new Answer(
            cloud,
            answer.vertices(),
            Math.min(frame.rank(), cloud.rows() - 1),
            CoverGaps.NONE,
            frame.thinness(),
            Hints.NONE));
  }
}

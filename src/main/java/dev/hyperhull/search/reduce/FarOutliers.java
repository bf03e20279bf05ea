package dev.hyperhull.search.reduce;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.engine.QuickStage;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Profile;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.search.settle.Verdicts;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Sets a few far rows aside, such as those with a cell of 999999999, while the quick stage or its
 * filter thins out the others, which are the <i>bulk</i>. A frame for all rows would squeeze the
 * bulk into one corner, where float32 proves nothing. A row that is deep in the bulk's hull is deep
 * in the whole hull too, so the search of the rows that are left has the same answer. The bulk is
 * searched with no rays, which would reach as far as the far rows do.
 */
public final class FarOutliers implements Reduction {
  @Override
  public Route route() {
    return Route.FAR_OUTLIERS;
  }

  @Override
  public @Nullable Outcome apply(Problem problem, int @Nullable [] open, Search search) {
    Cloud cloud = problem.cloud();
    Workers workers = search.workers();
    Profile profile = problem.profile();
    boolean[] far = new boolean[cloud.rows()];
    IntPredicate isFar = profile.farRows();
    workers.forRuns(
        "measuring",
        far.length,
        cloud.dimension(),
        (from, to) -> {
          for (int row = from; row < to; row++) {
            far[row] = isFar.test(row);
          }
        });
    // Any row may be set aside, so one is even where none is far.
    far[cloud.furthest(profile.extremeRows())] = true;
    int[] all = RowLists.upTo(cloud.rows());
    RowSubset bulk = new RowSubset(cloud.points(), RowLists.at(all, row -> !far[row]));
    Problem part =
        2L * bulk.rows() < cloud.rows()
            ? null
            : Problem.of(new Cloud(bulk, cloud.scale().withoutRays()), 0, search);
    if (part == null || part.profile().frame().rank() < cloud.dimension()) {
      return null;
    }
    return new Smaller(
        RowLists.sorted(
            RowLists.concat(
                RowLists.at(all, row -> far[row]), bulk.toSource(notDeep(problem, part, search)))));
  }

  /** Where facets are to be built on the rows that are left, the filter alone is worth its time. */
  private static int[] notDeep(Problem whole, Problem part, Search search) {
    if (search.takes(Route.FACETS, whole, whole.rows())) {
      return new QuickStage(part, search).survivors().rows();
    }
    Verdicts left = QuickStage.classify(part, null, search);
    return RowLists.concat(left.vertices(), left.unsure());
  }
}

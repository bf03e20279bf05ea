package dev.hyperhull.search.plan;

import static dev.hyperhull.tuning.RouteTuning.SPARE_COLUMNS;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.settle.CarefulStage;
import dev.hyperhull.search.settle.Verdicts;
import dev.hyperhull.search.whiten.AffineFrame;
import dev.hyperhull.search.whiten.Whitening;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Leads a search past the quick stage, where the data have a shape that settles their rows sooner.
 */
record ShapeRoutes(VertexSearch search, Problem measured, double threshold) {
  /** The answer; null if no such route serves. */
  @Nullable Answer tryRun() {
    Cloud cloud = measured.cloud();
    Workers workers = search.workers();
    Answer few = takes(Route.FEW_ROWS) ? ifIndependent() : null;
    if (few != null) {
      return few;
    }
    Verdicts classified = takes(Route.EQUAL_NORMS) ? EqualNorms.classify(cloud, workers) : null;
    // The faces keep no directions, and finding them afterward would cost more than they save.
    if (classified == null && !search.keepsDirections() && takes(Route.BOX_FACES)) {
      BoxFaces faces = BoxFaces.of(cloud, workers);
      classified = faces == null ? null : new FaceSplit(cloud, faces, threshold, search).classify();
    }
    return classified == null ? null : settle(classified);
  }

  /** The answer for rows that were sorted with no frame. */
  Answer settle(Verdicts classified) {
    Cloud cloud = measured.cloud();
    Workers workers = search.workers();
    CarefulStage.Outcome outcome =
        CarefulStage.of(cloud, classified, 0, threshold, workers, search.work());
    AffineFrame frame = Whitening.fitRoughly(cloud, measured.extremeRows(), workers);
    int[] unsure = RowLists.sorted(classified.unsure());

    return new Answer(
        cloud,
        outcome.vertices(),
        Math.min(frame.rank(), cloud.rows() - 1),
        outcome.gaps(),
        frame.thinness(),
        row -> Arrays.binarySearch(unsure, row) >= 0 ? null : classified.directions().apply(row));
  }

  private boolean takes(Route route) {
    return search
        .router()
        .takes(route, measured.cloud(), measured.cloud().rows(), measured.cloud().dimension());
  }

  /**
   * A few rows in many columns are mostly the corners of a simplex, and a few more columns than
   * rows show it.
   */
  private @Nullable Answer ifIndependent() {
    Cloud cloud = measured.cloud();
    ColumnShadow shadow = new ColumnShadow(cloud, cloud.rows() + SPARE_COLUMNS, search);
    if (shadow.frame().rank() < cloud.rows() - 1) {
      return null;
    }
    Verdicts proved = shadow.prove(RowLists.upTo(cloud.rows()));
    return proved.vertices().length < cloud.rows()
        ? null
        : new Answer(
            cloud,
            proved.vertices(),
            cloud.rows() - 1,
            CoverGaps.NONE,
            shadow.frame().thinness(),
            proved.directions());
  }
}

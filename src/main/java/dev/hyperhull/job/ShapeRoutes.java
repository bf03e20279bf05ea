package dev.hyperhull.job;

import static dev.hyperhull.tuning.RouteTuning.SPARE_COLUMNS;

import dev.hyperhull.distance.CoverGaps;
import dev.hyperhull.memory.HeapPoints;
import dev.hyperhull.memory.RowLists;
import dev.hyperhull.parallel.Workers;
import dev.hyperhull.scale.AxisExtremes;
import dev.hyperhull.scale.Cloud;
import dev.hyperhull.settle.CarefulStage;
import dev.hyperhull.settle.RowClassification;
import dev.hyperhull.whiten.AffineFrame;
import dev.hyperhull.whiten.Whitening;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Leads a search past the quick stage, where the data have a shape that settles their rows sooner.
 */
record ShapeRoutes(VertexSearch search, Measured measured, double threshold) {
  /** The answer; null if no such route serves. */
  @Nullable Answer tryRun() {
    Cloud cloud = measured.cloud();
    Workers workers = search.workers();
    Answer few = takes(Route.FEW_ROWS) ? ifIndependent() : null;
    if (few != null) {
      return few;
    }
    RowClassification classified =
        takes(Route.EQUAL_NORMS) ? EqualNorms.classify(cloud, workers) : null;
    // The faces keep no directions, and finding them afterward would cost more than they save.
    if (classified == null && !search.keepsDirections() && takes(Route.BOX_FACES)) {
      BoxFaces faces = BoxFaces.of(cloud, workers);
      classified = faces == null ? null : new FaceSplit(cloud, faces, threshold, search).classify();
    }
    if (classified == null) {
      return null;
    }
    CarefulStage.Outcome outcome =
        CarefulStage.of(cloud, classified, 0, threshold, workers, search.work());
    AffineFrame frame = Whitening.fitRoughly(cloud, measured.extremeRows(), workers);
    int[] unsure = RowLists.sorted(classified.unsure());
    RowClassification proofs = classified;
    return new Answer(
        cloud,
        outcome.vertices(),
        Math.min(frame.rank(), cloud.rows() - 1),
        outcome.gaps(),
        frame.thinness(),
        row -> Arrays.binarySearch(unsure, row) >= 0 ? null : proofs.directions().apply(row));
  }

  private boolean takes(Route route) {
    return search
        .router()
        .takes(route, measured.cloud(), measured.cloud().rows(), measured.cloud().dimension());
  }

  /**
   * A few rows in many columns are mostly the corners of a simplex, and a few more columns than
   * rows show it. Leaving out columns only shortens distances, so what stands apart there does in
   * all.
   */
  private @Nullable Answer ifIndependent() {
    Cloud cloud = measured.cloud();
    int[] axes = RowLists.spread(cloud.dimension(), cloud.rows() + SPARE_COLUMNS);
    double[] cells = new double[HeapPoints.cellCount(cloud.rows(), axes.length)];
    Arrays.setAll(
        cells,
        at -> cloud.points().get(at / axes.length, cloud.scale().column(axes[at % axes.length])));
    Cloud shadow = new Cloud(new HeapPoints(cells, axes.length), cloud.scale().along(axes, 1));
    QuickStage quick =
        new QuickStage(shadow, AxisExtremes.of(shadow.points(), search.workers()).rows(), search);
    if (quick.frame().rank() < cloud.rows() - 1) {
      return null;
    }
    RowClassification classified = quick.classify(threshold, row -> true);
    if (classified.vertices().length < cloud.rows()) {
      return null;
    }
    return new Answer(
        cloud,
        RowLists.upTo(cloud.rows()),
        cloud.rows() - 1,
        CoverGaps.NONE,
        quick.frame().thinness(),
        row -> spreadOut(classified.directions().apply(row), axes, cloud.dimension()));
  }

  private static double @Nullable [] spreadOut(
      double @Nullable [] direction, int[] axes, int dimension) {
    if (direction == null) {
      return null;
    }
    double[] whole = new double[dimension];
    for (int i = 0; i < axes.length; i++) {
      whole[axes[i]] = direction[i];
    }
    return whole;
  }
}

package dev.hyperhull.job;

import static dev.hyperhull.tuning.RouteTuning.SEARCHED_FACE_ROWS;
import static dev.hyperhull.tuning.RouteTuning.SHARED_FACE_ROWS;

import dev.hyperhull.distance.CoverGaps;
import dev.hyperhull.distance.HullDistance;
import dev.hyperhull.index.PositionSet;
import dev.hyperhull.index.RowIndex;
import dev.hyperhull.memory.HeapPoints;
import dev.hyperhull.memory.RowLists;
import dev.hyperhull.parallel.Workers;
import dev.hyperhull.scale.AxisExtremes;
import dev.hyperhull.scale.Cloud;
import dev.hyperhull.scale.Scale;
import dev.hyperhull.settle.RowClassification;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.DoubleAccumulator;

/**
 * Decides each row among those on its own face of the bounding box, in the columns that are free
 * there. One-hot columns and the zeros of sparse shares give many small {@link BoxFaces}.
 *
 * <p>Let k columns fix a face, and let every row off it be at least g from it in one of them. A
 * blend within t of a row x on the face then has a weight μ ≤ t√k/g on rows off it. Without those,
 * the blend is within (t + μD)/(1 - μ) of x, where D bounds the distances in the free columns. So
 * for μ ≤ 1/2, a row that lies further than 2t(1 + D√k/g) from the others on its face is further
 * than t from all. Faces are taken by their dimension, and rows that were covered add only t to the
 * hull of the rest, so they are left out for a t more.
 */
final class FaceSplit {
  private static final byte UNSURE = 0;
  private static final byte FORCED = 1;
  private static final byte COVERED = 2;

  private final Cloud cloud;
  private final BoxFaces faces;
  private final double threshold;
  private final VertexSearch search;
  private final byte[] verdicts;
  private final DoubleAccumulator worst = new DoubleAccumulator(Math::max, 0);

  FaceSplit(Cloud cloud, BoxFaces faces, double threshold, VertexSearch search) {
    this.cloud = cloud;
    this.faces = faces;
    this.threshold = threshold;
    this.search = search;
    verdicts = new byte[cloud.rows()];
  }

  RowClassification classify() {
    Workers workers = search.workers();
    for (List<BoxFaces.Face> level : faces.byDimension()) {
      List<BoxFaces.Face> small =
          level.stream().filter(face -> face.rows.size() < SHARED_FACE_ROWS).toList();
      workers.forItems(
          "splitting", small.size(), 4, workers::serial, (own, i) -> decide(small.get(i), own));
      level.stream()
          .filter(face -> face.rows.size() >= SHARED_FACE_ROWS)
          .forEach(face -> decide(face, workers));
    }
    int[] rows = faces.rows();
    return new RowClassification(
        RowLists.at(rows, i -> verdicts[rows[i]] == FORCED),
        RowLists.at(rows, i -> verdicts[rows[i]] == COVERED),
        RowLists.at(rows, i -> verdicts[rows[i]] == UNSURE),
        new CoverGaps(worst.get(), 0),
        row -> null);
  }

  private void decide(BoxFaces.Face face, Workers workers) {
    int[] own = face.rows.toIntArray();
    int[] rows = RowLists.concat(own, faces.rowsOnSides(face, row -> verdicts[row] != COVERED));
    if (rows.length == 1) {
      verdicts[own[0]] = FORCED;
      return;
    }
    Scale scale = cloud.scale();
    int[] axes = faces.freeAxes(face);
    double[] cells = new double[HeapPoints.cellCount(rows.length, axes.length)];
    for (int at = 0; at < cells.length; at++) {
      cells[at] = cloud.points().get(rows[at / axes.length], scale.column(axes[at % axes.length]));
    }
    double diameter = Math.sqrt(axes.length) / scale.tolerance();
    double margin = 2 * (1 + diameter * faces.steepness()) + 1;
    HeapPoints points = new HeapPoints(cells, axes.length);
    Cloud wide = new Cloud(points, scale.along(axes, margin));
    if (own.length < SEARCHED_FACE_ROWS || !searchWhole(wide, rows, own.length, margin, workers)) {
      measureEach(wide, rows, own.length, margin, workers);
    }
  }

  /**
   * Searches the face at the wider tolerance. That settles it if there was no near-tie, and if all
   * the vertices from its sides are forced in the whole.
   */
  private boolean searchWhole(Cloud wide, int[] rows, int own, double margin, Workers workers) {
    Answer answer =
        search
            .without(Route.BOX_FACES, workers)
            .atThreshold(
                new Measured(wide, AxisExtremes.of(wide.points(), workers).rows()), threshold);
    double gap = answer.gaps().worst() * margin;
    if (gap > covering()
        || answer.gaps().nearTies() > 0
        || Arrays.stream(answer.vertices())
            .anyMatch(i -> i >= own && verdicts[rows[i]] != FORCED)) {
      return false;
    }
    worst.accumulate(gap);
    search.work().filteredRows.add(own);
    Arrays.stream(rows, 0, own).forEach(row -> verdicts[row] = COVERED);
    Arrays.stream(answer.vertices()).filter(i -> i < own).forEach(i -> verdicts[rows[i]] = FORCED);
    return true;
  }

  /** A row that is further from the forced ones is left unsure, so that a near-tie is counted. */
  private double covering() {
    return Math.min(threshold, CoverGaps.NOTICEABLE);
  }

  private void measureEach(Cloud wide, int[] rows, int own, double margin, Workers workers) {
    RowIndex index = new RowIndex(wide, RowLists.upTo(rows.length), workers);
    HullDistance distance = new HullDistance(index, workers.kernel(), workers::checkpoint);
    for (int i = 0; i < own; i++) {
      verdicts[rows[i]] = distance.at(i).within(index.all(), threshold) ? UNSURE : FORCED;
    }
    PositionSet forced =
        index.select(RowLists.at(RowLists.upTo(rows.length), i -> verdicts[rows[i]] == FORCED));
    for (int i = 0; i < own; i++) {
      if (verdicts[rows[i]] == UNSURE && distance.at(i).within(forced, covering() / margin)) {
        verdicts[rows[i]] = COVERED;
        worst.accumulate(distance.distance() * margin);
      }
    }
    distance.count(search.work());
  }
}

package dev.hyperhull.search.plan;

import static dev.hyperhull.tuning.RouteTuning.DIRECT_FACE_ROWS;
import static dev.hyperhull.tuning.RouteTuning.FEW_DIMENSIONS;
import static dev.hyperhull.tuning.RouteTuning.SEARCHED_FACE_ROWS;
import static dev.hyperhull.tuning.RouteTuning.SHARED_FACE_ROWS;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.distance.FewRows;
import dev.hyperhull.search.distance.HullDistance;
import dev.hyperhull.search.index.PositionSet;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.settle.Verdicts;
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

  Verdicts classify() {
    Workers workers = search.workers();
    for (List<BoxFaces.Face> level : faces.byDimension()) {
      List<BoxFaces.Face> small =
          level.stream().filter(face -> face.size() < SHARED_FACE_ROWS).toList();
      workers.forItems(
          "splitting", small.size(), 4, workers::serial, (own, i) -> decide(small.get(i), own));
      level.stream()
          .filter(face -> face.size() >= SHARED_FACE_ROWS)
          .forEach(face -> decide(face, workers));
    }
    int[] rows = faces.rows();
    return new Verdicts(
        RowLists.at(rows, i -> verdicts[rows[i]] == FORCED),
        RowLists.at(rows, i -> verdicts[rows[i]] == COVERED),
        RowLists.at(rows, i -> verdicts[rows[i]] == UNSURE),
        new CoverGaps(worst.get(), 0),
        row -> null);
  }

  private void decide(BoxFaces.Face face, Workers workers) {
    int[] own = face.rows();
    int[] rows = RowLists.concat(own, faces.rowsOnSides(face, row -> verdicts[row] != COVERED));
    if (rows.length == 1) {
      verdicts[own[0]] = FORCED;
      return;
    }
    Scale scale = cloud.scale();
    int[] axes = faces.freeAxes(face);
    double[] cells = new double[HeapPoints.cellCount(rows.length, axes.length)];
    for (int j = 0; j < axes.length; j++) {
      int column = scale.column(axes[j]);
      for (int i = 0; i < rows.length; i++) {
        cells[i * axes.length + j] = cloud.points().get(rows[i], column);
      }
    }
    double diameter = Math.sqrt(axes.length) / scale.tolerance();
    double margin = 2 * (1 + diameter * faces.steepness()) + 1;
    HeapPoints points = new HeapPoints(cells, axes.length);
    Cloud wide = new Cloud(points, scale.along(axes, margin));
    // With no tolerance, float64 can cover no row, and only a search proves them inside quickly.
    boolean direct = axes.length <= FEW_DIMENSIONS && threshold > 0;
    boolean settled =
        rows.length <= (direct ? DIRECT_FACE_ROWS : SEARCHED_FACE_ROWS)
            ? measureDirectly(wide, rows, own.length, margin, workers)
            : own.length >= SEARCHED_FACE_ROWS
                && searchWhole(wide, rows, own.length, margin, workers);
    if (!settled) {
      measureEach(wide, rows, own.length, margin, workers);
    }
  }

  /** Takes the rows from the outside in, with no index; false if some are left unsure. */
  private boolean measureDirectly(Cloud wide, int[] rows, int own, double margin, Workers workers) {
    FewRows few = new FewRows(wide, workers.kernel());
    for (int i = own; i < rows.length; i++) {
      if (verdicts[rows[i]] == FORCED) {
        few.promote(i);
      }
    }
    int[] order = few.outermostFirst(own);
    for (int i : order) {
      if (few.leadsRadially(i, threshold)
          || (!cover(few, i, rows[i], margin) && few.standsApart(i, threshold))) {
        verdicts[rows[i]] = FORCED;
        few.promote(i);
      }
    }
    boolean settled = true;
    for (int i : order) {
      settled &= verdicts[rows[i]] != UNSURE || cover(few, i, rows[i], margin);
    }
    few.count(search.work());
    return settled;
  }

  private boolean cover(FewRows few, int i, int row, double margin) {
    double gap = few.gap(i, covering() / margin) * margin;
    if (gap <= covering()) {
      verdicts[row] = COVERED;
      few.retire(i);
      worst.accumulate(gap);
    }
    return verdicts[row] == COVERED;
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
                new Problem(wide, AxisExtremes.of(wide.points(), workers).rows()), threshold);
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
      if (verdicts[rows[i]] == UNSURE && !distance.at(i).covers(index.all(), threshold)) {
        verdicts[rows[i]] = FORCED;
      }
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

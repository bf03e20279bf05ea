package dev.hyperhull.search.plan;

import static dev.hyperhull.tuning.WhitenTuning.WIDE_REACH;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.DistinctRows;
import dev.hyperhull.cloud.Perspective;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.enclose.Candidates;
import dev.hyperhull.search.enclose.Shortcuts;
import dev.hyperhull.search.enclose.VertexClassifier;
import dev.hyperhull.search.filter.InnerBall;
import dev.hyperhull.search.filter.InteriorFilter;
import dev.hyperhull.search.index.Neighbourhoods;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.settle.Verdicts;
import dev.hyperhull.search.whiten.AffineFrame;
import dev.hyperhull.search.whiten.LocalFrame;
import dev.hyperhull.search.whiten.WhitenedRows;
import dev.hyperhull.search.whiten.Whitening;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The first half of a search, in float32: whiten the rows, filter out the deep ones, and run the
 * paper's algorithm on the rest. It gives a verdict only where an error bound proves one.
 */
final class QuickStage {
  private final Cloud cloud;
  private final int[] extremeRows;
  private final VertexSearch search;
  private final AffineFrame frame;
  private final InteriorFilter filter;

  /** Fits the frame to a cloud with at least one axis. */
  QuickStage(Cloud cloud, int[] extremeRows, VertexSearch search) {
    this(cloud, extremeRows, search, fit(cloud, extremeRows, search));
  }

  private QuickStage(Cloud cloud, int[] extremeRows, VertexSearch search, AffineFrame frame) {
    this.cloud = cloud;
    this.extremeRows = extremeRows;
    this.search = search;
    this.frame = frame;
    filter = new InteriorFilter(cloud, frame, search.tuning(), search.workers(), search.work());
  }

  private static AffineFrame fit(Cloud cloud, int[] extremeRows, VertexSearch search) {
    AffineFrame fitted = Whitening.fit(cloud, extremeRows, search.workers());
    boolean whiten = search.router().takes(Route.WHITENING, cloud, cloud.rows(), fitted.rank());
    return whiten || fitted.rank() < cloud.dimension() ? fitted : fitted.rangeScaled(cloud.scale());
  }

  AffineFrame frame() {
    return frame;
  }

  private boolean takes(Route route, int rows) {
    return search.router().takes(route, cloud, rows, frame.rank());
  }

  /** The distinct rows that may be vertices; the same for any threads and kernel. */
  WhitenedRows survivors() {
    return takes(Route.INTERIOR_FILTER, cloud.rows())
        ? filter.survivors(extremeRows)
        : filter.distinctRows();
  }

  /** For each row, about how far out it lies, 1 being the surface; null where no table pays. */
  double @Nullable [] depths() {
    return frame.rank() == cloud.dimension() && takes(Route.INTERIOR_FILTER, cloud.rows())
        ? filter.depths(extremeRows)
        : null;
  }

  /**
   * Sorts rows by what can be proved of them quickly. Rows in no list are repeats or lie deep
   * inside.
   *
   * @param threshold the distance from proven vertices within which a row is covered
   * @param wanted the rows to decide; all rows are their rivals
   */
  Verdicts classify(double threshold, IntPredicate wanted) {
    Workers workers = search.workers();
    if (!takes(Route.QUICK_STAGE, cloud.rows())) {
      int[] distinct = DistinctRows.of(cloud.points(), workers);
      int[] unsure = RowLists.at(distinct, i -> wanted.test(distinct[i]));
      return new Verdicts(new int[0], new int[0], unsure, CoverGaps.NONE, row -> null);
    }
    Perspective view =
        takes(Route.PERSPECTIVE, cloud.rows()) && isSolid() ? Perspective.of(cloud, workers) : null;
    if (view != null) {
      QuickStage seen = new QuickStage(view.cloud(), AxisExtremes.of(view, workers).rows(), search);
      if (seen.isSolid()) {
        return seen.encloseView(cloud, threshold, wanted).withDirections(view::sourceDirection);
      }
    }
    return enclose(cloud, threshold, wanted, false);
  }

  /**
   * In a perspective the rows crowd against the walls of its box. So the boxes of tiles bound their
   * scores closely, if the frame keeps the axes.
   */
  private Verdicts encloseView(Cloud source, double threshold, IntPredicate wanted) {
    AffineFrame aligned =
        takes(Route.ALIGNED_AXES, cloud.rows()) && frame.hasIndependentAxes()
            ? frame.aligned(cloud.scale())
            : null;
    return aligned == null
        ? enclose(source, threshold, wanted, false)
        : new QuickStage(cloud, extremeRows, search, aligned)
            .enclose(source, threshold, wanted, true);
  }

  /** Whether the rows fill their space, and the tolerance is small beside its thinnest side. */
  private boolean isSolid() {
    return frame.rank() == cloud.dimension() && frame.reach() < WIDE_REACH;
  }

  /** Classifies the rows of this cloud, which is {@code source} or a view of it. */
  private Verdicts enclose(Cloud source, double threshold, IntPredicate wanted, boolean byBoxes) {
    Workers workers = search.workers();
    WhitenedRows survivors = survivors();
    int rows = survivors.size();
    boolean wide = frame.reach() >= WIDE_REACH;
    Shortcuts shortcuts =
        new Shortcuts(
            takes(Route.RADIAL_PROOFS, rows),
            search.tuning().handOver() > 0 && takes(Route.GRADIENT_BATCHES, rows),
            takes(Route.RADIAL_BIAS, rows),
            takes(Route.SHARED_SCANS, rows),
            takes(Route.SIMPLEX_SWEEPS, rows),
            wide && takes(Route.SHALLOW_PROOFS, rows),
            takes(Route.FACE_COVER, rows) ? threshold : 0);
    Candidates candidates =
        byBoxes
            ? Candidates.of(frame, cloud.scale(), survivors, null, workers)
            : candidates(survivors, shortcuts.sharedScans());
    if (takes(Route.INNER_BALL, rows)) {
      candidates = InnerBall.widen(candidates, search.tuning(), workers, search.work());
    }
    return new VertexClassifier(source, candidates, shortcuts, search.tuning(), workers)
        .classify(wanted, search.keepsDirections(), search.work());
  }

  /** Indexes the survivors, in a local frame where one pays. */
  private Candidates candidates(WhitenedRows survivors, boolean inShells) {
    Workers workers = search.workers();
    AffineFrame local =
        takes(Route.LOCAL_FRAME, survivors.size())
            ? LocalFrame.fit(frame, cloud.scale(), survivors, workers)
            : null;
    if (local != null) {
      new InteriorFilter(cloud, local, search.tuning(), workers, search.work()).remap(survivors);
    }
    return Candidates.of(
        local == null ? frame : local,
        cloud.scale(),
        survivors,
        inShells ? parts(survivors) : null,
        workers);
  }

  private Neighbourhoods parts(WhitenedRows rows) {
    return takes(Route.NEIGHBOURHOODS, rows.size())
        ? Neighbourhoods.of(rows.points(), rows.size(), frame.rank(), search.workers())
        : Neighbourhoods.single(rows.size(), frame.rank());
  }
}

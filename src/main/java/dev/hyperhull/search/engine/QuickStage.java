package dev.hyperhull.search.engine;

import static dev.hyperhull.tuning.WhitenTuning.WIDE_REACH;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.DistinctRows;
import dev.hyperhull.cloud.Perspective;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.enclose.Candidates;
import dev.hyperhull.search.enclose.VertexClassifier;
import dev.hyperhull.search.filter.InnerBall;
import dev.hyperhull.search.filter.InteriorFilter;
import dev.hyperhull.search.index.Neighbourhoods;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.search.settle.Hints;
import dev.hyperhull.search.settle.Verdicts;
import dev.hyperhull.search.whiten.AffineFrame;
import dev.hyperhull.search.whiten.LocalFrame;
import dev.hyperhull.search.whiten.WhitenedRows;
import dev.hyperhull.tuning.Setting;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The engine for any dimension, in float32: whiten the rows, filter out the deep ones, and run the
 * paper's algorithm on the rest. It gives a verdict only where an error bound proves one.
 */
public final class QuickStage {
  private static final Set<Route> LOOP_OPTIONS =
      EnumSet.range(Route.RADIAL_PROOFS, Route.FACE_COVER);

  private static final Set<Route> AROUND_ONE_CENTRE =
      EnumSet.of(Route.RADIAL_PROOFS, Route.GRADIENT_BATCHES);

  private final Problem problem;
  private final Cloud cloud;
  private final Search search;

  /** The frames and orders that are in force, which decide no row themselves. */
  private final Set<Route> views = EnumSet.noneOf(Route.class);

  private AffineFrame frame;

  /** Fits the frame to a cloud with at least one axis. */
  public QuickStage(Problem problem, Search search) {
    this.problem = problem;
    this.search = search;
    cloud = problem.cloud();
    frame = problem.profile().frame();
    if (frame.rank() < cloud.dimension() || takes(Route.WHITENING, cloud.rows())) {
      views.add(Route.WHITENING);
    } else {
      frame = frame.rangeScaled(cloud.scale());
    }
  }

  private boolean takes(Route route, int rows) {
    return search.takes(route, problem, rows);
  }

  /** The distinct rows that may be vertices; the same for any threads and kernel. */
  public WhitenedRows survivors() {
    InteriorFilter filter = new InteriorFilter(cloud, frame, search);
    boolean filtering = takes(Route.INTERIOR_FILTER, cloud.rows());
    Search step = filtering ? search.enter(Route.INTERIOR_FILTER) : search.enter("mapping");
    WhitenedRows rows =
        filtering ? filter.survivors(problem.profile().extremeRows()) : filter.distinctRows();
    step.leave(cloud.rows(), cloud.rows() - rows.size());
    return rows;
  }

  /**
   * Sorts some open rows by what can be proved of them quickly. All rows are their rivals.
   *
   * @param open the rows to decide; null for all
   */
  public static Verdicts classify(Problem problem, int @Nullable [] open, Search search) {
    IntPredicate wanted = open == null ? row -> row < problem.rows() : RowLists.asSet(open)::get;
    if (!search.takes(Route.QUICK_STAGE, problem, problem.rows())
        || problem.profile().frame().rank() == 0) {
      int[] distinct = DistinctRows.of(problem.cloud().points(), search.workers());
      return new Verdicts(
          new int[0], RowLists.at(distinct, i -> wanted.test(distinct[i])), Hints.NONE);
    }
    Search step = search.enter(Route.QUICK_STAGE);
    QuickStage stage = new QuickStage(problem, step);
    Verdicts verdicts = stage.inPerspective(wanted);
    verdicts = verdicts == null ? stage.enclose(problem, wanted) : verdicts;
    int rows = open == null ? problem.rows() : open.length;
    int decided = rows - verdicts.unsure().length + verdicts.shallow().length;
    stage.views.forEach(view -> step.note(view, rows, decided));
    step.leave(rows, decided);
    return verdicts;
  }

  /** The verdicts on a projective view; null if none serves. */
  private @Nullable Verdicts inPerspective(IntPredicate wanted) {
    Perspective view =
        takes(Route.PERSPECTIVE, cloud.rows()) && isSolid()
            ? Perspective.of(problem.profile().columns(), search.workers())
            : null;
    if (view == null) {
      return null;
    }
    QuickStage seen = new QuickStage(Problem.of(view.cloud(), problem.threshold(), search), search);
    if (!seen.isSolid()) {
      return null;
    }
    if (seen.takes(Route.ALIGNED_AXES, cloud.rows())) {
      // The rows crowd against the walls, so the boxes of tiles bound their scores closely.
      seen.frame = seen.frame.aligned(seen.cloud.scale());
      seen.views.add(Route.ALIGNED_AXES);
    }
    Verdicts verdicts = seen.enclose(problem, wanted);
    views.add(Route.PERSPECTIVE);
    views.addAll(seen.views);
    return verdicts.withHints(verdicts.hints().converted(view::sourceDirection));
  }

  /** Whether the rows fill their space, and the tolerance is small beside its thinnest side. */
  private boolean isSolid() {
    return frame.rank() == cloud.dimension() && frame.reach() < WIDE_REACH;
  }

  /** Classifies the rows of this cloud, which is that of {@code source} or a view of it. */
  private Verdicts enclose(Problem source, IntPredicate wanted) {
    WhitenedRows survivors = survivors();
    int rows = survivors.size();
    Set<Route> options = EnumSet.noneOf(Route.class);
    for (Route option : LOOP_OPTIONS) {
      if (option.isSound(source) && takes(option, rows)) {
        options.add(option);
      }
    }
    if (search.tuning().get(Setting.HAND_OVER) == 0) {
      options.remove(Route.GRADIENT_BATCHES);
    }
    Search step = search.enter("indexing");
    Candidates candidates =
        views.contains(Route.ALIGNED_AXES)
            ? Candidates.of(frame, cloud.scale(), survivors, null, search.workers())
            : candidates(survivors, options.contains(Route.SHARED_SCANS));
    if (views.contains(Route.NEIGHBOURHOODS)) {
      options.removeIf(option -> AROUND_ONE_CENTRE.contains(option) && !search.forces(option));
    }
    if (takes(Route.INNER_BALL, rows)) {
      candidates = InnerBall.widen(candidates, search.tuning(), search.workers(), search.work());
      views.add(Route.INNER_BALL);
    }
    step.leave(rows, 0);
    return new VertexClassifier(source, candidates, options, search).classify(wanted);
  }

  /** Indexes the survivors, in a local frame where one pays. */
  private Candidates candidates(WhitenedRows survivors, boolean inShells) {
    Workers workers = search.workers();
    AffineFrame local =
        takes(Route.LOCAL_FRAME, survivors.size())
            ? LocalFrame.fit(
                frame, cloud.scale(), survivors, search.forces(Route.LOCAL_FRAME), workers)
            : null;
    if (local != null) {
      frame = local;
      views.add(Route.LOCAL_FRAME);
      new InteriorFilter(cloud, local, search).remap(survivors);
    }
    boolean forced = search.forces(Route.NEIGHBOURHOODS);
    Neighbourhoods parts = null;
    if ((inShells || forced) && takes(Route.NEIGHBOURHOODS, survivors.size())) {
      parts =
          Neighbourhoods.of(survivors.points(), survivors.size(), frame.rank(), forced, workers);
      if (parts.centres().length > 1) {
        views.add(Route.NEIGHBOURHOODS);
      }
    } else if (inShells) {
      parts = Neighbourhoods.single(survivors.size(), frame.rank());
    }
    return Candidates.of(frame, cloud.scale(), survivors, parts, workers);
  }
}

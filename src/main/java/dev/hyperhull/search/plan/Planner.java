package dev.hyperhull.search.plan;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.runtime.trace.Trace;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.engine.QuickStage;
import dev.hyperhull.search.index.Walls;
import dev.hyperhull.search.reduce.ColumnShadow;
import dev.hyperhull.search.reduce.EqualNorms;
import dev.hyperhull.search.reduce.FaceSplit;
import dev.hyperhull.search.reduce.FarOutliers;
import dev.hyperhull.search.reduce.FlatShadow;
import dev.hyperhull.search.reduce.LowHull;
import dev.hyperhull.search.reduce.Reduction;
import dev.hyperhull.search.reduce.ThinSolid;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.search.settle.CarefulStage;
import dev.hyperhull.search.settle.Hints;
import dev.hyperhull.search.settle.Verdicts;
import dev.hyperhull.search.whiten.AffineFrame;
import java.util.List;

/**
 * The order of a search. Each reduction that is sound and pays takes the rows that are still open.
 * The quick stage then proves what it can of the rest, and the careful stage settles what is left.
 */
public final class Planner {
  /**
   * The last two need a frame, which the others are there to save. Those before the facets pay only
   * from four dimensions on.
   */
  private static final List<Reduction> REDUCTIONS =
      List.of(
          LowHull.SMALL,
          new EqualNorms.Finder(),
          new FaceSplit.Finder(Planner::solve),
          new FarOutliers(),
          LowHull.FACETS,
          new ColumnShadow(),
          new FlatShadow(),
          new ThinSolid(Planner::solve));

  private Planner() {}

  /** The answer of the fixed rule. */
  public static Answer solve(Problem problem, Search search) {
    Cloud cloud = problem.cloud();
    try (Trace trace = Trace.search(cloud.rows(), cloud.points().columns())) {
      Answer answer =
          cloud.dimension() == 0
              ? new Answer(cloud, new int[] {0}, 0, CoverGaps.NONE, 1, Hints.NONE)
              : reduce(problem, search);
      trace.found(answer.vertices().length);
      return answer;
    }
  }

  /** The answer for some ascending rows alone, at the problem's scale and in its numbering. */
  public static Answer solveAmong(Problem problem, int[] rows, Search search) {
    RowSubset subset = new RowSubset(problem.cloud().points(), rows);
    return solve(problem.part(subset, search), search).toSource(problem.cloud(), subset);
  }

  private static Answer reduce(Problem problem, Search search) {
    Verdicts known = null;
    for (Reduction reduction : REDUCTIONS) {
      int open = known == null ? problem.rows() : known.unsure().length;
      if (open == 0 || !search.takes(reduction.route(), problem, open)) {
        continue;
      }
      Search step = search.enter(reduction.route());
      Reduction.Outcome outcome =
          reduction.apply(problem, known == null ? null : known.unsure(), step);
      // A switch on types would have the JVM generate a class, at the cost of a small search.
      if (outcome instanceof Reduction.Solved(Answer answer)) {
        step.leave(open, open);
        return answer;
      } else if (outcome instanceof Reduction.Smaller(int[] rows)) {
        Answer answer = solveAmong(problem, rows, step);
        step.leave(problem.rows(), problem.rows() - rows.length);
        return answer;
      } else if (outcome instanceof Reduction.Sorted(Verdicts verdicts)) {
        known = known == null ? verdicts : verdicts.after(known);
      }
      step.leave(open, known == null ? 0 : open - known.unsure().length);
    }
    if (known != null
        && (known.unsure().length == 0
            || !search.takes(Route.QUICK_STAGE, problem, known.unsure().length))) {
      return settle(problem, known, 0, search);
    }
    AffineFrame frame = problem.profile().frame();
    if (frame.thinness() < Answer.NEARLY_FLAT && search.depth() == 0) {
      double spread = frame.thinness() * Math.sqrt(problem.cloud().dimension());
      search.workers().progress().foundNearlyFlat(spread);
    }
    Verdicts quick = QuickStage.classify(problem, known == null ? null : known.unsure(), search);
    return settle(problem, known == null ? quick : quick.after(known), frame.thickness(), search);
  }

  /**
   * Has the careful stage decide the unsure rows.
   *
   * @param thickness how far rows lie from the flat in which any were judged deep
   */
  private static Answer settle(Problem problem, Verdicts known, double thickness, Search search) {
    Cloud cloud = problem.cloud();
    Search step = search.enter("careful stage");
    int open = known.unsure().length - known.shallow().length;
    Walls walls =
        search.takes(Route.NEAR_WALLS, problem, known.unsure().length)
            ? Walls.of(problem.profile().columns())
            : null;
    CarefulStage.Outcome outcome =
        CarefulStage.of(
            cloud, walls, known, thickness, problem.threshold(), search.workers(), search.work());
    if (walls != null) {
      step.note(Route.NEAR_WALLS, open, open);
    }
    step.leave(open, open);
    AffineFrame frame = problem.profile().roughFrame();
    return new Answer(
        cloud,
        outcome.vertices(),
        Math.min(frame.rank(), cloud.rows() - 1),
        outcome.gaps(),
        frame.thinness(),
        search.witnesses() ? known.hints() : Hints.NONE);
  }
}

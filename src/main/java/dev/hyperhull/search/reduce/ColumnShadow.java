package dev.hyperhull.search.reduce;

import static dev.hyperhull.tuning.RouteTuning.SHADOW_COLUMNS;
import static dev.hyperhull.tuning.RouteTuning.SHADOW_PILOT;
import static dev.hyperhull.tuning.RouteTuning.SPARE_COLUMNS;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.DistinctRows;
import dev.hyperhull.cloud.Shadow;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.engine.QuickStage;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.search.settle.Hints;
import dev.hyperhull.search.settle.Verdicts;
import dev.hyperhull.search.whiten.AffineFrame;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Proves rows vertices in a {@link Shadow} on some of their columns. The quick stage sees one row
 * for each point of the shadow, so its proof holds only if the others are repeats.
 *
 * <p>A few rows in many columns are mostly the corners of a simplex, and a few more columns than
 * rows show it. Many rows go through a narrow shadow if a trial shows that it hides few, and those
 * that are left through a wider one.
 */
public final class ColumnShadow implements Reduction {
  @Override
  public Route route() {
    return Route.COLUMN_SHADOW;
  }

  @Override
  public @Nullable Outcome apply(Problem problem, int @Nullable [] open, Search search) {
    Cloud cloud = problem.cloud();
    int[] rows = open == null ? RowLists.upTo(cloud.rows()) : open;
    if (problem.profile().hasFewRows() || 3 * SHADOW_COLUMNS > cloud.dimension()) {
      int width = Math.min(cloud.rows() + SPARE_COLUMNS, Math.ceilDiv(2 * cloud.dimension(), 3));
      return inOneShadow(new Prover(cloud, width, search), rows, search.forces(route()));
    }
    Prover narrow = new Prover(cloud, SHADOW_COLUMNS, search);
    if (!search.forces(route()) && !narrow.hidesFew(rows)) {
      return null;
    }
    Verdicts known = narrow.prove(rows);
    int wider = 3 * SHADOW_COLUMNS;
    return new Sorted(
        known.unsure().length > 0 && 2 * wider <= cloud.dimension()
            ? new Prover(cloud, wider, search).prove(known.unsure()).after(known)
            : known);
  }

  private static @Nullable Outcome inOneShadow(Prover prover, int[] rows, boolean forced) {
    Cloud cloud = prover.shadow.cloud();
    AffineFrame frame = prover.seen.profile().frame();
    boolean simplex = frame.rank() >= cloud.rows() - 1;
    if (!simplex && !forced) {
      return null;
    }
    Verdicts known = prover.prove(rows);
    return simplex && known.vertices().length == cloud.rows()
        ? new Solved(
            new Answer(
                cloud,
                known.vertices(),
                cloud.rows() - 1,
                CoverGaps.NONE,
                frame.thinness(),
                known.hints()))
        : new Sorted(known);
  }

  /** One shadow, on evenly spread axes. */
  private static final class Prover {
    private final Shadow shadow;
    private final Problem seen;
    private final Search search;

    Prover(Cloud cloud, int width, Search search) {
      this.search = search;
      // A ray only hides rows, so its axis is left out where that can be done.
      int[] all = RowLists.upTo(cloud.dimension());
      int[] bounded = RowLists.without(all, cloud.scale().rayAxes());
      int[] choice = bounded.length >= width ? bounded : all;
      shadow = new Shadow(cloud, RowLists.spread(choice, width));
      Workers workers = search.workers();
      seen = Problem.of(shadow.copy(RowLists.upTo(cloud.rows()), 1, workers), 0, search);
    }

    boolean hidesFew(int[] rows) {
      return 2 * seen.profile().frame().rank() >= shadow.dimension()
          && prove(RowLists.spread(rows, SHADOW_PILOT)).unsure().length <= 1;
    }

    /** The vertices that are found while some rows are tried, and those of them that are left. */
    Verdicts prove(int[] rows) {
      Verdicts found = QuickStage.classify(seen, rows, search);
      BitSet proved = RowLists.asSet(found.vertices());
      BitSet repeats = new BitSet();
      int[] originals = DistinctRows.originals(seen.cloud().points(), search.workers());
      Points points = shadow.cloud().points();
      int[] hidden = RowLists.at(RowLists.upTo(originals.length), row -> originals[row] != row);
      int[] firsts = DistinctRows.originals(new RowSubset(points, hidden), search.workers());
      for (int i = 0; i < hidden.length; i++) {
        int row = hidden[i];
        if (firsts[i] != i || points.sameRow(row, originals[row])) {
          repeats.set(row);
        } else {
          proved.clear(originals[row]);
        }
      }
      Shadow view = shadow;
      Hints lifted = found.hints().converted((_, direction) -> view.lift(direction));
      return new Verdicts(
          proved.stream().toArray(),
          RowLists.at(rows, i -> !proved.get(rows[i]) && !repeats.get(rows[i])),
          search.witnesses()
              ? Hints.of(row -> proved.get(row) ? lifted.direction(row) : null)
              : Hints.NONE);
    }
  }
}

package dev.hyperhull.search.plan;

import static dev.hyperhull.tuning.RouteTuning.SHADOW_COLUMNS;
import static dev.hyperhull.tuning.RouteTuning.SHADOW_PILOT;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.DistinctRows;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.settle.Verdicts;
import dev.hyperhull.search.whiten.AffineFrame;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Proves rows vertices in their <i>shadow</i>, which keeps only some of their columns. Leaving out
 * columns only shortens distances, so a row that stands apart there does in all. The quick stage
 * sees one row for each point of the shadow, so its proof holds only if the others are repeats.
 */
final class ColumnShadow {
  private final Cloud cloud;
  private final Workers workers;
  private final int[] axes;
  private final HeapPoints points;
  private final QuickStage quick;

  /** Keeps this many columns, evenly spread, of a cloud whose tolerance is not widened. */
  ColumnShadow(Cloud cloud, int columns, VertexSearch search) {
    this.cloud = cloud;
    workers = search.workers();
    axes = RowLists.spread(cloud.dimension(), columns);
    double[] cells = new double[HeapPoints.cellCount(cloud.rows(), axes.length)];
    workers.forRuns("indexing", cloud.rows(), axes.length, (from, to) -> copy(from, to, cells));
    points = new HeapPoints(cells, axes.length);
    Cloud shadow = new Cloud(points, cloud.scale().along(axes, 1));
    quick = new QuickStage(shadow, AxisExtremes.of(points, workers).rows(), search);
  }

  private void copy(int from, int to, double[] cells) {
    double[] column = new double[to - from];
    for (int j = 0; j < axes.length; j++) {
      cloud.points().readColumn(cloud.scale().column(axes[j]), from, to - from, column, 0);
      for (int row = from; row < to; row++) {
        cells[row * axes.length + j] = column[row - from];
      }
    }
  }

  /**
   * What ever wider shadows prove. The rows that are left are unsure, but for repeats. Null if a
   * sample shows that the first shadow hides many rows.
   */
  static @Nullable Verdicts classify(Cloud cloud, VertexSearch search) {
    ColumnShadow first = new ColumnShadow(cloud, SHADOW_COLUMNS, search);
    int[] sample = RowLists.spread(cloud.rows(), SHADOW_PILOT);
    if (2 * first.frame().rank() < SHADOW_COLUMNS || first.prove(sample).unsure().length > 1) {
      return null;
    }
    Verdicts known = first.prove(RowLists.upTo(cloud.rows()));
    int wider = 3 * SHADOW_COLUMNS;
    return known.unsure().length > 0 && 2 * wider <= cloud.dimension()
        ? new ColumnShadow(cloud, wider, search).prove(known.unsure()).and(known)
        : known;
  }

  AffineFrame frame() {
    return quick.frame();
  }

  /** The vertices that are found while some rows are tried, and those of them that are left. */
  Verdicts prove(int[] rows) {
    Verdicts seen = quick.classify(0, RowLists.asSet(rows)::get);
    BitSet proved = RowLists.asSet(seen.vertices());
    BitSet repeats = new BitSet();
    int[] originals = DistinctRows.originals(points, workers);
    for (int row = 0; row < originals.length; row++) {
      if (originals[row] != row && cloud.points().sameRow(row, originals[row])) {
        repeats.set(row);
      } else if (originals[row] != row) {
        proved.clear(originals[row]);
      }
    }
    return new Verdicts(
        proved.stream().toArray(),
        new int[0],
        RowLists.at(rows, i -> !proved.get(rows[i]) && !repeats.get(rows[i])),
        CoverGaps.NONE,
        spreadOut(seen.directions(), proved, axes, cloud.dimension()));
  }

  /** Static, so that an answer which keeps its directions does not keep the shadow. */
  private static IntFunction<double @Nullable []> spreadOut(
      IntFunction<double @Nullable []> directions, BitSet proved, int[] axes, int dimension) {
    return row -> {
      double[] direction = proved.get(row) ? directions.apply(row) : null;
      if (direction == null) {
        return null;
      }
      double[] whole = new double[dimension];
      for (int i = 0; i < axes.length; i++) {
        whole[axes[i]] = direction[i];
      }
      return whole;
    };
  }
}

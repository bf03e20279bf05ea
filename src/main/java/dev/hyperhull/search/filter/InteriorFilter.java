package dev.hyperhull.search.filter;

import static dev.hyperhull.tuning.FilterTuning.HOLLOW_SHARE;
import static dev.hyperhull.tuning.FilterTuning.ROWS_PER_FIRST_NODE;
import static dev.hyperhull.tuning.FilterTuning.ROWS_PER_NODE;
import static dev.hyperhull.tuning.FilterTuning.SAMPLE_PER_ROOT;
import static dev.hyperhull.tuning.ParallelTuning.CELLS_PER_TASK;
import static dev.hyperhull.tuning.RouteTuning.FEW_DIMENSIONS;
import static dev.hyperhull.tuning.RouteTuning.FILTER_DIMENSIONS;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.DistinctRows;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.enclose.Candidates;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.search.whiten.AffineFrame;
import dev.hyperhull.search.whiten.PointBlock;
import dev.hyperhull.search.whiten.TriangularMap;
import dev.hyperhull.search.whiten.WhitenedRows;
import dev.hyperhull.tuning.Setting;
import dev.hyperhull.tuning.Tuning;
import java.io.Reader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Whitens the rows, and drops repeats and, in low dimensions, the deep interior, before any work on
 * single points. A {@link GaugeTable} of a sample's hull filters all rows; up to four dimensions,
 * one of the survivors' own hull then filters those. Above that it would cost more than it saves.
 */
public final class InteriorFilter {

  private final Cloud cloud;
  private final AffineFrame frame;
  private final Tuning tuning;
  private final boolean forced;
  private final Workers workers;
  private final WorkCounters work;
  private final @Nullable TriangularMap triangular;

  public InteriorFilter(Cloud cloud, AffineFrame frame, Search search) {
    this.cloud = cloud;
    this.frame = frame;
    tuning = search.tuning();
    workers = search.workers();
    work = search.work();
    forced = search.forces(Route.INTERIOR_FILTER) || search.forces(Route.LAYER_GUARDS);
    triangular = frame.rank() >= TriangularMap.LEAST_AXES ? new TriangularMap(frame) : null;
  }

  /** The distinct rows, with none filtered out. */
  public WhitenedRows distinctRows() {
    return distinct(whiten(null, null));
  }

  /** Maps rows anew, in place, from another frame of the same rank to this filter's. */
  public void remap(WhitenedRows rows) {
    whitenInto(rows, rows.rows());
  }

  /** For each row, an upper bound on its gauge; null where no table pays. */
  public double @Nullable [] depths(int[] extremeRows) {
    GaugeTable table = sampleTable(extremeRows);
    return table == null ? null : table.gauges(whiten(null, null), workers);
  }

  /** The distinct rows that may be vertices. */
  public WhitenedRows survivors(int[] extremeRows) {
    GaugeTable coarse = sampleTable(extremeRows);
    WhitenedRows kept = whiten(null, coarse);
    work.filteredRows.add(cloud.rows() - kept.size());
    kept = distinct(kept);
    if (coarse != null
        && kept.size() < HOLLOW_SHARE * cloud.rows()
        && frame.rank() <= FEW_DIMENSIONS) {
      GaugeTable fine = table(kept.first(kept.size()), kept.size() / ROWS_PER_NODE);
      if (fine != null) {
        int before = kept.size();
        kept = fine.filter(kept, workers);
        work.filteredRows.add(before - kept.size());
      }
    }
    return kept;
  }

  /** A table of a sample's hull, or null where none would pay. */
  private @Nullable GaugeTable sampleTable(int[] extremeRows) {
    int size = (int) (SAMPLE_PER_ROOT * Math.sqrt(cloud.rows()));
    int nodes =
        frame.rank() <= FEW_DIMENSIONS ? size / ROWS_PER_NODE : cloud.rows() / ROWS_PER_FIRST_NODE;
    if (forced) {
      nodes = Math.max(nodes, (int) Math.pow(3, Math.min(frame.rank(), FILTER_DIMENSIONS)));
    }
    if (!GaugeTable.fits(frame, nodes)) {
      return null;
    }
    int[] sample =
        RowLists.sorted(RowLists.concat(RowLists.spread(cloud.rows(), size), extremeRows));
    return table(distinct(whiten(sample, null)), nodes);
  }

  private @Nullable GaugeTable table(WhitenedRows rows, int nodes) {
    if (!GaugeTable.fits(frame, nodes)) {
      return null;
    }
    return new GaugeTable(
        Candidates.of(frame, cloud.scale(), rows, null, workers), nodes, tuning, workers, work);
  }

  private WhitenedRows distinct(WhitenedRows rows) {
    int[] firsts =
        DistinctRows.firsts(
            DistinctRows.originals(cloud.points(), rows.rows(), rows.hashes(), workers));
    return firsts.length == rows.size() ? rows : rows.pick(firsts, workers);
  }

  /** Whitens the listed rows, or all, and keeps those that the table does not place inside. */
  private WhitenedRows whiten(int @Nullable [] listed, @Nullable GaugeTable table) {
    int total = listed == null ? cloud.rows() : listed.length;
    if (table == null) {
      WhitenedRows all = WhitenedRows.allocate(total, frame.rank());
      whitenInto(all, listed);
      return all;
    }
    int width = width(total);
    int grain = grain(total);
    int tasks = Workers.tasks(total, grain);
    @Nullable WhitenedRows[] parts = new WhitenedRows[tasks];
    workers.forEach(
        "filtering",
        tasks,
        () -> new Pass(width, table, WhitenedRows.allocate(grain, frame.rank())),
        (pass, task) ->
            parts[task] =
                pass.kept.first(
                    pass.run(listed, task * grain, Math.min(grain, total - task * grain), 0)));
    return WhitenedRows.join(parts, frame.rank());
  }

  /** Fills all entries with the listed rows, or with the first. */
  private void whitenInto(WhitenedRows all, int @Nullable [] listed) {
    int total = all.size();
    int grain = grain(total);
    workers.forEach(
        "filtering",
        Workers.tasks(total, grain),
        () -> new Pass(width(total), null, all),
        (pass, task) ->
            pass.run(listed, task * grain, Math.min(grain, total - task * grain), task * grain));
  }

  /** The rows of a block. */
  private int width(int total) {
    return PointBlock.width(Math.min(total, tuning.get(Setting.TILE_ROWS)), cloud.dimension());
  }

  /** The rows of a task, in whole blocks. */
  private int grain(int total) {
    int width = width(total);
    return width * Math.max(1, Math.min(total + width, CELLS_PER_TASK / cloud.dimension()) / width);
  }

  /** One worker's buffers. */
  private final class Pass {
    private final WhitenedRows kept;
    private final PointBlock block;
    private final TriangularMap.@Nullable Applier steps;

    private final GaugeTable.@Nullable Reader gauge;
    private final int[] lanes;
    private final long[] hashes;

    Pass(int width, @Nullable GaugeTable table, WhitenedRows kept) {
      this.kept = kept;
      block = new PointBlock(cloud, frame.centre(), width, frame.rank(), workers.kernel());
      steps = triangular == null ? null : triangular.new Applier(block, workers.kernel());
      gauge = table == null ? null : table.new Reader(width);
      lanes = RowLists.upTo(width);
      hashes = new long[width];
    }

    /** Writes the survivors to {@code kept} from {@code at} on, and returns where they end. */
    int run(int @Nullable [] listed, int from, int count, int at) {
      int size = at;
      for (int start = from; start - from < count; start += block.width) {
        int loaded = Math.min(block.width, count - (start - from));
        if (listed == null) {
          block.load(start, loaded);
        } else {
          block.load(listed, start, loaded);
        }
        if (steps == null) {
          block.apply(frame.map(), frame.rank());
        } else {
          steps.apply();
        }
        int survivors = gauge == null ? loaded : gauge.survivors(block.mapped, loaded, lanes);
        store(survivors, size);
        for (int i = 0; i < survivors; i++) {
          kept.rows()[size] = listed == null ? start + lanes[i] : listed[start + lanes[i]];
          kept.hashes()[size++] = Long.hashCode(hashes[i]);
        }
      }
      return size;
    }

    private void store(int survivors, int at) {
      int rank = frame.rank();
      float[] points = kept.points();
      for (int i = 0; i < survivors; i++) {
        for (int j = 0; j < rank; j++) {
          points[(at + i) * rank + j] = (float) block.mapped[j * block.width + lanes[i]];
        }
      }
      Arrays.fill(hashes, 0, survivors, 0);
      for (int axis = 0; axis < cloud.dimension(); axis++) {
        for (int i = 0; i < survivors; i++) {
          hashes[i] = DistinctRows.mix(hashes[i], block.cells[axis * block.width + lanes[i]]);
        }
      }
    }
  }
}

package dev.hyperhull.search.screen;

import dev.hyperhull.search.space.Cloud;
import dev.hyperhull.search.space.DistinctRows;
import dev.hyperhull.search.space.Rows;
import dev.hyperhull.search.space.Tuning;
import dev.hyperhull.search.space.Work;
import dev.hyperhull.search.space.Workers;
import java.io.Reader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Whitens the rows, and drops repeats and, in low dimensions, the deep interior, before any work on
 * single points. A {@link GaugeTable} of a sample's hull filters all rows; one of the survivors'
 * own hull then filters those.
 */
final class Sieve {
  private static final int CELLS_PER_TASK = 1 << 16;

  /** A table is worth one node, at some microseconds, for this many rows that it will filter. */
  private static final int ROWS_PER_NODE = 16;

  /** The sample behind the first table is this many times the root of the row count. */
  private static final int SAMPLE_PER_ROOT = 16;

  /** A first table that keeps more than this share shows that most rows are near the surface. */
  private static final double HOLLOW = 0.7;

  private final Cloud cloud;
  private final Frame frame;
  private final Tuning tuning;
  private final Workers workers;
  private final Work work;
  private final @Nullable Staircase staircase;

  Sieve(Cloud cloud, Frame frame, Tuning tuning, Workers workers, Work work) {
    this.cloud = cloud;
    this.frame = frame;
    this.tuning = tuning;
    this.workers = workers;
    this.work = work;
    staircase = frame.rank() >= Staircase.LEAST_AXES ? new Staircase(frame) : null;
  }

  /** The distinct rows that may be vertices. */
  WhitenedRows survivors(int[] extremeRows) {
    GaugeTable coarse = sampleTable(extremeRows);
    WhitenedRows kept = whiten(null, coarse);
    work.filteredRows.add(cloud.rows() - kept.size());
    kept = distinct(kept);
    if (coarse != null && kept.size() < HOLLOW * cloud.rows()) {
      GaugeTable fine = table(kept, kept.size() / ROWS_PER_NODE);
      if (fine != null) {
        int before = kept.size();
        kept = fine.filter(kept, workers);
        work.filteredRows.add(before - kept.size());
      }
    }
    return kept;
  }

  /** A table of a sample's hull, or null where none would pay. */
  @Nullable GaugeTable sampleTable(int[] extremeRows) {
    int size = (int) (SAMPLE_PER_ROOT * Math.sqrt(cloud.rows()));
    int nodes = frame.rank() <= 4 ? size / ROWS_PER_NODE : cloud.rows() / ROWS_PER_NODE / 4;
    if (4 * size > cloud.rows() || !GaugeTable.fits(frame, nodes)) {
      return null;
    }
    int[] sample = Rows.sorted(Rows.concat(Rows.spread(cloud.rows(), size), extremeRows));
    return table(distinct(whiten(sample, null)), nodes);
  }

  private @Nullable GaugeTable table(WhitenedRows rows, int nodes) {
    if (!GaugeTable.fits(frame, nodes)) {
      return null;
    }
    return new GaugeTable(
        Candidates.of(frame, cloud.scale(), rows, false, workers), nodes, tuning, workers, work);
  }

  private WhitenedRows distinct(WhitenedRows rows) {
    int[] firsts =
        DistinctRows.firsts(
            DistinctRows.originals(cloud.points(), rows.rows(), rows.hashes(), workers));
    return firsts.length == rows.size() ? rows : rows.pick(firsts, workers);
  }

  /** Whitens the listed rows, or all, and keeps those that the table does not place inside. */
  WhitenedRows whiten(int @Nullable [] listed, @Nullable GaugeTable table) {
    int total = listed == null ? cloud.rows() : listed.length;
    int width = Block.width(Math.min(total, tuning.tileRows()), cloud.dimension());
    int grain =
        width * Math.max(1, Math.min(total + width, CELLS_PER_TASK / cloud.dimension()) / width);
    int tasks = Workers.tasks(total, grain);
    if (table == null) {
      WhitenedRows all = WhitenedRows.allocate(total, frame.rank());
      workers.forEach(
          "filtering",
          tasks,
          () -> new Pass(width, null, all),
          (pass, task) ->
              pass.run(listed, task * grain, Math.min(grain, total - task * grain), task * grain));
      return all;
    }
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

  /** One worker's buffers. */
  private final class Pass {
    private final WhitenedRows kept;
    private final Block block;
    private final Staircase.@Nullable Applier steps;

    private final GaugeTable.@Nullable Reader gauge;
    private final int[] lanes;
    private final long[] hashes;

    Pass(int width, @Nullable GaugeTable table, WhitenedRows kept) {
      this.kept = kept;
      block = new Block(cloud, frame.centre(), width, frame.rank(), workers.kernel());
      steps = staircase == null ? null : staircase.new Applier(block, workers.kernel());
      gauge = table == null ? null : table.new Reader(width);
      lanes = Rows.upTo(width);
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

package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.FILTERED_ROWS;
import static dev.hyperhull.tuning.FacetTuning.MOST_EXTREME;
import static dev.hyperhull.tuning.FacetTuning.POINTS_PER_TASK;
import static dev.hyperhull.tuning.FacetTuning.REDUCED_ROWS;
import static dev.hyperhull.tuning.FacetTuning.SAMPLED_ANYWAY;
import static dev.hyperhull.tuning.FacetTuning.SAMPLE_POWER;
import static dev.hyperhull.tuning.FacetTuning.SAMPLE_RUN;
import static dev.hyperhull.tuning.FacetTuning.SIMPLEX_SAMPLE;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Shadow;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The rows that may be vertices or lie near the surface: those that are not deep in a sample's
 * hull.
 *
 * @param rows ascending
 * @param seeds the vertices of the sample's hull if they are few, and else none
 * @param cells those of the rows on the view's axes, if they were copied
 */
public record Shortlist(int[] rows, int[] seeds, @Nullable HeapPoints cells) {
  /** All of this many rows. */
  public static Shortlist all(int rows) {
    return only(RowLists.upTo(rows));
  }

  /** These ascending rows. */
  public static Shortlist only(int[] rows) {
    return new Shortlist(rows, new int[0], null);
  }

  /**
   * Drops the rows that lie more than {@code depth} tolerance units inside a sample's hull. A large
   * sample is filtered the same way first.
   *
   * @param outer rows that join the sample
   */
  public static Shortlist of(Shadow view, int[] outer, double depth, Workers workers) {
    int rows = view.cloud().rows();
    RowSubset sample = new RowSubset(view.cloud().points(), RowLists.concat(sample(rows), outer));
    Shadow sampled = new Shadow(new Cloud(sample, view.cloud().scale()), view.axes());
    boolean large = sample.rows() >= FILTERED_ROWS;
    Shortlist first = large ? of(sampled, new int[0], 0, workers) : all(sample.rows());
    Boundary hull =
        large && first.seeds.length == 0 && rows < SAMPLED_ANYWAY
            ? null
            : first.hull(sampled, workers);
    if (hull == null || hull.vertices().size() > MOST_EXTREME * sample.rows()) {
      return all(rows);
    }
    int[] seeds = sample.toSource(hull.vertices().rows());
    DepthFilter filter = DepthFilter.of(view, hull, depth, workers);
    return filter == null
        ? new Shortlist(RowLists.upTo(rows), seeds, null)
        : filter.apply(seeds, workers);
  }

  /** Short runs of rows, which share a cache line. */
  private static int[] sample(int rows) {
    int[] runs =
        RowLists.spread(rows / SAMPLE_RUN, (int) Math.pow(rows, SAMPLE_POWER) / SAMPLE_RUN);
    int[] sample = new int[SAMPLE_RUN * runs.length];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = SAMPLE_RUN * runs[i / SAMPLE_RUN] + i % SAMPLE_RUN;
    }
    return sample;
  }

  /** The points of these entries; null where {@link PackedPoints#of} is. */
  @Nullable PackedPoints pack(Shadow view, int[] entries, Workers workers) {
    int[] chosen = new int[entries.length];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = rows[entries[i]];
    }
    return cells == null
        ? PackedPoints.of(view, chosen, workers)
        : PackedPoints.of(view, chosen, cells, entries, workers);
  }

  /**
   * The hull of these rows in four dimensions; null if the engine cannot take them.
   *
   * @param patient false if another engine is to have them where many tests take integers
   */
  public @Nullable Polychoron solid(Shadow view, boolean patient, Workers workers) {
    PackedPoints points =
        rows.length == 0 || rows.length > PackedPoints.MOST_POINTS ? null : packAll(view, workers);
    return points == null
        ? null
        : RoundsHull.of(points, rows.length, view.weights(), patient, workers);
  }

  /** The hull of these rows in the plane or in space; null if the engines cannot take them. */
  public @Nullable Boundary hull(Shadow view, Workers workers) {
    if (rows.length > REDUCED_ROWS && seeds.length > 0 && cells == null) {
      return only(reduced(view, workers)).hull(view, workers);
    }
    if (rows.length == 0 || rows.length > PackedPoints.MOST_POINTS) {
      return null;
    }
    if (view.dimension() == 3) {
      return IncrementalHull.of(() -> packAll(view, workers), workers);
    }
    PackedPoints points = packAll(view, workers);

    return points == null ? null : Boundary.of(points, workers);
  }

  private @Nullable PackedPoints packAll(Shadow view, Workers workers) {
    return cells == null
        ? PackedPoints.of(view, rows, workers)
        : pack(view, RowLists.upTo(rows.length), workers);
  }

  /**
   * The vertices of each block of rows, so that rows on flat faces are never all in memory. A few
   * seeds join every block, which keeps it from being flat.
   */
  private int[] reduced(Shadow view, Workers workers) {
    int[] few = RowLists.spread(seeds.length, SIMPLEX_SAMPLE);
    Arrays.setAll(few, i -> seeds[few[i]]);
    int[][] parts = new int[Workers.tasks(rows.length, POINTS_PER_TASK)][];
    workers.forRanges(
        "reducing",
        rows.length,
        POINTS_PER_TASK,
        (from, to) -> {
          int[] block = RowLists.concat(Arrays.copyOfRange(rows, from, to), few);
          Arrays.sort(block);
          Boundary hull = only(block).hull(view, workers.serial());
          parts[from / POINTS_PER_TASK] = hull == null ? block : hull.vertices().rows();
        });
    return RowLists.sorted(RowLists.concat(parts));
  }
}

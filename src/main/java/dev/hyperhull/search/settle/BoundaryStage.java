package dev.hyperhull.search.settle;

import static dev.hyperhull.tuning.FacetTuning.POINTS_PER_TASK;
import static dev.hyperhull.tuning.ParallelTuning.LEAST_TASKS;
import static dev.hyperhull.tuning.ParallelTuning.PROJECTIONS_PER_TASK;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.polytope.low.Boundary;
import dev.hyperhull.polytope.low.FrontierCaps;
import dev.hyperhull.polytope.low.Polygon;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.distance.SegmentDistance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The fixed rule of {@link CarefulStage}, for the vertices of an exact polygon or mesh that were
 * not proved to be forced. It looks only at their surroundings: at a {@link Patch} on a mesh or a
 * frontier, and at single chords on a polygon. Other rows matter only as rivals, since the
 * vertices' hull holds them.
 */
public final class BoundaryStage {
  private final Cloud cloud;
  private final Boundary hull;
  private final double threshold;
  private final Workers workers;
  private final WorkCounters work;

  /** The stage for the hull of all rows of a cloud, on all of its axes. */
  public BoundaryStage(
      Cloud cloud, Boundary hull, double threshold, Workers workers, WorkCounters work) {
    this.cloud = cloud;
    this.hull = hull;
    this.threshold = threshold;
    this.workers = workers;
    this.work = work;
  }

  /**
   * Decides all vertices.
   *
   * @param forced by vertex, whether it is known to be forced; completed here
   * @param shallow gives the distinct rows that are not vertices, and not deeper than the threshold
   */
  public CarefulStage.Outcome settle(boolean[] forced, Supplier<int[]> shallow) {
    workers.announce("settling", (long) Integer.BYTES * forced.length);
    Polygon polygon = hull instanceof Polygon plain && !cloud.scale().hasRays() ? plain : null;
    boolean[] far = polygon == null ? farInPatches(forced) : farFromChords(polygon, forced);
    for (Patch patch : Patch.of(hull, vertex -> far[vertex], Integer.MAX_VALUE)) {
      int[] inner = shallow.get();
      int[] rows = RowLists.concat(patch.rows(hull), inner);
      int[] members = patch.members();
      for (int i :
          inner.length == 0
              ? RowLists.upTo(members.length)
              : isolated(members.length, rows, workers)) {
        forced[members[i]] = true;
      }
    }
    return polygon == null
        ? chooseInPatches(forced)
        : new PolygonTieRule(polygon, forced, cloud.scale(), threshold, workers).choose();
  }

  /**
   * Marks the vertices in doubt that are further than the threshold from the hull of the other
   * vertices.
   */
  private boolean[] farFromChords(Polygon polygon, boolean[] forced) {
    boolean[] far = new boolean[forced.length];
    workers.forRanges(
        "settling",
        far.length,
        POINTS_PER_TASK,
        (from, to) -> {
          SegmentDistance chord =
              new SegmentDistance(
                  polygon.vertices().coordinates(), cloud.scale().weights(), threshold);
          for (int vertex = from; vertex < to; vertex++) {
            far[vertex] =
                !forced[vertex]
                    && !chord.within(vertex, polygon.previous(vertex), polygon.next(vertex));
          }
          work.exactRows.add(chord.exactRuns());
        });
    return far;
  }

  private boolean[] farInPatches(boolean[] forced) {
    boolean[] far = new boolean[forced.length];
    forPatches(
        forced,
        (patch, crew) -> {
          work.carefulRows.add(patch.members().length);
          for (int i : isolated(patch.members().length, patch.rows(hull), crew)) {
            far[patch.members()[i]] = true;
          }
        });
    return far;
  }

  /** Those of the first {@code count} rows that stand apart from all others, as indices. */
  private int[] isolated(int count, int[] rows, Workers crew) {
    return CarefulStage.isolated(
        part(rows), RowLists.upTo(count), RowLists.upTo(rows.length), threshold, crew, work);
  }

  private Cloud part(int[] rows) {
    return new Cloud(new RowSubset(cloud.points(), rows), cloud.scale());
  }

  private CarefulStage.Outcome chooseInPatches(boolean[] forced) {
    boolean[] kept = forced.clone();
    Queue<CoverGaps> gaps = new ConcurrentLinkedQueue<>();
    forPatches(
        forced,
        (patch, crew) -> {
          int[] rows = patch.rows(hull);
          int count = patch.members().length;
          int[] border = IntStream.range(count, rows.length).toArray();
          CarefulStage.Outcome outcome =
              CarefulStage.unforced(
                  part(rows), border, RowLists.upTo(count), threshold, crew, work);
          gaps.add(outcome.gaps());
          Arrays.stream(outcome.vertices())
              .filter(i -> i < count)
              .forEach(i -> kept[patch.members()[i]] = true);
        });
    int[] rows = hull.vertices().rows();
    return new CarefulStage.Outcome(
        RowLists.sorted(
            RowLists.at(rows, vertex -> kept[vertex] && rows[vertex] != FrontierCaps.NO_ROW)),
        gaps.stream().reduce(CoverGaps.NONE, CoverGaps::and));
  }

  /** Small patches run beside each other, and a large one has all workers to itself. */
  private void forPatches(boolean[] forced, BiConsumer<Patch, Workers> action) {
    List<Patch> small = new ArrayList<>();
    for (Patch patch : Patch.of(hull, vertex -> !forced[vertex], PROJECTIONS_PER_TASK)) {
      if (patch.members().length > LEAST_TASKS * PROJECTIONS_PER_TASK) {
        action.accept(patch, workers);
      } else {
        small.add(patch);
      }
    }
    workers.forEach(
        "settling", small.size(), task -> action.accept(small.get(task), workers.serial()));
  }
}

package dev.hyperhull.search.settle;

import static dev.hyperhull.tuning.FacetTuning.POINTS_PER_TASK;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.polytope.low.Polygon;
import dev.hyperhull.runtime.memory.IndexSort;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.distance.SegmentDistance;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * {@link NearTieRule} on a polygon, with the same outcome in O(n log n).
 *
 * <p>Of the hull of some vertices, another vertex sees just the edge between the nearest of them on
 * either side. So every test is a distance to one segment, and each <i>arc</i> between two forced
 * vertices is decided on its own. Arcs run in parallel.
 */
final class PolygonTieRule {
  private final Polygon polygon;
  private final Scale scale;
  private final double threshold;
  private final Workers workers;
  private final boolean[] forced;
  private final boolean[] kept;

  /** The rule for a polygon on the two axes of a scale with no rays. */
  PolygonTieRule(
      Polygon polygon, boolean[] forced, Scale scale, double threshold, Workers workers) {
    this.polygon = polygon;
    this.forced = forced;
    this.scale = scale;
    this.threshold = threshold;
    this.workers = workers;
    kept = forced.clone();
  }

  /** The forced rows and the others that stay. */
  CarefulStage.Outcome choose() {
    int count = forced.length;
    CoverGaps gaps = CoverGaps.NONE;
    if (IntStream.range(0, count).noneMatch(vertex -> forced[vertex])) {
      Arc arc = new Arc();
      arc.decideWholePolygon();
      gaps = arc.tally.total();
    }
    for (Arc arc :
        workers.forEach(
            "settling",
            Workers.tasks(count, POINTS_PER_TASK),
            Arc::new,
            (arc, task) ->
                arc.decideFrom(
                    task * POINTS_PER_TASK, Math.min(count, (task + 1) * POINTS_PER_TASK)))) {
      gaps = gaps.and(arc.tally.total());
    }
    int[] rows = polygon.vertices().rows();
    return new CarefulStage.Outcome(
        RowLists.sorted(RowLists.at(rows, vertex -> kept[vertex])), gaps);
  }

  /** One worker's arc. Its <i>places</i> count the vertices from its start, 0, to its end. */
  private final class Arc {
    private final SegmentDistance segment =
        new SegmentDistance(polygon.vertices().coordinates(), scale.weights(), threshold);
    private final CoverGaps.Tally tally = new CoverGaps.Tally();
    private final SortedPlaces answer = new SortedPlaces();
    private int[] order = new int[0];
    private double[] remoteness = new double[0];
    private int start;
    private int length;

    /** Decides the arcs that start at these vertices. */
    void decideFrom(int from, int to) {
      for (int vertex = from; vertex < to; vertex++) {
        if (forced[vertex] && !forced[polygon.next(vertex)]) {
          start = vertex;
          length = 2;
          while (!forced[vertex(length)]) {
            length++;
          }
          decide();
        }
      }
    }

    /** With nothing forced, the first vertex of the order joins first, and is the last to leave. */
    void decideWholePolygon() {
      length = forced.length;
      remoteness = new double[length];
      Arrays.setAll(remoteness, this::remoteness);
      int first = 0;
      for (int place = 1; place < length; place++) {
        first = compare(place, first) < 0 ? place : first;
      }
      start = first;
      decide();
      int after = answer.after(0);
      kept[start] = after == length || !covers(answer.before(length), length + after);
      tally.add(threshold);
    }

    private int vertex(int place) {
      int vertex = start + place;
      while (vertex >= forced.length) {
        vertex -= forced.length;
      }
      return vertex;
    }

    private double remoteness(int place) {
      return scale.remoteness(0, polygon.vertices().get(vertex(place), 0))
          + scale.remoteness(1, polygon.vertices().get(vertex(place), 1));
    }

    private int compare(int first, int second) {
      return remoteness[first] != remoteness[second]
          ? (remoteness[first] > remoteness[second] ? -1 : 1)
          : polygon.vertices().compare(vertex(first), vertex(second));
    }

    private void decide() {
      if (order.length < length) {
        order = new int[2 * length];
        remoteness = new double[order.length];
      }
      int grey = 0;
      for (int place = 1; place < length; place++) {
        boolean covered = segment.within(vertex(place), start, vertex(length));
        tally.add(covered ? segment.distance() : threshold);
        if (!covered) {
          order[grey++] = place;
          remoteness[place] = remoteness(place);
        }
      }
      answer.reset(length);
      IndexSort.sort(order, grey, this::compare);
      int joined = 0;
      for (int i = 0; i < grey; i++) {
        int place = order[i];
        checkpoint(i);
        if (!segment.within(
            vertex(place), vertex(answer.before(place)), vertex(answer.after(place)))) {
          answer.add(place);
          order[joined++] = place;
        }
      }
      for (int i = joined - 1; i >= 0; i--) {
        int place = order[i];
        checkpoint(i);
        if (covers(answer.before(place), answer.after(place), place)) {
          answer.remove(place);
        } else {
          kept[vertex(place)] = true;
        }
      }
    }

    private void checkpoint(int step) {
      if ((step + 1) % POINTS_PER_TASK == 0) {
        workers.checkpoint();
      }
    }

    /** As {@link #covers(int, int)}, but first tries the place that is likeliest to fail. */
    private boolean covers(int from, int to, int likeliest) {
      return segment.within(vertex(likeliest), vertex(from), vertex(to)) && covers(from, to);
    }

    /** Whether the segment between two places covers all that lie between them. */
    private boolean covers(int from, int to) {
      for (int place = from + 1; place < to; place++) {
        if (!segment.within(vertex(place), vertex(from), vertex(to))) {
          return false;
        }
      }
      return true;
    }
  }
}

package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.FACETS_PER_TABLED_POINT;
import static dev.hyperhull.tuning.FacetTuning.LAST_ROUND_FACETS;
import static dev.hyperhull.tuning.FacetTuning.LAST_ROUND_SHARE;
import static dev.hyperhull.tuning.FacetTuning.ORDERED_FACETS;
import static dev.hyperhull.tuning.FacetTuning.WALKS_PER_TASK;

import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The points that a {@link RoundsHull} has neither inserted nor dropped. Each has a facet, which it
 * sees if it is outside, and from which its next walk starts.
 */
final class OpenPoints {
  private static final int DROPPED = -1;
  private static final int WITHIN = 0;
  private static final int CARRIED = 1;

  private final PackedPoints points;
  private final int insertable;

  /** Indices among the points, of which there are {@link #size}. */
  int[] indices;

  int[] facets;

  /**
   * One of the constants above, or for a point that is outside and may be inserted a greater number
   * that grows with its height.
   */
  private int[] heights;

  /** By slot, its place in the order of the points; null where that is its number. */
  private int @Nullable [] ranks;

  /** That of all walks, as {@link Orientation4#effort}. */
  final AtomicLong effort = new AtomicLong();

  int size;

  /**
   * Some points, with no facets yet. Only those of an index under {@code insertable} may be
   * inserted, and if that is 0 all lie in the hull.
   */
  OpenPoints(PackedPoints points, int insertable, int[] indices) {
    this.points = points;
    this.insertable = insertable;
    this.indices = indices;
    size = indices.length;
    facets = new int[size];
    heights = new int[size];
    Arrays.fill(facets, -1);
  }

  /** Finds each point's facet, and drops those with more than this weight on the centre. */
  void locate(TetMesh mesh, double deepShare, Workers workers) {
    boolean many =
        mesh.slots <= Math.min(FacetForms.MOST_SLOTS, (long) FACETS_PER_TABLED_POINT * size);
    FacetForms forms = many ? new FacetForms(mesh, workers) : null;
    workers.forRanges(
        "locating", size, WALKS_PER_TASK, (from, to) -> locate(mesh, forms, deepShare, from, to));
    ranks = forms != null && mesh.slots >= ORDERED_FACETS ? forms.ranks(workers) : null;
    groupByFacet(mesh.slots);
  }

  /** A point with no facet starts from that of the last one in the same cell of a coarse grid. */
  private void locate(
      TetMesh mesh, @Nullable FacetForms forms, double deepShare, int from, int to) {
    TetWalk walk = new TetWalk(mesh, insertable == 0);
    double[] x = points.coordinates();
    int[] byCell = new int[facets[from] < 0 && mesh.slots > 5 ? 1 << 8 : 1];
    for (int i = from; i < to; i++) {
      int at = 4 * indices[i];
      int cell = byCell.length > 1 ? cell(mesh, x, at) : 0;
      int start = facets[i] < 0 ? byCell[cell] : facets[i];
      facets[i] = forms == null ? walk.to(x, at, start) : forms.walk(walk, x, at, start);
      byCell[cell] = facets[i];
      if (walk.height > 0) {
        // The high half of a float64 orders as it does.
        heights[i] =
            indices[i] < insertable
                ? CARRIED + 1 + (int) (Double.doubleToRawLongBits(walk.height) >>> Integer.SIZE)
                : CARRIED;
      } else {
        heights[i] = walk.depth > deepShare ? DROPPED : WITHIN;
      }
    }
    effort.addAndGet(walk.orientation.effort);
  }

  /** Two bits for each axis: the side of the centre, and whether the point is far from it. */
  private static int cell(TetMesh mesh, double[] x, int at) {
    int cell = 0;
    for (int axis = 0; axis < 4; axis++) {
      double offset = x[at + axis] - mesh.centre[axis];
      cell =
          4 * cell
              + 2 * Orientation.signBit(offset)
              + Orientation.signBit(Math.abs(offset) - mesh.ranges[axis] / 8);
    }
    return cell;
  }

  private int rank(int slot) {
    return ranks == null ? slot : ranks[slot];
  }

  /** A counting sort, which leaves out the points that were dropped. */
  private void groupByFacet(int slots) {
    int[] cursors = new int[slots + 1];
    for (int i = 0; i < size; i++) {
      cursors[rank(facets[i]) + 1] += ~heights[i] >>> 31;
    }
    for (int slot = 0; slot < slots; slot++) {
      cursors[slot + 1] += cursors[slot];
    }
    int kept = cursors[slots];
    int[] newIndices = new int[kept];
    int[] newFacets = new int[kept];
    int[] newHeights = new int[kept];
    for (int i = 0; i < size; i++) {
      if (heights[i] >= 0) {
        int place = cursors[rank(facets[i])]++;
        newIndices[place] = indices[i];
        newFacets[place] = facets[i];
        newHeights[place] = heights[i];
      }
    }
    indices = newIndices;
    facets = newFacets;
    heights = newHeights;
    size = kept;
  }

  /**
   * The places of the points to insert next: the furthest from each facet, or all that are outside
   * once a facet has only a few. An even sample makes them at least about {@code least}.
   */
  int[] pick(int least) {
    int[] furthest = new int[size];
    int groups = 0;
    int outside = 0;
    for (int i = 0; i < size; i++) {
      if (heights[i] > CARRIED) {
        outside++;
        if (groups == 0 || facets[furthest[groups - 1]] != facets[i]) {
          furthest[groups++] = i;
        } else if (heights[i] > heights[furthest[groups - 1]]) {
          furthest[groups - 1] = i;
        }
      }
    }
    boolean last = outside <= (long) LAST_ROUND_SHARE * groups && groups >= LAST_ROUND_FACETS;
    if (!last && groups >= least) {
      int[] order =
          ranks == null
              ? RowLists.byFalling(groups, group -> heights[furthest[group]])
              : RowLists.upTo(groups);
      Arrays.setAll(order, i -> furthest[order[i]]);
      return order;
    }
    int stride = last ? 1 : Math.max(1, outside / least);
    IntArrayList picks = new IntArrayList();
    for (int i = 0, group = 0, seen = 0; i < size; i++) {
      boolean leads = group < groups && furthest[group] == i;
      group += leads ? 1 : 0;
      if (heights[i] > CARRIED && (seen++ % stride == 0 || leads)) {
        picks.addInt(i);
      }
    }
    return picks.toIntArray();
  }

  /**
   * Offers the points at some places to a mesh, and returns their indices. Those in the hull move
   * to a second list.
   */
  int[] moveTo(TetMesh mesh, int[] places, OpenPoints within) {
    int[] moved = new int[places.length];
    int[] homes = new int[places.length];
    for (int i = 0; i < places.length; i++) {
      moved[i] = indices[places[i]];
      homes[i] = facets[places[i]];
      heights[places[i]] = DROPPED;
    }
    mesh.offer(points.select(moved), homes);
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (heights[i] == WITHIN) {
        within.add(indices[i], facets[i]);
      }
      indices[kept] = indices[i];
      facets[kept] = facets[i];
      kept += heights[i] >= CARRIED ? 1 : 0;
    }
    size = kept;
    return moved;
  }

  /** Adds a point, with the slot that its walk is to start from. */
  void add(int index, int start) {
    if (size == indices.length) {
      indices = Arrays.copyOf(indices, 2 * size + 16);
      facets = Arrays.copyOf(facets, indices.length);
      heights = new int[indices.length];
    }
    indices[size] = index;
    facets[size++] = start;
  }
}

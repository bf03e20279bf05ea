package dev.hyperhull.search.settle;

import dev.hyperhull.polytope.low.Boundary;
import dev.hyperhull.polytope.low.FrontierCaps;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.agrona.collections.IntArrayList;

/**
 * Some vertices of an exact hull that are to be decided, and all that bear on them.
 *
 * <p>Along any direction, the vertices above a level are connected by edges. So if a vertex leads
 * all vertices on the border of its patch, it leads all that lie beyond the border too.
 *
 * @param members the vertices to decide: whole groups that are connected by edges
 * @param border the other vertices that share an edge with a member, or reach one along a
 *     frontier's caps
 */
record Patch(int[] members, int[] border) {
  /** Gathers the open vertices into patches. Small groups share one, to share its costs. */
  static List<Patch> of(Boundary hull, IntPredicate open, int leastMembers) {
    int[] rows = hull.vertices().rows();
    List<Patch> patches = new ArrayList<>();
    // By vertex, the number of the last patch that met it, from 1 on.
    int[] met = new int[rows.length];
    IntArrayList members = new IntArrayList();
    IntArrayList border = new IntArrayList();
    IntArrayList stack = new IntArrayList();
    IntConsumer meet =
        vertex -> {
          if (met[vertex] <= patches.size()) {
            met[vertex] = patches.size() + 1;
            (rows[vertex] == FrontierCaps.NO_ROW || open.test(vertex) ? stack : border)
                .addInt(vertex);
          }
        };
    for (int start = 0; start <= rows.length; start++) {
      if (start < rows.length
          && met[start] == 0
          && rows[start] != FrontierCaps.NO_ROW
          && open.test(start)) {
        meet.accept(start);
      }
      while (!stack.isEmpty()) {
        int vertex = stack.popInt();
        if (rows[vertex] != FrontierCaps.NO_ROW) {
          members.addInt(vertex);
        }
        hull.forNeighbours(vertex, meet);
      }
      if (members.size() >= (start < rows.length ? leastMembers : 1)) {
        patches.add(new Patch(members.toIntArray(), border.toIntArray()));
        members.clear();
        border.clear();
      }
    }
    return patches;
  }

  /** The rows of the members and then of the border, which number the patch's own cloud. */
  int[] rows(Boundary hull) {
    int[] rows = RowLists.concat(members, border);
    Arrays.setAll(rows, i -> hull.vertices().rows()[rows[i]]);
    return rows;
  }
}

package dev.hyperhull.polytope.surface;

import static dev.hyperhull.polytope.surface.SimplexPool.NONE;
import static dev.hyperhull.tuning.SurfaceTuning.FREE_EXACT_TESTS;
import static dev.hyperhull.tuning.SurfaceTuning.SIMPLICES_PER_EXACT_TEST;

import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The exact boundary in any dimension, by adding one vertex after another, in an {@link
 * InsertionOrder}.
 *
 * <p>Each vertex that is still to come waits in the list of one simplex that it is strictly over.
 * Adding it removes all such simplices, and joins it to the ridges around them. A simplex in whose
 * plane it lies stays, so a new simplex is never degenerate. The work is sequential.
 */
final class BeneathBeyond {
  private final VertexShadow shadow;
  private final int dimension;
  private final Workers workers;
  private final SimplexPool simplices;
  private final PolarPlanes planes;
  private final Cavity cavity;

  /** By waiting vertex, the next in its list, and the simplex of that list. */
  private final int[] next;

  private final int[] below;
  private final int[] order;

  private int[] fan;
  private int added;
  private long made;

  BeneathBeyond(VertexShadow shadow, RoundFrame frame, FacetLimit limit, Workers workers) {
    this.shadow = shadow;
    this.workers = workers;
    dimension = shadow.dimension();
    simplices = new SimplexPool(dimension, limit);
    planes = new PolarPlanes(shadow, frame, simplices);
    cavity = new Cavity(simplices, shadow.size(), workers);
    next = new int[shadow.size()];
    below = new int[shadow.size()];
    Arrays.fill(below, NONE);
    order = InsertionOrder.of(frame);
    fan = RowLists.upTo(dimension + 1);
  }

  Triangulation build() {
    return Objects.requireNonNull(build(() -> false));
  }

  /**
   * The same, or null once exact arithmetic takes most of the time, as it does where facets have
   * many vertices.
   */
  @Nullable Triangulation buildUnlessTied() {
    return build(() -> planes.exactTests() > FREE_EXACT_TESTS + made / SIMPLICES_PER_EXACT_TEST);
  }

  private @Nullable Triangulation build(BooleanSupplier tied) {
    start();
    BitSet base = RowLists.asSet(shadow.base());
    for (int vertex = 0; vertex < shadow.size(); vertex++) {
      if (!base.get(vertex)) {
        assign(vertex, dimension + 1);
      }
    }
    for (int vertex : order) {
      if (tied.getAsBoolean()) {
        return null;
      }
      if (below[vertex] != NONE) {
        workers.report("building facets", ++added, shadow.size() - dimension - 1);
        add(vertex, below[vertex]);
      }
    }
    return simplices.compact();
  }

  /** Simplex i is the base without its corner i. Their orientations alternate. */
  private void start() {
    simplices.reserve(dimension + 1, 0);
    planes.reserve();
    for (int i = 0; i <= dimension; i++) {
      fillFirst(simplices.add(), false);
    }
    int orientation = dimension == 1 ? 0 : planes.orientation(0);
    for (int i = 0; i <= dimension; i++) {
      fillFirst(i, (i % 2 == 0 ? orientation : -orientation) < 0);
    }
  }

  private void fillFirst(int simplex, boolean swapped) {
    for (int k = 0; k < dimension; k++) {
      int from = swapped && k < 2 ? 1 - k : k;
      int corner = from < simplex ? from : from + 1;
      simplices.setCorner(simplex, k, shadow.base()[corner]);
      simplices.setAcross(simplex, k, corner);
    }
  }

  /** Puts a vertex in the list of a new simplex. One that is over none is inside the hull. */
  private void assign(int vertex, int count) {
    below[vertex] = NONE;
    for (int i = 0; i < count; i++) {
      if (planes.height(fan[i], vertex) > 0) {
        below[vertex] = fan[i];
        next[vertex] = simplices.head(fan[i]);
        simplices.setHead(fan[i], vertex);
        return;
      }
    }
  }

  private void add(int apex, int first) {
    planes.height(first, apex);
    cavity.find(
        first,
        new Cavity.Sight() {
          @Override
          public boolean test(int simplex) {
            return planes.height(simplex, apex) > 0;
          }

          @Override
          public void fetch(int simplex) {
            planes.fetch(simplex);
          }
        });
    cavity.fill(apex);
    planes.reserve();
    int count = cavity.fanSize();
    made += count;
    fan = fan.length < count ? new int[2 * count] : fan;
    for (int i = 0; i < count; i++) {
      fan[i] = cavity.made(i);
      planes.blend(fan[i], cavity.replaced(i), cavity.beyond(i));
    }
    for (int i = 0; i < cavity.size(); i++) {
      for (int vertex = simplices.head(cavity.seen(i)), following;
          vertex != NONE;
          vertex = following) {
        following = next[vertex];
        if (vertex != apex) {
          workers.checkpoint();
          assign(vertex, count);
        }
      }
    }
    cavity.release();
  }
}

package dev.hyperhull.polytope.rays;

import static dev.hyperhull.tuning.SurfaceTuning.ITEMS_PER_TASK;

import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The extreme rays of a cone, by cutting it with one row after another (Motzkin and others, 1953).
 * A ray keeps all the rows that are tight on it, so ties cost nothing extra.
 *
 * <p>Each row that is still to come waits at one ray that it cuts off, and is needless if there is
 * none. From there it finds the others along the edges. So a step takes time only for what it
 * changes.
 */
final class DoubleDescription {
  private final RayArithmetic arithmetic;
  private final int width;
  private final IntConsumer limit;
  private final Workers workers;
  private final FacetEdges edges;

  /** By row that waits, its ray, and the next row that waits there. */
  private final @Nullable Ray[] waitsAt;

  private final int[] next;
  private final int[] common;
  private final List<Ray> cut = new ArrayList<>();

  /** The rays on the newest facet. */
  private final List<Ray> onFacet = new ArrayList<>();

  private int standing;

  private DoubleDescription(RayArithmetic arithmetic, IntConsumer limit, Workers workers) {
    this.arithmetic = arithmetic;
    this.limit = limit;
    this.workers = workers;
    width = arithmetic.width;
    edges = new FacetEdges(arithmetic.size, width, workers);
    waitsAt = new Ray[arithmetic.size];
    next = new int[arithmetic.size];
    common = new int[arithmetic.size + 1];
  }

  /**
   * The rays, in an order that does not depend on the threads; null if the arithmetic's signs do
   * not fit together.
   *
   * @param arithmetic has rows of which the first make a square matrix of full rank
   * @param equations how many of the very first are tight on every ray
   * @param limit is told the number of rays after each step
   */
  static @Nullable List<Ray> rays(
      RayArithmetic arithmetic, int equations, IntConsumer limit, Workers workers) {
    DoubleDescription cone = new DoubleDescription(arithmetic, limit, workers);
    cone.start(equations);
    for (int row = cone.width; row < arithmetic.size; row++) {
      Ray first = cone.waitsAt[row];
      if (first != null && !cone.add(row, first)) {
        return null;
      }
    }
    return cone.all();
  }

  private void start(int equations) {
    for (int loose = equations; loose < width; loose++) {
      Ray ray = new Ray(width, RowLists.without(RowLists.upTo(width), new int[] {loose}));
      for (Ray other : onFacet) {
        ray.addNeighbour(other);
        other.addNeighbour(ray);
      }
      onFacet.add(ray);
    }
    standing = onFacet.size();
    for (int row = width; row < arithmetic.size; row++) {
      assign(row);
    }
  }

  /**
   * If a row cut off one of the rays that have gone, and any that is left, it cuts off one on the
   * new facet.
   */
  private void assign(int row) {
    workers.checkpoint();
    waitsAt[row] = null;
    for (int i = 0; i < onFacet.size(); i++) {
      Ray ray = onFacet.get(i);
      if (arithmetic.height(ray, row) < 0) {
        waitsAt[row] = ray;
        next[row] = ray.waiting;
        ray.waiting = row;
        return;
      }
    }
  }

  private boolean add(int row, Ray first) {
    workers.report("cutting the cone", row, arithmetic.size);
    cut.clear();
    onFacet.clear();
    look(first, row);
    for (int i = 0; i < cut.size(); i++) {
      if (i % ITEMS_PER_TASK == ITEMS_PER_TASK - 1) {
        workers.checkpoint();
        limit.accept(standing - cut.size());
      }
      cutEdges(cut.get(i), row);
    }
    standing -= cut.size();
    limit.accept(standing);
    for (Ray ray : onFacet) {
      if (ray.mark == row) {
        ray.dropCut(row);
        ray.addRow(row);
      }
    }
    edges.link(row, onFacet, cut);
    if (cut.isEmpty() || !onFacet.stream().allMatch(arithmetic::fits)) {
      return false;
    }
    cut.forEach(ray -> passOn(ray, row));
    return true;
  }

  private void look(Ray ray, int row) {
    ray.mark = row;
    ray.height = arithmetic.height(ray, row);
    if (ray.height <= 0) {
      (ray.height < 0 ? cut : onFacet).add(ray);
    }
  }

  private void cutEdges(Ray gone, int row) {
    for (int i = 0; i < gone.degree; i++) {
      Ray other = gone.neighbours[i];
      if (other.mark != row) {
        look(other, row);
      }
      if (other.height > 0) {
        int count = gone.commonRows(other, common);
        common[count] = row;
        Ray made = new Ray(width, Arrays.copyOf(common, count + 1));
        arithmetic.blend(made, other, gone, row);
        made.addNeighbour(other);
        other.replaceNeighbour(gone, made);
        onFacet.add(made);
        standing++;
      }
    }
  }

  private void passOn(Ray gone, int added) {
    for (int row = gone.waiting, following; row != Ray.NONE; row = following) {
      following = next[row];
      if (row == added) {
        waitsAt[row] = null;
      } else {
        assign(row);
      }
    }
  }

  private List<Ray> all() {
    int done = arithmetic.size;
    List<Ray> all = new ArrayList<>(onFacet);
    all.forEach(ray -> ray.mark = done);
    for (int i = 0; i < all.size(); i++) {
      Ray ray = all.get(i);
      for (int k = 0; k < ray.degree; k++) {
        if (ray.neighbours[k].mark != done) {
          ray.neighbours[k].mark = done;
          all.add(ray.neighbours[k]);
        }
      }
    }
    return all;
  }
}

package dev.hyperhull.search;

import dev.hyperhull.memory.Points;
import dev.hyperhull.memory.RowSubset;
import dev.hyperhull.search.screen.Screen;
import dev.hyperhull.search.space.AxisExtremes;
import dev.hyperhull.search.space.Cloud;
import dev.hyperhull.search.space.DistinctRows;
import dev.hyperhull.search.space.Rows;
import dev.hyperhull.search.space.Tuning;
import java.util.Arrays;

/**
 * Peels the hull again and again, at the scale of the whole input.
 *
 * <p>Work carries over from layer to layer. Repeats are found once. In low dimensions the inner
 * rows sleep behind their own vertices, the <i>guards</i>: while every guard is there, no sleeper
 * can be a vertex, so a layer is peeled from the outer shell and the guards alone.
 */
public final class Layers {
  /** The share of the remaining rows that stays awake; it lasts for dozens of layers. */
  private static final double SHELL = 0.1;

  /** Fewer rows than this are peeled whole. */
  private static final int LEAST_TO_SPLIT = 4096;

  private final VertexSearch search;
  private final Cloud cloud;
  private final double threshold;

  private Layers(VertexSearch search, Cloud cloud, Goal goal) {
    this.search = search;
    this.cloud = cloud;
    threshold = goal.exact() ? 0 : cloud.scale().threshold();
  }

  /** Each row's layer, 1 for the outermost; rows deeper than {@code depth} get 0. */
  public static int[] of(Points points, Goal goal, int depth, VertexSearch search) {
    VertexSearch.Measured measured = search.measure(points, goal);
    int[] originals = DistinctRows.originals(measured.cloud().points(), search.workers());
    int[] layers = new int[originals.length];
    int[] outermost = search.run(measured.cloud(), measured.extremeRows(), goal, 0).vertices();
    for (int row : outermost) {
      layers[row] = 1;
    }
    new Layers(search, measured.cloud(), goal)
        .peel(Rows.without(DistinctRows.firsts(originals), outermost), depth, layers);
    Arrays.setAll(layers, row -> layers[originals[row]]);
    return layers;
  }

  private void peel(int[] rows, int depth, int[] layers) {
    int[] remaining = rows;
    int layer = 1;
    while (remaining.length > 0 && layer < depth) {
      int[] inner = inner(remaining);
      int[] guards = inner.length == 0 ? inner : search.among(cloud, inner, threshold).vertices();
      int[] awake = Rows.without(remaining, Rows.without(inner, guards));
      do {
        layer++;
        int[] vertices = search.among(cloud, awake, threshold).vertices();
        for (int row : vertices) {
          layers[row] = layer;
        }
        awake = Rows.without(awake, vertices);
      } while (guards.length > 0
          && layer < depth
          && Arrays.stream(guards).allMatch(row -> layers[row] == 0));
      int[] before = remaining;
      remaining = Rows.at(before, i -> layers[before[i]] == 0);
    }
  }

  /** The rows to put to sleep; none if their depths cannot be had cheaply. */
  private int[] inner(int[] rows) {
    if (rows.length < LEAST_TO_SPLIT) {
      return new int[0];
    }
    RowSubset subset = new RowSubset(cloud.points(), rows);
    int[] extremes = AxisExtremes.of(subset, search.workers()).rows();
    double[] depths =
        new Screen(
                new Cloud(subset, cloud.scale()),
                extremes,
                Tuning.DEFAULT,
                search.workers(),
                search.work())
            .depths();
    if (depths == null) {
      return new int[0];
    }
    double[] sample =
        Arrays.stream(Rows.spread(rows.length, 1024))
            .mapToDouble(i -> depths[i])
            .sorted()
            .toArray();
    double cut = sample[(int) ((1 - SHELL) * sample.length)];
    return Rows.at(rows, i -> depths[i] < cut);
  }
}

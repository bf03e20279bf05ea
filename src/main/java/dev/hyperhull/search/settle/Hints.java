package dev.hyperhull.search.settle;

import dev.hyperhull.runtime.memory.RowSubset;
import java.util.Arrays;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What a search learned that spares a later solver its work. Any row may lack either.
 *
 * @param directions for a vertex, a direction in coordinates along which it leads all rows that can
 *     be returned
 * @param supports for another row, the rows whose blend came nearest, as a guess to start from
 */
public record Hints(IntFunction<double @Nullable []> directions, Map<Integer, int[]> supports) {
  public static final Hints NONE = of(row -> null);

  public static Hints of(IntFunction<double @Nullable []> directions) {
    return new Hints(directions, Map.of());
  }

  public double @Nullable [] direction(int row) {
    return directions.apply(row);
  }

  /** The same, with each direction converted by a function of its row and itself. */
  public Hints converted(BiFunction<Integer, double[], double[]> convert) {
    return new Hints(
        row -> {
          double[] direction = direction(row);
          return direction == null ? null : convert.apply(row, direction);
        },
        supports);
  }

  /** These, and where they have none, those of others. */
  Hints or(Hints others) {
    Map<Integer, int[]> both = new Int2ObjectHashMap<>();
    both.putAll(others.supports);
    both.putAll(supports);
    return new Hints(
        row -> {
          double[] direction = direction(row);
          return direction == null ? others.direction(row) : direction;
        },
        both);
  }

  /** Hints on a subset of ascending rows, in the numbering of its source. */
  public Hints toSource(RowSubset subset) {
    int[] rows = subset.chosen();
    Map<Integer, int[]> renumbered = new Int2ObjectHashMap<>();
    supports.forEach((row, support) -> renumbered.put(rows[row], subset.toSource(support)));
    return new Hints(
        row -> {
          int own = Arrays.binarySearch(rows, row);
          return own < 0 ? null : direction(own);
        },
        renumbered);
  }
}

package dev.hyperhull.search.settle;

import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.search.distance.CoverGaps;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the quick stage hands to the careful one, as lists of distinct rows.
 *
 * @param vertices rows further than the tolerance from the hull of all others
 * @param covered rows within the threshold of the hull of {@code vertices}
 * @param shallow those of the unsure rows that are known to be no exact vertices
 * @param directions for a vertex, a direction in coordinates that proves it, if one was kept
 * @param supports for some unsure rows, the rows whose blend came nearest, as a guess to start from
 */
public record Verdicts(
    int[] vertices,
    int[] covered,
    int[] unsure,
    int[] shallow,
    CoverGaps gaps,
    IntFunction<double @Nullable []> directions,
    Map<Integer, int[]> supports) {
  /** Lists in which no unsure row is known to be shallow. */
  public Verdicts(
      int[] vertices,
      int[] covered,
      int[] unsure,
      CoverGaps gaps,
      IntFunction<double @Nullable []> directions) {
    this(vertices, covered, unsure, new int[0], gaps, directions, Map.of());
  }

  /** The same lists, with each direction converted by a function of its row and itself. */
  public Verdicts withDirections(BiFunction<Integer, double[], double[]> convert) {
    return new Verdicts(
        vertices,
        covered,
        unsure,
        shallow,
        gaps,
        row -> {
          double[] direction = directions.apply(row);
          return direction == null ? null : convert.apply(row, direction);
        },
        supports);
  }

  /** These lists, with the vertices that were proved before and their directions. */
  public Verdicts and(Verdicts earlier) {
    return new Verdicts(
        RowLists.sorted(RowLists.concat(vertices, earlier.vertices)),
        covered,
        unsure,
        shallow,
        gaps,
        row -> {
          double[] direction = earlier.directions.apply(row);
          return direction == null ? directions.apply(row) : direction;
        },
        supports);
  }
}

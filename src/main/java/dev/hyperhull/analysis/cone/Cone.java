package dev.hyperhull.analysis.cone;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.Float64View;
import dev.hyperhull.runtime.memory.Numbering;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Goal;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The extreme rays of the cone of some rows. Its <i>generators</i> are the rows, and then one unit
 * vector for each column of a frontier. Rows that are zero, or lie along such a vector, are left
 * out.
 *
 * @param answer in the numbering of the generators; null if there are none
 * @param numbering from the generators to the input's rows; unit vectors follow the last of those
 * @param normal that of the {@link Slice}
 * @param dropped the column that the slice leaves out
 */
public record Cone(@Nullable Answer answer, Numbering numbering, Rational[] normal, int dropped) {
  /** Searches the cone; throws IllegalArgumentException if it holds a line. */
  public static Cone of(Points input, Numbering numbers, Goal goal, VertexSearch search) {
    Points points = goal.exact() ? input : Float64View.of(input);
    int[] worse = goal.worse();
    int[] all = RowLists.upTo(points.rows());
    int[] rows = RowLists.at(all, row -> generates(points, row, worse));
    int[] rays = RowLists.at(RowLists.upTo(worse.length), column -> worse[column] != 0);
    int[] left = Arrays.stream(RowLists.without(all, rows)).map(numbers::number).toArray();
    Numbering numbering =
        new Numbering(
            rows.length + rays.length, RowLists.sorted(RowLists.concat(numbers.skipped(), left)));
    if (numbering.held() == 0) {
      Rational[] none = new Rational[worse.length];
      Arrays.fill(none, Rational.ONE);
      return new Cone(null, numbering, none, worse.length == 1 ? 1 : 0);
    }
    Generators generators = new Generators(points, rows, rays, worse);
    Balanced balanced = Balanced.of(generators, search.workers());
    double tolerance = goal.exact() ? 0 : Goal.DEFAULT_TOLERANCE;
    Separator separator = Separator.of(balanced, tolerance, search.workers());
    if (separator.circuit().length > 0) {
      int[] named = Arrays.stream(separator.circuit()).filter(i -> i < rows.length).toArray();
      throw new IllegalArgumentException(
          "the cone holds a line, so it has no extreme rays: "
              + (named.length == 1 ? "row " : "rows ")
              + Arrays.stream(named)
                  .limit(12)
                  .mapToObj(i -> "" + numbering.number(i))
                  .collect(Collectors.joining(", "))
              + (named.length > 12 ? " and more" : "")
              + (named.length < separator.circuit().length ? " and a worse value" : "")
              + " blend to zero");
    }
    Slice slice =
        new Slice(generators, balanced, separator.normal(), goal.exact(), search.workers());
    return new Cone(slice.search(goal, search), numbering, slice.normal, slice.dropped);
  }

  private static boolean generates(Points points, int row, int[] worse) {
    int entries = 0;
    boolean alongRay = true;
    for (int column = 0; column < worse.length && entries < 2; column++) {
      double cell = points.get(row, column);
      int sign =
          cell == 0 && points.rounded()
              ? points.exact(row, column).signum()
              : (int) Math.signum(cell);
      entries += sign == 0 ? 0 : 1;
      alongRay &= sign == 0 || sign == worse[column];
    }
    return entries > 1 || !alongRay;
  }

  private record Generators(Points points, int[] chosen, int[] rays, int[] worse)
      implements Points {
    @Override
    public int rows() {
      return chosen.length + rays.length;
    }

    @Override
    public int columns() {
      return worse.length;
    }

    @Override
    public double get(int row, int column) {
      if (row < chosen.length) {
        return points.get(chosen[row], column);
      }
      return rays[row - chosen.length] == column ? worse[column] : 0;
    }

    @Override
    public boolean rounded() {
      return points.rounded();
    }

    @Override
    public Rational exact(int row, int column) {
      return row < chosen.length
          ? points.exact(chosen[row], column)
          : Rational.of(get(row, column));
    }
  }
}

package dev.hyperhull;

import dev.hyperhull.analysis.cone.Conversion;
import dev.hyperhull.analysis.cone.NeededRows;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Turns the inequalities of a polyhedron into its points and rays, and the reverse, or finds the
 * rows that it needs. Rows are laid out as for cdd and lrs. None of the rows returned follows from
 * the others, and of needed rows that say the same the first stays.
 *
 * <p>The work is always exact. Give numbers such as 1/3 or 0.1 through {@link
 * PointSet.Builder#addExact}. The options set threads, timeouts and the like.
 */
public final class Polyhedra {
  private Polyhedra() {}

  /**
   * Returns the needed rows (b, a) of inequalities b + a·x ≥ 0, ascending.
   *
   * @param equations the rows for which b + a·x = 0
   * @throws IllegalArgumentException if no point satisfies them all
   */
  public static int[] neededInequalities(PointSet rows, int[] equations, HullOptions options) {
    return needed(rows, equations, true, options);
  }

  /**
   * Returns the needed rows among points (1, x) and rays (0, x), ascending.
   *
   * @param lines the rays that extend both ways
   * @throws RowException if a row starts with a negative number, or is a point among the lines
   */
  public static int[] neededGenerators(PointSet rows, int[] lines, HullOptions options) {
    requireGenerators(rows, lines);
    return needed(rows, lines, false, options);
  }

  /**
   * Returns the points, rays and lines of the set where inequalities (b, a) have b + a·x ≥ 0; none
   * if it is empty.
   *
   * @param equations the rows for which b + a·x = 0
   * @throws FacetLimitException if there are more than {@link HullOptions.Builder#maxFacets} allows
   */
  public static Representation generators(
      PointSet inequalities, int[] equations, HullOptions options) {
    return convert(inequalities, equations, true, options);
  }

  /**
   * Returns the inequalities and equations of the set that points (1, x) and rays (0, x) span. With
   * no point, the rays start at the origin.
   *
   * @param lines the rays that extend both ways
   * @throws RowException if a row starts with a negative number, or is a point among the lines
   * @throws FacetLimitException if there are more than {@link HullOptions.Builder#maxFacets} allows
   */
  public static Representation inequalities(PointSet generators, int[] lines, HullOptions options) {
    requireGenerators(generators, lines);
    return convert(generators, lines, false, options);
  }

  private static Representation convert(
      PointSet rows, int[] lines, boolean inequalities, HullOptions options) {
    int[] held = held(rows, lines, options);
    try (Workers workers = options.workers(rows)) {
      BigInteger[][] integers = Conversion.integers(rows.points(), workers);
      return new Representation(
          FacetLimitException.catching(
              () -> new Conversion(integers, held, inequalities, options.maxFacets(), workers)),
          inequalities,
          options);
    }
  }

  private static void requireGenerators(PointSet rows, int[] lines) {
    int[] sorted = Arrays.stream(lines).sorted().toArray();
    for (int i = 0; i < rows.numbering().held(); i++) {
      int row = rows.numbering().number(i);
      int lead = rows.points().exact(i, 0).signum();
      if (lead < 0 || (lead > 0 && Arrays.binarySearch(sorted, row) >= 0)) {
        throw new RowException(
            row, lead < 0 ? "it starts with a negative number" : "it is a point, and so no line");
      }
    }
  }

  private static int[] held(PointSet rows, int[] lines, HullOptions options) {
    options.toBuilder().exact(false).build().requirePlain("a polyhedron");
    int[] held = Arrays.stream(lines).map(rows.numbering()::index).toArray();
    if (Arrays.stream(held).anyMatch(index -> index < 0)) {
      throw new IllegalArgumentException("an equation or a line is not among the rows");
    }
    return held;
  }

  private static int[] needed(
      PointSet rows, int[] lines, boolean inequalities, HullOptions options) {
    int[] held = held(rows, lines, options);
    try (Workers workers = options.workers(rows)) {
      return Arrays.stream(
              NeededRows.of(
                  rows.points(),
                  held,
                  inequalities,
                  options.search(workers, new WorkCounters(), false)))
          .map(rows.numbering()::number)
          .toArray();
    }
  }
}

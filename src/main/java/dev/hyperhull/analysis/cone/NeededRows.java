package dev.hyperhull.analysis.cone;

import dev.hyperhull.cloud.DistinctRows;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.solver.ExactSimplex;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Goal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import org.agrona.collections.IntArrayList;

/**
 * The rows that a polyhedron needs, in exact arithmetic.
 *
 * <p>With a leading 1 for a point and 0 for a ray, a generator is needless if it lies in the cone
 * of the others. By Farkas's lemma the same holds for an inequality b + a·x ≥ 0 as the row (b, a),
 * if 1 ≥ 0 joins the others. The set is empty if -1 ≥ 0 lies in that cone.
 *
 * <p>Lines are first taken out of the cone: those that are declared, and then those that the other
 * rows make. What is left has extreme rays, which one search finds.
 */
public final class NeededRows {
  private final Quotient space;
  private final VertexSearch search;

  /** The rows that are neither declared lines nor repeats. */
  private int[] candidates;

  private NeededRows(BigInteger[][] rows, BitSet declared, VertexSearch search) {
    this.search = search;
    space = new Quotient(rows);
    int[] others = RowLists.at(RowLists.upTo(rows.length), row -> !declared.get(row));
    candidates =
        Arrays.stream(DistinctRows.firsts(space.originals(others))).map(i -> others[i]).toArray();
  }

  /**
   * The rows that are needed, ascending. None of them follows from the others.
   *
   * @param lines the rows that hold in both directions: equations, or lines
   * @throws IllegalArgumentException if the rows are inequalities that no point satisfies
   */
  public static int[] of(Points input, int[] lines, boolean inequalities, VertexSearch search) {
    // Row 0 is 1 ≥ 0, or else zero. It comes first, and so stands for any row that says the same.
    BigInteger[][] rows = new BigInteger[input.rows() + 1][input.columns()];
    Arrays.setAll(rows[0], j -> j == 0 && inequalities ? BigInteger.ONE : BigInteger.ZERO);
    System.arraycopy(Conversion.integers(input, search.workers()), 0, rows, 1, input.rows());
    BitSet declared = RowLists.asSet(Arrays.stream(lines).map(row -> row + 1).toArray());
    int[] needed = new NeededRows(rows, declared, search).find(declared, inequalities);
    return Arrays.stream(RowLists.sorted(needed))
        .filter(row -> row > 0)
        .map(row -> row - 1)
        .toArray();
  }

  private int[] find(BitSet declared, boolean inequalities) {
    int[] independent = declared.stream().filter(space::removeLine).toArray();
    Quotient before = space.copy();
    IntArrayList making = new IntArrayList();
    int[] extreme = {};
    while (true) {
      if (inequalities && space.isZero(0)) {
        throw new IllegalArgumentException("the set is empty: no point satisfies all of its rows");
      }
      candidates = Arrays.stream(candidates).filter(row -> !space.isZero(row)).toArray();
      if (candidates.length == 0) {
        break;
      }
      Points view = space.view(candidates);
      Balanced balanced = Balanced.of(view, search.workers());
      Separator separator = Separator.of(balanced, 0, search.workers());
      if (separator.isLong()) {
        extreme = byPrograms(view);
        break;
      }
      if (separator.circuit().length == 0) {
        Goal goal = new Goal(Goal.DEFAULT_TOLERANCE, true, new int[0], Integer.MAX_VALUE);
        Slice slice = new Slice(view, balanced, separator.normal(), true, search.workers());
        extreme =
            Arrays.stream(slice.search(goal, search).vertices()).map(i -> candidates[i]).toArray();
        break;
      }
      for (int place : separator.circuit()) {
        making.addInt(candidates[place]);
        space.removeLine(candidates[place]);
      }
    }
    return RowLists.concat(
        independent, fewest(before, RowLists.sorted(making.toIntArray())), extreme);
  }

  /**
   * Tests each candidate against the cone of the others. That suits a cone which float64 cannot
   * tell from one with a line, since every point of its slice would be a long fraction.
   */
  private int[] byPrograms(Points view) {
    int[] distinct = DistinctRows.firsts(space.originals(candidates));
    boolean[] needed = new boolean[distinct.length];
    search
        .workers()
        .forEach(
            "testing rows",
            distinct.length,
            i -> {
              Others others = new Others(view, RowLists.without(distinct, new int[] {distinct[i]}));
              Rational[] target = Arrays.copyOf(others.exactRow(distinct[i]), view.columns());
              needed[i] =
                  ExactSimplex.solve(target, others, new int[0], search.workers()::checkpoint)
                      == null;
            });
    return Arrays.stream(RowLists.at(distinct, i -> needed[i])).map(i -> candidates[i]).toArray();
  }

  /** Some rows as the columns of a program with no costs. */
  private record Others(Points view, int[] rows) implements ExactSimplex.Columns {
    Rational[] exactRow(int row) {
      Rational[] column = new Rational[view.columns() + 1];
      Arrays.setAll(column, k -> k < view.columns() ? view.exact(row, k) : Rational.ZERO);
      return column;
    }

    @Override
    public int size() {
      return rows.length;
    }

    @Override
    public double[] rough(int number) {
      double[] column = new double[view.columns() + 1];
      view.readRow(rows[number], column, 0);
      return column;
    }

    @Override
    public Rational[] exact(int number) {
      return exactRow(rows[number]);
    }

    @Override
    public int rank(int number) {
      return -1;
    }

    @Override
    public boolean extend(double[] prices) {
      return false;
    }
  }

  /** Drops, from the last on, the rows without which the others still make the same lines. */
  private int[] fewest(Quotient before, int[] making) {
    int[] kept = making;
    for (int i = making.length - 1; i >= 0; i--) {
      int[] others = RowLists.without(kept, new int[] {making[i]});
      kept = dimensionWithoutLines(before.copy(), others) == space.dimension() ? others : kept;
    }
    return kept;
  }

  private int dimensionWithoutLines(Quotient rest, int[] rows) {
    while (true) {
      int[] left = Arrays.stream(rows).filter(row -> !rest.isZero(row)).toArray();
      int[] circuit =
          left.length == 0
              ? left
              : Separator.of(Balanced.of(rest.view(left), search.workers()), 0, search.workers())
                  .circuit();
      if (circuit.length == 0) {
        return rest.dimension();
      }
      Arrays.stream(circuit).forEach(place -> rest.removeLine(left[place]));
    }
  }
}

package dev.hyperhull.analysis.score;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.solver.ExactSimplex;
import dev.hyperhull.numeric.solver.RevisedSimplex;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.RowIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The best blend of a frontier's rows that matches one row, as a linear program. Each row is a
 * column of the program, with entries that are not negative and a cost at the end. Immutable.
 *
 * <p>Every equation is divided by the row's own entry, so that a small row is scored as accurately
 * as a large one. Only the few columns that gain most join the program at a time. If float64 ends
 * with a solution that does not check, fractions decide.
 */
final class Envelope {
  /** How many times over its noise a column of the frontier must gain to count. */
  private static final double CLEAR = 4;

  private final double[][] frontier;
  private final int height;
  private final @Nullable RowIndex index;

  /** By equation, its greatest entry. */
  private final double[] greatest;

  /** The values of the row's own columns, and the blend of the frontier. */
  record Solution(double[] own, int[] members, double[] weights) {}

  /**
   * One row's program.
   *
   * @param target the right side, which is not negative
   * @param own columns beside the frontier's; the first few hold a feasible point, and the first is
   *     the row itself
   * @param closed by equation, whether a member with a positive entry there is ruled out
   * @param costUnit the size of a cost that matters
   */
  record Program(double[] target, List<double[]> own, boolean[] closed, double costUnit) {}

  Envelope(double[][] frontier, int height, Workers workers) {
    this.frontier = frontier;
    this.height = height;
    index = Pricing.index(frontier, workers);
    greatest = new double[height];
    for (double[] column : frontier) {
      Arrays.setAll(greatest, i -> Math.max(greatest[i], column[i]));
    }
  }

  /** A workspace for {@link #solve}. */
  Pricing newPricing(Kernel kernel) {
    return new Pricing(frontier, index, kernel);
  }

  /** What each equation is divided by. */
  double unit(double[] row, int equation) {
    return row[equation] > 0 ? row[equation] : greatest[equation] > 0 ? greatest[equation] : 1;
  }

  /** Solves a program, starting with some members that served similar rows. */
  Solution solve(Program program, int[] likely, Pricing pricing, Workers workers) {
    double[] units = new double[height + 1];
    double[] target = new double[height];
    for (int i = 0; i < height; i++) {
      units[i] = unit(program.own.getFirst(), i);
      target[i] = program.target[i] / units[i];
    }
    units[height] = program.costUnit;
    RevisedSimplex simplex = new RevisedSimplex(target);
    program.own.forEach(column -> simplex.start(scaled(column, units)));
    simplex.perturb();
    IntArrayList members = new IntArrayList();
    for (int member : likely) {
      members.addInt(member);
      simplex.add(scaled(frontier[member], units));
    }
    double[] weights = new double[height + 1];
    boolean refreshed = false;
    while (simplex.solve()) {
      for (int i = 0; i <= height; i++) {
        weights[i] = (i < height ? simplex.prices()[i] : -1) / units[i];
      }
      int known = members.size();
      pricing.find(
          weights, member -> CLEAR * RevisedSimplex.NOISE * size(frontier[member], units), members);
      if (members.size() == known) {
        double[] values = simplex.solution();
        boolean sound = simplex.isSound(values);
        Solution best = unscaled(values, program, members.toIntArray(), units);
        if (sound && Arrays.stream(best.members).allMatch(i -> isOpen(frontier[i], program))) {
          return best;
        }
        if (refreshed) {
          break;
        }
        refreshed = true;
        simplex.refresh();
      }
      for (int i = known; i < members.size(); i++) {
        simplex.add(scaled(frontier[members.getInt(i)], units));
      }
    }
    return solveExactly(program, members.toIntArray(), workers);
  }

  private Solution unscaled(double[] values, Program program, int[] members, double[] units) {
    int own = program.own.size();
    for (int i = 0; i < values.length; i++) {
      if (values[i] > 0) {
        values[i] /= size(i < own ? program.own.get(i) : frontier[members[i - own]], units);
      }
    }
    return solution(values, own, members);
  }

  private boolean isOpen(double[] column, Program program) {
    boolean open = true;
    for (int i = 0; i < height; i++) {
      open &= !program.closed[i] || column[i] == 0;
    }
    return open;
  }

  private double size(double[] column, double[] units) {
    double size = 0;
    for (int i = 0; i < height; i++) {
      double entry = Math.abs(column[i]) / units[i];
      size = entry > size ? entry : size;
    }
    return size > 0 ? size : 1;
  }

  private double[] scaled(double[] column, double[] units) {
    double size = size(column, units);
    double[] scaled = new double[height + 1];
    for (int i = 0; i <= height; i++) {
      scaled[i] = column[i] / units[i] / size;
    }
    return scaled;
  }

  /** The same in fractions, which try some likely members first. */
  Solution solveExactly(Program program, int[] likely, Workers workers) {
    int[] members =
        IntStream.concat(Arrays.stream(likely), IntStream.range(0, frontier.length))
            .distinct()
            .filter(i -> isOpen(frontier[i], program))
            .toArray();
    List<Rational[]> columns = new ArrayList<>();
    program.own.forEach(column -> columns.add(fractions(column)));
    Arrays.stream(members).forEach(member -> columns.add(fractions(frontier[member])));
    Rational[] values =
        ExactSimplex.solve(
            fractions(program.target), columns, program.own.size(), workers::checkpoint);
    return solution(
        Arrays.stream(values).mapToDouble(Rational::toDouble).toArray(),
        program.own.size(),
        members);
  }

  private static Rational[] fractions(double[] values) {
    return Arrays.stream(values).mapToObj(Rational::of).toArray(Rational[]::new);
  }

  private static Solution solution(double[] values, int own, int[] members) {
    int[] used = RowLists.at(RowLists.upTo(members.length), i -> values[own + i] > 0);
    double[] weights = new double[used.length];
    for (int i = 0; i < used.length; i++) {
      weights[i] = values[own + used[i]];
      used[i] = members[used[i]];
    }
    return new Solution(Arrays.copyOf(values, own), used, weights);
  }
}

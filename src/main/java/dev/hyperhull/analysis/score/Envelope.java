package dev.hyperhull.analysis.score;

import dev.hyperhull.analysis.score.Program.Solution;
import dev.hyperhull.numeric.bounds.ProgramBounds;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.solver.ExactSimplex;
import dev.hyperhull.numeric.solver.RevisedSimplex;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.RowIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Solves the {@link Program}s of rows against one frontier, whose rows are columns with entries
 * that are not negative and a cost at the end. Immutable.
 *
 * <p>Every equation is divided by the row's own entry, so that a small row is scored as accurately
 * as a large one. Only the few columns that gain most join the program at a time. If float64 ends
 * with a solution that the program does not accept, exact arithmetic decides.
 */
final class Envelope {
  /**
   * The share by which prices are lowered, so that the columns of the basis lose and do not tie. A
   * target is made harder by as much. The check counts what that costs.
   */
  private static final double SHADE = 0x1p-40;

  /** A price under this share of the greatest is taken as 0. Any prices give a true bound. */
  private static final double LEAST_PRICE = 0x1p-46;

  /** Within this factor of 1, no product of entries, prices and weights leaves float64's range. */
  private static final double WIDEST = 0x1p200;

  private final double[][] frontier;
  private final int height;
  private final @Nullable RowIndex index;
  private final boolean inRange;

  /** By equation, its greatest entry. */
  private final double[] greatest;

  private final LongAdder exactSolves;

  Envelope(double[][] frontier, int height, Workers workers, WorkCounters work) {
    this.frontier = frontier;
    this.height = height;
    exactSolves = work.exactRows;
    inRange = Arrays.stream(frontier).allMatch(Envelope::isInRange);
    index = inRange ? Pricing.index(frontier, workers) : null;
    greatest = new double[height];
    for (double[] column : frontier) {
      Arrays.setAll(greatest, i -> Math.max(greatest[i], column[i]));
    }
  }

  private static boolean isInRange(double[] column) {
    boolean inRange = true;
    for (double entry : column) {
      inRange &= entry == 0 || (Math.abs(entry) < WIDEST && Math.abs(entry) > 1 / WIDEST);
    }
    return inRange;
  }

  /** A workspace for {@link #solve}. */
  Pricing newPricing(Kernel kernel) {
    return new Pricing(frontier, index, kernel);
  }

  double[] column(int member) {
    return frontier[member];
  }

  /** What each equation is divided by. */
  double unit(double[] row, int equation) {
    return row[equation] > 0 ? row[equation] : greatest[equation] > 0 ? greatest[equation] : 1;
  }

  /** Solves a program, starting with some members that served similar rows. */
  Solution solve(Program program, int[] likely, Pricing pricing, Workers workers) {
    IntArrayList members = new IntArrayList();
    Arrays.stream(likely).forEach(members::addInt);
    Solution best =
        inRange && isInRange(program.own().getFirst())
            ? new Attempt(program, members).run(pricing)
            : null;
    return best != null ? best : solveExactly(program, members.toIntArray(), workers);
  }

  /** One program in float64, with each equation in the row's own unit. */
  private final class Attempt {
    private final Program program;
    private final IntArrayList members;
    private final double[] units = new double[height + 1];
    private final double[] target = new double[height];
    private final RevisedSimplex simplex;

    Attempt(Program program, IntArrayList members) {
      this.program = program;
      this.members = members;
      for (int i = 0; i < height; i++) {
        units[i] = unit(program.own().getFirst(), i);
        target[i] = program.target()[i] / units[i];
      }
      units[height] = program.costUnit();
      simplex = new RevisedSimplex(target);
    }

    /** The solution; else null, and the members that it leaned on come first in their list. */
    @Nullable Solution run(Pricing pricing) {
      program.own().forEach(column -> simplex.start(scaled(column)));
      simplex.perturb();
      members.forEachInt(member -> simplex.add(scaled(frontier[member])));
      for (boolean refreshed = false; simplex.solve(); ) {
        double[] prices = prices();
        int[] gaining = pricing.find(lowered(prices, SHADE));
        if (admit(gaining)) {
          continue;
        }
        Solution best = solution(target);
        double[] proved = lowered(prices, SHADE + 2 * ProgramBounds.sumError(height));
        if (gaining.length == 0 && program.accepts(best, () -> solution(harder()), proved)) {
          return best;
        }
        if (refreshed) {
          int[] order = RowLists.concat(best.members(), gaining, members.toIntArray());
          members.wrap(order, order.length);
          return null;
        }
        refreshed = true;
        simplex.refresh();
      }
      return null;
    }

    /** Adds those that are new to the program; false if none is. */
    private boolean admit(int[] gaining) {
      int known = members.size();
      for (int member : gaining) {
        if (!members.containsInt(member)) {
          members.addInt(member);
          simplex.add(scaled(frontier[member]));
        }
      }
      return members.size() > known;
    }

    /** The prices of the columns as they are given, with -1 for their cost. */
    private double[] prices() {
      double[] found = simplex.prices();
      double least = 1 / WIDEST;
      for (double price : found) {
        least = Math.max(least, LEAST_PRICE * Math.abs(price));
      }
      double[] prices = new double[height + 1];
      for (int i = 0; i < height; i++) {
        boolean counts = Math.abs(found[i]) > least && found[i] * program.slack(i) >= 0;
        prices[i] = counts ? found[i] * units[height] / units[i] : 0;
      }
      prices[height] = -1;
      return prices;
    }

    private double[] lowered(double[] prices, double share) {
      double[] lowered = prices.clone();
      for (int i = 0; i < height; i++) {
        lowered[i] -= share * Math.abs(prices[i]);
      }
      return lowered;
    }

    private double[] harder() {
      double[] harder = new double[height];
      Arrays.setAll(harder, i -> target[i] * (1 + SHADE * program.slack(i)));
      return harder;
    }

    private Solution solution(double[] right) {
      double[] values = simplex.solution(right);
      int own = program.own().size();
      for (int i = 0; i < values.length; i++) {
        if (values[i] > 0) {
          values[i] /= size(i < own ? program.own().get(i) : frontier[members.getInt(i - own)]);
        }
      }
      return split(values, own, members.toIntArray());
    }

    private double size(double[] column) {
      double size = 0;
      for (int i = 0; i < height; i++) {
        double entry = Math.abs(column[i]) / units[i];
        size = entry > size ? entry : size;
      }
      return size > 0 ? size : 1;
    }

    private double[] scaled(double[] column) {
      double size = size(column);
      double[] scaled = new double[height + 1];
      for (int i = 0; i <= height; i++) {
        scaled[i] = column[i] / units[i] / size;
      }
      return scaled;
    }
  }

  private Solution solveExactly(Program program, int[] likely, Workers workers) {
    exactSolves.increment();
    int[] first = Arrays.stream(likely).distinct().toArray();
    int[] members = RowLists.concat(first, RowLists.without(RowLists.upTo(frontier.length), first));
    List<double[]> columns = new ArrayList<>(program.own());
    Arrays.stream(members).forEach(member -> columns.add(frontier[member]));
    int own = program.own().size();
    Rational[] values = ExactSimplex.solve(program.target(), columns, own, workers::checkpoint);
    return split(Arrays.stream(values).mapToDouble(Rational::toDouble).toArray(), own, members);
  }

  private static Solution split(double[] values, int own, int[] members) {
    int[] used = RowLists.at(RowLists.upTo(members.length), i -> values[own + i] > 0);
    double[] weights = new double[used.length];
    for (int i = 0; i < used.length; i++) {
      weights[i] = values[own + used[i]];
      used[i] = members[used[i]];
    }
    return new Solution(Arrays.copyOf(values, own), used, weights);
  }
}

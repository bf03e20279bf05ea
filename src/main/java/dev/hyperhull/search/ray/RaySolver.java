package dev.hyperhull.search.ray;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.numeric.solver.ExactSimplex;
import dev.hyperhull.numeric.solver.RevisedSimplex;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.search.ray.Program.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link Program}. Every equation is divided by its own unit, and only the few members
 * that gain most join the program at a time. If float64 ends with a solution that the program does
 * not accept, exact arithmetic decides.
 *
 * <p>A program with no feasible start gets its own target as one more column, the <i>stand-in</i>.
 * If a blend with less than all of that meets the target, then a multiple of the rest does so
 * alone.
 */
public final class RaySolver {
  /** The share by which a target is made harder, and by which prices may be lowered. */
  public static final double SHADE = 0x1p-40;

  /** Within this factor of 1, no product of entries, prices and weights leaves float64's range. */
  private static final double WIDEST = 0x1p200;

  /** A price under this share of the greatest is taken as 0. Any prices give a true bound. */
  private static final double LEAST_PRICE = 0x1p-46;

  /** The cost of the stand-in, in units. An answer that costs more takes another attempt. */
  private static final double PENALTY = 0x1p10;

  private static final int ATTEMPTS = 3;
  private static final Rational[] NOT_EXACT = {};

  private final Program program;
  private final Runnable checkpoint;
  private final int height;
  private final int own;

  /** Those that have joined. After an attempt, the ones that it leaned on come first. */
  private IntArrayList members = new IntArrayList();

  /**
   * The columns of that attempt's solution: the program's own, and then members by their places.
   */
  private int[] guess;

  private RaySolver(Program program, int[] likely, Runnable checkpoint) {
    this.program = program;
    this.checkpoint = checkpoint;
    height = program.target().length;
    own = program.own().size();
    for (int member : likely) {
      members.addInt(member);
    }
    guess = RowLists.upTo(program.hasStart() ? own : own + likely.length);
  }

  /**
   * Starts with some distinct members that are likely to serve; null if no blend meets the target.
   */
  public static @Nullable Solution solve(Program program, int[] likely, Runnable checkpoint) {
    RaySolver solver = new RaySolver(program, likely, checkpoint);
    Solution best = solver.inFloat64();
    return best != null ? best : solver.exactly();
  }

  /** The same in float64 alone; null if that proves nothing. */
  public static @Nullable Solution attempt(Program program, int[] likely, Runnable checkpoint) {
    return new RaySolver(program, likely, checkpoint).inFloat64();
  }

  /** The same in exact arithmetic alone. */
  public static @Nullable Solution solveExactly(
      Program program, int[] likely, Runnable checkpoint) {
    return new RaySolver(program, likely, checkpoint).exactly();
  }

  /** Whether the entries suit float64. */
  public static boolean isInRange(double... entries) {
    boolean inRange = true;
    for (double entry : entries) {
      inRange &= entry == 0 || (Math.abs(entry) < WIDEST && Math.abs(entry) > 1 / WIDEST);
    }
    return inRange;
  }

  private @Nullable Solution inFloat64() {
    for (int left = ATTEMPTS; left > 0 && program.suitsFloat64(); left--) {
      Attempt attempt = new Attempt();
      Solution best = attempt.run();
      if (best != null) {
        return best;
      }
      if (!program.refit(attempt.conclude())) {
        break;
      }
    }
    return null;
  }

  /**
   * The program in float64. The simplex has the stand-in, if any, the own columns and the members.
   */
  private final class Attempt {
    private final double[] units = new double[height + 1];
    private final double[] target = program.target().clone();
    private final int first = program.hasStart() ? 0 : 1;
    private final List<Double> sizes = new ArrayList<>();
    private final RevisedSimplex simplex;

    Attempt() {
      Arrays.setAll(units, program::unit);
      Arrays.setAll(target, i -> target[i] / units[i]);
      simplex = new RevisedSimplex(target);
    }

    @Nullable Solution run() {
      if (first > 0) {
        double[] standIn = Arrays.copyOf(program.target(), height + 1);
        standIn[height] = PENALTY * units[height];
        simplex.start(scaled(standIn));
      }
      for (double[] column : program.own()) {
        simplex.start(scaled(column));
      }
      simplex.perturb();
      for (int i = 0; i < members.size(); i++) {
        simplex.add(scaled(program.column(members.getInt(i))));
      }
      for (boolean refreshed = false; simplex.solve(); ) {
        checkpoint.run();
        int[] gaining = program.gaining(prices());
        if (admit(gaining)) {
          continue;
        }
        if (first > 0 && simplex.solution(target)[0] > 0.5) {
          return null;
        }
        Solution best = solution(target);
        if (gaining.length == 0 && program.accepts(best, () -> solution(harder()))) {
          return best;
        }
        if (refreshed) {
          return null;
        }
        refreshed = true;
        simplex.refresh();
      }
      return null;
    }

    /** Leaves its basis as the next guess, and returns the members in that. */
    int[] conclude() {
      int[] basis = basis();
      int[] order = RowLists.concat(basis, RowLists.without(members.toIntArray(), basis));
      members = new IntArrayList(order, order.length, IntArrayList.DEFAULT_NULL_VALUE);
      guess =
          IntStream.concat(
                  Arrays.stream(simplex.basis())
                      .map(number -> number - first)
                      .filter(number -> number >= 0 && number < own),
                  IntStream.range(own, own + basis.length))
              .toArray();
      return basis;
    }

    private int[] basis() {
      int[] numbers = simplex.basis();
      int count = 0;
      for (int number : numbers) {
        if (number >= first + own) {
          numbers[count++] = members.getInt(number - first - own);
        }
      }
      return Arrays.copyOf(numbers, count);
    }

    /** Adds those that are new to the program; false if none is. */
    private boolean admit(int[] gaining) {
      int known = members.size();
      for (int member : gaining) {
        if (!members.containsInt(member)) {
          members.addInt(member);
          simplex.add(scaled(program.column(member)));
        }
      }
      return members.size() > known;
    }

    /** The prices of the columns as they are given. */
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

    private double[] harder() {
      double[] harder = new double[height];
      Arrays.setAll(harder, i -> target[i] * (1 + SHADE * program.slack(i)));
      return harder;
    }

    private Solution solution(double[] right) {
      double[] values = simplex.solution(right);
      for (int i = 0; i < values.length; i++) {
        values[i] /= sizes.get(i);
      }
      return split(Arrays.copyOfRange(values, first, values.length), prices(), basis(), NOT_EXACT);
    }

    /** A column in the units, and then divided by its greatest entry, which is noted. */
    private double[] scaled(double[] column) {
      double size = 0;
      for (int i = 0; i < height; i++) {
        double entry = Math.abs(column[i]) / units[i];
        size = entry > size ? entry : size;
      }
      size = size > 0 ? size : 1;
      sizes.add(size);
      double[] scaled = new double[height + 1];
      for (int i = 0; i <= height; i++) {
        scaled[i] = column[i] / units[i] / size;
      }
      return scaled;
    }
  }

  private @Nullable Solution exactly() {
    ExactSimplex.Optimum best =
        ExactSimplex.solve(program.exactTarget(), new Joined(), guess, checkpoint);
    if (best == null) {
      return null;
    }
    double[] values = Arrays.stream(best.values()).mapToDouble(Rational::toDouble).toArray();
    int[] basis =
        Arrays.stream(best.basis())
            .filter(number -> number >= own)
            .map(number -> members.getInt(number - own))
            .toArray();
    return split(values, best.prices(), basis, Arrays.copyOf(best.values(), own));
  }

  /** The own columns, and the members that have joined so far. */
  private final class Joined implements ExactSimplex.Columns {
    private final BitSet joined = RowLists.asSet(members.toIntArray());
    private final Int2ObjectHashMap<double[]> rough = new Int2ObjectHashMap<>();

    @Override
    public int size() {
      return own + members.size();
    }

    @Override
    public double[] rough(int number) {
      return number < own
          ? program.own().get(number)
          : rough.computeIfAbsent(number, (int key) -> program.column(members.getInt(key - own)));
    }

    @Override
    public Rational[] exact(int number) {
      return number < own
          ? program.exactOwn(number)
          : program.exactColumn(members.getInt(number - own));
    }

    @Override
    public int rank(int number) {
      return number < own ? -1 : program.rank(members.getInt(number - own));
    }

    @Override
    public boolean extend(double[] prices) {
      int known = members.size();
      for (int member : program.contenders(prices, 2 * known + height + 1)) {
        if (!joined.get(member)) {
          joined.set(member);
          members.addInt(member);
        }
      }
      return members.size() > known;
    }
  }

  private Solution split(double[] values, double[] prices, int[] basis, Rational[] exact) {
    int[] used = RowLists.at(RowLists.upTo(values.length - own), i -> values[own + i] > 0);
    double[] weights = new double[used.length];
    for (int i = 0; i < used.length; i++) {
      weights[i] = values[own + used[i]];
      used[i] = members.getInt(used[i]);
    }
    return new Solution(Arrays.copyOf(values, own), used, weights, prices, basis, exact);
  }
}

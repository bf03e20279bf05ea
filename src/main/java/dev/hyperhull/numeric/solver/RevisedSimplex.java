package dev.hyperhull.numeric.solver;

import dev.hyperhull.numeric.kernel.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Dantzig's simplex method for the least c·x with Ax = b and x ≥ 0, where A has few rows, entries
 * of at most 1, and so has b. The caller names columns that hold a feasible point, and adds more as
 * their prices call for it. For use by one thread.
 *
 * <p>Places of the basis that the first columns leave open hold artificial variables, which stay at
 * zero. Rounding can mislead the pivots, so the caller must check the result.
 */
public final class RevisedSimplex {
  /** A gain or a miss under this is rounding. */
  private static final double NOISE = 1e-11;

  /**
   * So is a gain under this share of its terms, by which a column of the basis could enter again.
   */
  private static final double DRIFT = 0x1p-46;

  private static final int ARTIFICIAL = -1;

  /** A smaller pivot would cost the inverse half of its digits. */
  private static final double LEAST_PIVOT = 1e-9;

  /**
   * Far above the ratio test's slack, and too small to change the best basis but by rare chance.
   */
  private static final double TRACE = 1e-10;

  /** The multiples of this have evenly spread fractional parts. */
  private static final double GOLDEN = 0.618_033_988_749_895;

  private final int height;
  private final double[] target;
  private final double[][] inverse;
  private final double[] values;
  private final int[] basis;
  private final double[] prices;
  private final double[] step;

  /** Each with its cost at the end. */
  private final List<double[]> columns = new ArrayList<>();

  private int pivotsLeft;

  /** Starts with no columns. */
  public RevisedSimplex(double[] target) {
    this.target = target;
    height = target.length;
    inverse = new double[height][height];
    values = new double[height];
    basis = new int[height];
    prices = new double[height];
    step = new double[height];
    pivotsLeft = 200 + 100 * height;
    clear();
  }

  private void clear() {
    for (int i = 0; i < height; i++) {
      Arrays.fill(inverse[i], 0);
      inverse[i][i] = 1;
    }
    System.arraycopy(target, 0, values, 0, height);
    Arrays.fill(basis, ARTIFICIAL);
  }

  /** Inverts the basis anew, which drops the rounding that pivots have piled up. */
  public void refresh() {
    int[] numbers = basis.clone();
    clear();
    Arrays.stream(numbers).filter(number -> number != ARTIFICIAL).forEach(this::fill);
    perturb();
  }

  /** Adds a column, which has its cost at the end; returns its number. */
  public int add(double[] column) {
    columns.add(column);
    return columns.size() - 1;
  }

  /** Adds a column and puts it in the basis, unless it depends on those that are there. */
  public void start(double[] column) {
    fill(add(column));
  }

  private void fill(int number) {
    express(columns.get(number));
    int best = ARTIFICIAL;
    double most = LEAST_PIVOT;
    for (int i = 0; i < height; i++) {
      if (basis[i] == ARTIFICIAL && Math.abs(step[i]) > most) {
        most = Math.abs(step[i]);
        best = i;
      }
    }
    if (best != ARTIFICIAL) {
      pivot(number, best);
    }
  }

  /**
   * Raises the values by uneven traces, after the start. The first point is as degenerate as can
   * be, and pivots that go nowhere could cycle (Wolfe, 1963). The solution is taken without them.
   */
  public void perturb() {
    for (int i = 0; i < height; i++) {
      values[i] += basis[i] == ARTIFICIAL ? 0 : trace();
    }
  }

  private double trace() {
    return TRACE * (1 + (pivotsLeft-- * GOLDEN) % 1);
  }

  private void express(double[] column) {
    for (int i = 0; i < height; i++) {
      step[i] = Vectors.dot(inverse[i], 0, column, 0, height);
    }
  }

  private void pivot(int entering, int place) {
    double[] row = inverse[place];
    double scale = 1 / step[place];
    for (int j = 0; j < height; j++) {
      row[j] *= scale;
    }
    values[place] *= scale;
    for (int i = 0; i < height; i++) {
      if (i != place && step[i] != 0) {
        Vectors.addScaled(row, -step[i], inverse[i], height);
        values[i] -= step[i] * values[place];
      }
    }
    basis[place] = entering;
  }

  /** Pivots until no column that was added helps; false if that does not come to an end. */
  public boolean solve() {
    for (int entering = price(); entering != ARTIFICIAL; entering = price()) {
      express(columns.get(entering));
      int place = leaving();
      if (place == ARTIFICIAL || pivotsLeft-- <= 0) {
        return false;
      }
      boolean open = basis[place] == ARTIFICIAL;
      values[place] = open ? 0 : Math.max(0, values[place]);
      pivot(entering, place);
      values[place] += open ? trace() : 0;
    }
    return pivotsLeft-- > 0;
  }

  private int price() {
    Arrays.fill(prices, 0);
    for (int i = 0; i < height; i++) {
      double cost = basis[i] == ARTIFICIAL ? 0 : columns.get(basis[i])[height];
      if (cost != 0) {
        Vectors.addScaled(inverse[i], cost, prices, height);
      }
    }
    int best = ARTIFICIAL;
    double most = NOISE;
    // The newest columns are the likeliest to help, so the others wait until those do not.
    for (int number = columns.size() - 1;
        number >= 0 && (best == ARTIFICIAL || number >= columns.size() - 2 * height);
        number--) {
      double gain = gain(columns.get(number));
      if (gain > most && gain > DRIFT * magnitude(columns.get(number))) {
        most = gain;
        best = number;
      }
    }
    return best;
  }

  /** By how much a unit of a column would lower the cost. */
  private double gain(double[] column) {
    return Vectors.dot(prices, 0, column, 0, height) - column[height];
  }

  private double magnitude(double[] column) {
    double sum = 0;
    for (int i = 0; i < height; i++) {
      sum += Math.abs(prices[i] * column[i]);
    }
    return sum;
  }

  /** Harris's ratio test: of the places that reach zero at about the same time, the steepest. */
  private int leaving() {
    double reach = Double.POSITIVE_INFINITY;
    for (int i = 0; i < height; i++) {
      if (slope(i) > LEAST_PIVOT) {
        reach = Math.min(reach, (Math.max(0, values[i]) + NOISE / 64) / slope(i));
      }
    }
    int best = ARTIFICIAL;
    double most = LEAST_PIVOT;
    for (int i = 0; i < height; i++) {
      if (slope(i) > most && values[i] <= reach * slope(i)) {
        most = slope(i);
        best = i;
      }
    }
    return best;
  }

  private double slope(int place) {
    return basis[place] == ARTIFICIAL ? Math.abs(step[place]) : step[place];
  }

  /** The numbers of the columns in the basis, and -1 for each artificial variable. */
  public int[] basis() {
    return basis.clone();
  }

  /** The price of each row. Shared, not to be changed. */
  public double[] prices() {
    return prices;
  }

  /** By column, the value that meets a right side, refined once; what is only rounding is 0. */
  public double[] solution(double[] right) {
    double[] solution = new double[columns.size()];
    double[] miss = right.clone();
    for (int pass = 0; pass < 2; pass++) {
      express(miss);
      for (int i = 0; i < height; i++) {
        if (basis[i] != ARTIFICIAL) {
          solution[basis[i]] += step[i];
          Vectors.addScaled(columns.get(basis[i]), -step[i], miss, height);
        }
      }
    }
    for (int number : basis) {
      if (number != ARTIFICIAL && solution[number] <= NOISE / 64) {
        solution[number] = 0;
      }
    }
    return solution;
  }
}

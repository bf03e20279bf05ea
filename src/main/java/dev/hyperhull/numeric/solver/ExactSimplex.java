package dev.hyperhull.numeric.solver;

import dev.hyperhull.numeric.exact.Rational;
import java.util.Arrays;
import java.util.List;

/**
 * The program of {@link RevisedSimplex} in fractions, with any entries. It enters the first column
 * that helps and drops the first that blocks, so it cannot cycle (Bland, 1977).
 */
public final class ExactSimplex {
  private static final int ARTIFICIAL = -1;

  private final int height;
  private final List<Rational[]> columns;

  /** The inverse of the basis, with the values as a last column. */
  private final Rational[][] inverse;

  private final int[] basis;

  private ExactSimplex(Rational[] target, List<Rational[]> columns) {
    this.columns = columns;
    height = target.length;
    inverse = new Rational[height][height + 1];
    for (int i = 0; i < height; i++) {
      Arrays.fill(inverse[i], Rational.ZERO);
      inverse[i][i] = Rational.ONE;
      inverse[i][height] = target[i];
    }
    basis = new int[height];
    Arrays.fill(basis, ARTIFICIAL);
  }

  /**
   * The best solution of a program that has one.
   *
   * @param columns each with its cost at the end
   * @param starting how many of the first columns hold a feasible point
   */
  public static Rational[] solve(
      Rational[] target, List<Rational[]> columns, int starting, Runnable checkpoint) {
    ExactSimplex program = new ExactSimplex(target, columns);
    for (int number = 0; number < starting; number++) {
      Rational[] step = program.express(number);
      program.pivot(number, step, program.openPlace(step));
    }
    for (int number = program.entering(); number >= 0; number = program.entering()) {
      checkpoint.run();
      Rational[] step = program.express(number);
      int open = program.openPlace(step);
      program.pivot(number, step, open >= 0 ? open : program.leaving(step));
    }
    Rational[] solution = new Rational[columns.size()];
    Arrays.fill(solution, Rational.ZERO);
    for (int i = 0; i < target.length; i++) {
      if (program.basis[i] != ARTIFICIAL) {
        solution[program.basis[i]] = program.inverse[i][target.length];
      }
    }
    return solution;
  }

  private Rational dot(Rational[] row, Rational[] column) {
    Rational sum = Rational.ZERO;
    for (int j = 0; j < height; j++) {
      sum = column[j].signum() == 0 ? sum : sum.add(row[j].multiply(column[j]));
    }
    return sum;
  }

  private Rational[] express(int number) {
    return Arrays.stream(inverse)
        .map(row -> dot(row, columns.get(number)))
        .toArray(Rational[]::new);
  }

  private int openPlace(Rational[] step) {
    int place = height - 1;
    while (place >= 0 && (basis[place] != ARTIFICIAL || step[place].signum() == 0)) {
      place--;
    }
    return place;
  }

  private int entering() {
    Rational[] prices = new Rational[height];
    Arrays.fill(prices, Rational.ZERO);
    for (int i = 0; i < height; i++) {
      Rational cost = basis[i] == ARTIFICIAL ? Rational.ZERO : columns.get(basis[i])[height];
      Rational[] row = inverse[i];
      Arrays.setAll(prices, j -> prices[j].add(cost.multiply(row[j])).reduced());
    }
    for (int number = 0; number < columns.size(); number++) {
      if (dot(prices, columns.get(number)).compareTo(columns.get(number)[height]) > 0) {
        return number;
      }
    }
    return -1;
  }

  private int leaving(Rational[] step) {
    int best = -1;
    for (int i = 0; i < height; i++) {
      if (step[i].signum() > 0) {
        int order =
            best < 0
                ? -1
                : inverse[i][height]
                    .multiply(step[best])
                    .compareTo(inverse[best][height].multiply(step[i]));
        best = order < 0 || (order == 0 && basis[i] < basis[best]) ? i : best;
      }
    }
    if (best < 0) {
      throw new IllegalStateException("the linear program has no least cost");
    }
    return best;
  }

  private void pivot(int entering, Rational[] step, int place) {
    if (place < 0) {
      return;
    }
    Rational[] pivotRow = inverse[place];
    Arrays.setAll(pivotRow, j -> pivotRow[j].divide(step[place]).reduced());
    for (int i = 0; i < height; i++) {
      Rational[] row = inverse[i];
      Rational factor = step[i];
      if (i != place) {
        Arrays.setAll(row, j -> row[j].subtract(factor.multiply(pivotRow[j])).reduced());
      }
    }
    basis[place] = entering;
  }
}

package dev.hyperhull.testing;

import dev.hyperhull.numeric.exact.Rational;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Efficiencies and heights by their definitions, with a dense tableau in fractions. It shares no
 * solver with the product.
 */
public final class ExactPrograms {
  private ExactPrograms() {}

  /** A row's efficiency, where the first columns are the inputs. */
  public static double efficiency(
      double[][] rows, int row, int inputs, boolean variable, boolean shrinking) {
    int columns = rows[0].length;
    int height = columns + (variable ? 1 : 0);
    Rational[][] table = zeros(height + 1, rows.length + columns + 2);
    for (int i = 0; i < height; i++) {
      for (int k = 0; k < rows.length; k++) {
        table[i][k] = Rational.of(i < columns ? rows[k][i] : 1);
      }
      boolean scaled = i < columns && (i < inputs) == shrinking;
      table[i][rows.length] = scaled ? table[i][row].negate() : Rational.ZERO;
      table[i][rows.length + columns + 1] = scaled ? Rational.ZERO : table[i][row];
      if (i < columns) {
        table[i][rows.length + 1 + i] = Rational.of(i < inputs ? 1 : -1);
      }
    }
    table[height][rows.length] = Rational.of(shrinking ? 1 : -1);
    Rational least = leastCost(table);
    return least == null ? 0 : (shrinking ? least : Rational.ONE.divide(least.negate())).toDouble();
  }

  /** A row's height, where the last column is the energy per atom and the others are amounts. */
  public static double height(double[][] rows, int row) {
    int elements = rows[0].length - 1;
    Rational[][] table = zeros(elements + 1, rows.length + 1);
    for (int k = 0; k <= rows.length; k++) {
      double[] phase = rows[k < rows.length ? k : row];
      Rational atoms =
          Arrays.stream(phase, 0, elements).mapToObj(Rational::of).reduce(Rational::add).get();
      for (int i = 0; i < elements; i++) {
        table[i][k] = Rational.of(phase[i]).divide(atoms);
      }
      table[elements][k] = k < rows.length ? Rational.of(phase[elements]) : Rational.ZERO;
    }
    return Rational.of(rows[row][elements]).subtract(leastCost(table)).toDouble();
  }

  /**
   * The least cost of weights on columns, each with its cost last, that meet a target; null if
   * there is none.
   */
  public static Rational least(List<Rational[]> columns, Rational[] target) {
    Rational[][] table = zeros(target.length + 1, columns.size() + 1);
    for (int i = 0; i <= target.length; i++) {
      boolean flipped = i < target.length && target[i].signum() < 0;
      for (int k = 0; k < columns.size() + (i < target.length ? 1 : 0); k++) {
        Rational entry = k < columns.size() ? columns.get(k)[i] : target[i];
        table[i][k] = flipped ? entry.negate() : entry;
      }
    }
    return leastCost(table);
  }

  /** Whether a vector is a sum of generators with weights that are not negative. */
  public static boolean isInCone(double[] vector, List<double[]> generators) {
    return least(
            generators.stream()
                .map(row -> Rational.of(Arrays.copyOf(row, row.length + 1)))
                .toList(),
            Rational.of(vector))
        != null;
  }

  /** A point's offset from an origin, and then some more entries. */
  public static Rational[] offset(double[] point, double[] origin, Rational... more) {
    return Stream.concat(
            IntStream.range(0, point.length)
                .mapToObj(j -> Rational.of(point[j]).subtract(Rational.of(origin[j]))),
            Stream.of(more))
        .toArray(Rational[]::new);
  }

  public static Rational squaredDistance(double[] point, double[] origin) {
    return Stream.of(offset(point, origin))
        .map(x -> x.multiply(x))
        .reduce(Rational.ZERO, Rational::add);
  }

  private static Rational[][] zeros(int rows, int columns) {
    Rational[][] table = new Rational[rows][columns];
    Arrays.stream(table).forEach(line -> Arrays.fill(line, Rational.ZERO));
    return table;
  }

  /**
   * Both phases under Bland's rule; null if there is no least cost.
   *
   * @param program equations with their right sides last, which are not negative, and then the
   *     costs
   */
  private static Rational leastCost(Rational[][] program) {
    int height = program.length - 1;
    int width = program[0].length - 1;
    Rational[][] table = Arrays.copyOf(program, height + 2);
    table[height + 1] = zeros(1, width + 1)[0];
    for (int i = 0; i < height; i++) {
      Rational[] line = table[i];
      Arrays.setAll(table[height + 1], k -> table[height + 1][k].subtract(line[k]));
    }
    int[] basis = IntStream.range(width, width + height).toArray();
    descend(table, basis, height + 1);
    if (table[height + 1][width].signum() != 0) {
      return null;
    }
    for (int i = 0; i < height; i++) {
      for (int k = 0; k < width && basis[i] >= width; k++) {
        if (table[i][k].signum() != 0) {
          pivot(table, basis, i, k);
        }
      }
    }
    return descend(table, basis, height) ? table[height][width].negate() : null;
  }

  private static boolean descend(Rational[][] table, int[] basis, int costs) {
    int width = table[0].length - 1;
    while (true) {
      int entering =
          IntStream.range(0, width)
              .filter(k -> table[costs][k].signum() < 0)
              .findFirst()
              .orElse(-1);
      if (entering < 0) {
        return true;
      }
      Optional<Integer> leaving =
          IntStream.range(0, basis.length)
              .filter(i -> table[i][entering].signum() > 0)
              .boxed()
              .min(
                  Comparator.comparing((Integer i) -> table[i][width].divide(table[i][entering]))
                      .thenComparing(i -> basis[i]));
      if (leaving.isEmpty()) {
        return false;
      }
      pivot(table, basis, leaving.get(), entering);
    }
  }

  private static void pivot(Rational[][] table, int[] basis, int place, int entering) {
    Rational lead = table[place][entering];
    Arrays.setAll(table[place], k -> table[place][k].divide(lead).reduced());
    for (Rational[] line : table) {
      Rational factor = line[entering];
      if (line != table[place] && factor.signum() != 0) {
        Arrays.setAll(line, k -> line[k].subtract(factor.multiply(table[place][k])).reduced());
      }
    }
    basis[place] = entering;
  }
}

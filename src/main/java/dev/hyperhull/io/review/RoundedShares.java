package dev.hyperhull.io.review;

import dev.hyperhull.io.source.ColumnList;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.runtime.memory.RowLists;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Columns that sum to a constant, followed through the file to see whether they do so only to their
 * printed digits. They then span a thin solid and not a flat, and its rounding makes vertices.
 */
final class RoundedShares {
  /** Sums that differ by more than this share are no rounded constant. */
  private static final double WIDEST = 0.1;

  /** Sums that agree to this share are flat at the default tolerance. */
  private static final double FLAT = 1e-12;

  /** Fewer rows may sum alike by chance, unless the sum is 1, 100 or the like. */
  private static final int LEAST_ROWS = 20;

  /** In wider tables the shares are looked for only from the first few columns on. */
  private static final int STARTS = 128;

  /** The most groups of shares that are followed. */
  private static final int GROUPS = 8;

  private final int[] columns;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  /** The rows with those sums. */
  private final double[][] extremes = {{}, {}};

  private RoundedShares(int[] columns) {
    this.columns = columns;
  }

  /** The groups in the first rows: runs of neighbouring columns, or else all columns but one. */
  static List<RoundedShares> candidates(List<double[]> rows) {
    int width = rows.getFirst().length;
    double[][] sums = new double[rows.size()][width + 1];
    double[] ranges = new double[width];
    for (int column = 0; column < width; column++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int row = 0; row < sums.length; row++) {
        double cell = rows.get(row)[column];
        sums[row][column + 1] = sums[row][column] + cell;
        low = Math.min(low, cell);
        high = Math.max(high, cell);
      }
      ranges[column] = high - low;
    }
    List<RoundedShares> groups = new ArrayList<>();
    for (int from = 0; from < Math.min(width, STARTS) && groups.size() < GROUPS; from++) {
      int to = endOfRun(sums, ranges, from);
      if (to > from) {
        groups.add(new RoundedShares(IntStream.range(from, to).toArray()));
        from = to - 1;
      }
    }
    for (int odd = 1; groups.isEmpty() && odd < Math.min(width - 1, STARTS); odd++) {
      int other = odd;
      int[] rest = RowLists.without(RowLists.upTo(width), new int[] {odd});
      double widest = Arrays.stream(rest).mapToDouble(column -> ranges[column]).max().orElseThrow();
      if (spread(sums.length, row -> sums[row][width] - rows.get(row)[other], WIDEST * widest)
          < WIDEST * widest) {
        groups.add(new RoundedShares(rest));
      }
    }
    return groups;
  }

  /** The end of the run of columns whose sum varies least beside its widest column; 0 for none. */
  private static int endOfRun(double[][] sums, double[] ranges, int from) {
    int best = 0;
    double bestShare = WIDEST;
    double widest = ranges[from];
    for (int to = from + 2; to <= ranges.length; to++) {
      int end = to;
      widest = Math.max(widest, ranges[to - 1]);
      double share =
          spread(sums.length, row -> sums[row][end] - sums[row][from], bestShare * widest) / widest;
      // A column that is zero so far may be a share of later rows.
      boolean zero = best == to - 1 && ranges[to - 1] == 0 && sums[0][to] == sums[0][to - 1];
      if (share < bestShare || zero) {
        best = to;
        bestShare = zero ? bestShare : share;
      }
    }
    return best > 0 && from + 2 < best && doesAsWell(sums, ranges, from + 1, best, bestShare)
        ? 0
        : best;
  }

  /** Whether the run does as well without its first column, which then is no share. */
  private static boolean doesAsWell(
      double[][] sums, double[] ranges, int from, int to, double share) {
    double widest = Arrays.stream(ranges, from - 1, to).max().orElseThrow();
    boolean zero = ranges[from - 1] == 0 && sums[0][from] == sums[0][from - 1];
    return !zero
        && spread(sums.length, row -> sums[row][to] - sums[row][from], Double.POSITIVE_INFINITY)
                / widest
            <= share;
  }

  /** The range of a sum over the rows, or infinity once it is known to exceed the limit. */
  private static double spread(int rows, IntToDoubleFunction sum, double limit) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < rows; row++) {
      double value = sum.applyAsDouble(row);
      low = Math.min(low, value);
      high = Math.max(high, value);
      if (high - low > limit) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return high - low;
  }

  void see(double[] row) {
    double sum = 0;
    for (int column : columns) {
      sum += row[column];
    }
    if (sum < least) {
      least = sum;
      extremes[0] = row.clone();
    }
    if (sum > greatest) {
      greatest = sum;
      extremes[1] = row.clone();
    }
  }

  /** The warning, if the sums differ and rounding explains it. */
  Optional<String> warning(List<double[]> sample, Schema schema, int[] coordinates) {
    double spread = greatest - least;
    if (!(least > 0 && spread > FLAT * greatest && spread < WIDEST * greatest)) {
      return Optional.empty();
    }
    List<double[]> rows =
        Stream.concat(Stream.of(extremes), sample.stream().limit(LEAST_ROWS)).toList();
    double rounding = Arrays.stream(columns).mapToDouble(column -> lastPlace(rows, column)).sum();
    double round = Math.pow(10, Math.rint(Math.log10(greatest)));
    boolean isRound = Math.max(round - least, greatest - round) <= rounding;
    if (spread > 1.001 * rounding || sample.size() < (isRound ? 4 : LEAST_ROWS)) {
      return Optional.empty();
    }
    int[] shares = Arrays.stream(columns).map(column -> coordinates[column]).toArray();
    int[] rest = RowLists.without(coordinates, new int[] {shares[shares.length - 1]});
    return Optional.of(
        "warning: "
            + schema.describe(shares)
            + " sum to "
            + digits(isRound ? round : least, 4)
            + " only to within "
            + digits(spread, 1)
            + ", as rounded shares do. They span a thin solid, whose hull has false vertices; write"
            + " them with all their digits, or leave one out"
            + (schema.origin() == null
                    || rest.length
                        == schema.from(
                                Arrays.stream(rest).map(schema::fileColumn).distinct().toArray())
                            .length
                ? " with " + ColumnList.option(rest, schema)
                : ""));
  }

  private static String digits(double value, int count) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(count)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 9 ? rounded.toString() : rounded.toPlainString();
  }

  /** A column's last printed place: by its decimals, by its significant digits, or as float32. */
  private static double lastPlace(List<double[]> rows, int column) {
    int decimals = 0;
    int significant = 1;
    double largest = 0;
    boolean narrow = true;
    for (double[] row : rows) {
      BigDecimal cell = BigDecimal.valueOf(row[column]).stripTrailingZeros();
      decimals = Math.max(decimals, cell.scale());
      significant = Math.max(significant, cell.precision());
      largest = Math.max(largest, Math.abs(row[column]));
      narrow &= (float) row[column] == row[column];
    }
    double place =
        Math.max(
            Math.pow(10, -decimals), Math.pow(10, Math.ceil(Math.log10(largest)) - significant));
    return largest == 0 ? 0 : Math.max(place, narrow ? 4 * Math.ulp((float) largest) : 0);
  }
}

package dev.hyperhull.io.table;

import dev.hyperhull.io.text.NumberSpelling;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Weighs whether a table's first line of numbers names its columns, as wavelengths, years and
 * column numbers do. Such names run one way, and are unlike the cells below them.
 */
final class NumericHeader {
  /** How likely the line is to be a header. */
  enum Odds {
    NONE,
    /** Worth a warning. */
    SLIGHT,
    /** Worth a question. */
    EVEN,
    CERTAIN
  }

  /** With fewer rows below, any line may look unlike them. */
  private static final int LEAST_ROWS = 5;

  /** One row in 20,000 of this length runs one way by chance. */
  private static final int LONG_RUN = 8;

  private final TableSample.Line line;
  private final List<TableSample.Line> below;
  private final int[] columns;
  private final double[] names;

  NumericHeader(TableSample.Line line, List<TableSample.Line> below, int[] numericColumns) {
    this.line = line;
    this.below = below;
    // An id column has a name of its own beside the numbers.
    boolean namedFirst = numericColumns.length > 2 && !line.isNumber(numericColumns[0]);
    columns = Arrays.copyOfRange(numericColumns, namedFirst ? 1 : 0, numericColumns.length);
    names = values(line);
  }

  private double[] values(TableSample.Line row) {
    return Arrays.stream(columns).mapToDouble(row::value).toArray();
  }

  /** The odds for a line with no header above it. */
  Odds asFirstHeader() {
    if (names.length == 0 || below.isEmpty() || Arrays.stream(names).anyMatch(Double::isNaN)) {
      return Odds.NONE;
    }
    boolean rowNames =
        line.cell(0).isEmpty() && below.stream().noneMatch(row -> row.cell(0).isEmpty());
    boolean aloneInQuotes =
        line.quotedCells() == line.cells().size()
            && Arrays.stream(columns).allMatch(column -> NumberSpelling.isPlain(line.cell(column)))
            && below.stream()
                .allMatch(row -> row.quotedCells() <= row.cells().size() - names.length);
    if (aloneInQuotes || (rowNames && isUnlike())) {
      return Odds.CERTAIN;
    }
    boolean counting =
        stepsEvenly(names)
            && Math.abs(names[1] - names[0]) == 1
            && (names[0] == 0 || (names[0] == 1 && names.length > 2));
    boolean besideName =
        columns[0] > 0
            && below.getFirst().isNumber(0)
            && !line.isNumber(0)
            && !NumberSpelling.isMissing(line.cell(0));
    if (isUnlike()
        || (besideName && isMonotone(names, 2))
        || (counting
            && names[1] > 0
            && shareBelow(cell -> cell.matches("-?\\d+"))
                < (below.size() < LEAST_ROWS ? 0.01 : 0.3))) {
      return Odds.EVEN;
    }
    boolean distinct = Arrays.stream(names).distinct().count() == names.length;
    boolean odd =
        (names.length > 2 && stepsEvenly(names) && isRareBelow(NumericHeader::stepsEvenly))
            || (names.length > 1 && distinct && liesApart(10));
    // pandas numbers its columns from 0 unless it is told their names.
    boolean numbered =
        names.length > 1
            && IntStream.range(0, names.length)
                .allMatch(i -> line.cell(columns[i]).equals(Integer.toString(i)));
    return ((odd || numbered) && below.size() >= LEAST_ROWS) || (numbered && names.length > 2)
        ? Odds.SLIGHT
        : Odds.NONE;
  }

  /** The odds for a line under a header of words. */
  Odds asSecondHeader() {
    boolean years = isYears() && below.size() >= LEAST_ROWS;
    return years || (isMonotone(names, 3) && liesApart(10)) || isLongRun() ? Odds.EVEN : Odds.NONE;
  }

  private boolean isUnlike() {
    boolean even =
        names.length > 3 && stepsEvenly(names) && isRareBelow(NumericHeader::stepsEvenly);
    boolean apart =
        isMonotone(names, 3)
            && liesApart(
                isRareBelow(row -> isMonotone(row, 3))
                        || shareBelow(cell -> cell.matches("-?\\d+")) < 0.3
                    ? 1
                    : 10);
    return isYears() || even || apart || isLongRun();
  }

  private boolean isYears() {
    return (below.size() >= LEAST_ROWS
            || (stepsEvenly(names) && Math.abs(names[1] - names[0]) <= 10))
        && isMonotone(names, 2)
        && Arrays.stream(columns).allMatch(column -> isYear(line.cell(column)))
        && shareBelow(NumericHeader::isYear) < 0.2;
  }

  private boolean isLongRun() {
    return isMonotone(names, LONG_RUN) && isRareBelow(row -> rises(row) > 0.8);
  }

  /** The share of the steps that go the more common way. */
  private static double rises(double[] values) {
    long up = IntStream.range(1, values.length).filter(i -> values[i] > values[i - 1]).count();
    long down = IntStream.range(1, values.length).filter(i -> values[i] < values[i - 1]).count();
    return (double) Math.max(up, down) / (values.length - 1);
  }

  private static boolean isYear(String cell) {
    return cell.matches("(18|19|20)\\d\\d(\\.0)?|2100");
  }

  /** Whether there are at least so many values, and each is above the last or each below it. */
  static boolean isMonotone(double[] values, int least) {
    return values.length >= least && rises(values) == 1;
  }

  private static boolean stepsEvenly(double[] values) {
    return isMonotone(values, 2)
        && IntStream.range(2, values.length)
            .allMatch(
                i -> Math.abs((values[i] - values[i - 1]) / (values[1] - values[0]) - 1) < 1e-3);
  }

  private boolean isRareBelow(Predicate<double[]> test) {
    return below.size() >= LEAST_ROWS
        && below.stream().filter(row -> test.test(values(row))).count() <= below.size() / 50;
  }

  private double shareBelow(Predicate<String> test) {
    return below.stream()
            .mapToLong(
                row -> Arrays.stream(columns).filter(column -> test.test(row.cell(column))).count())
            .sum()
        / ((double) below.size() * columns.length);
  }

  /** Whether each name is further from the cells below it than this many times their range. */
  private boolean liesApart(double ranges) {
    return below.size() >= LEAST_ROWS
        && IntStream.range(0, columns.length)
            .allMatch(
                i -> {
                  var cells =
                      below.stream()
                          .mapToDouble(row -> row.value(columns[i]))
                          .filter(Double::isFinite)
                          .summaryStatistics();
                  return Math.max(names[i] - cells.getMax(), cells.getMin() - names[i])
                      > ranges * (cells.getMax() - cells.getMin());
                });
  }
}

package dev.hyperhull.cli.shell;

import dev.hyperhull.io.Table;
import dev.hyperhull.io.source.Refusal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Numbers in messages and reports, the same in every locale. */
public final class Figures {
  private static final Pattern PLAIN_NAME = Pattern.compile("[\\w.\\[\\]]{1,40}");

  private Figures() {}

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  public static String count(long number, String one, String many) {
    return number + " " + (number == 1 ? one : many);
  }

  /**
   * Names a table's coordinates, the first few of many. A column with no name goes by its number.
   */
  public static String coordinates(Table table) {
    return coordinates(table.header(), table.coordinateColumns());
  }

  public static String coordinates(List<String> header, int[] columns) {
    return "columns used: " + columns(header, columns);
  }

  /** The first few of some columns, by name or else by number. */
  public static String columns(List<String> header, int[] columns) {
    int shown = columns.length > 8 ? 6 : columns.length;
    StringJoiner names =
        new StringJoiner(
            ", ", "", shown < columns.length ? " and " + (columns.length - shown) + " more" : "");
    for (int i = 0; i < shown; i++) {
      String name = header.get(columns[i]);
      names.add(
          name.isEmpty()
              ? Integer.toString(columns[i] + 1)
              : PLAIN_NAME.matcher(name).matches() ? name : Refusal.quote(name));
    }
    return names.toString();
  }

  /** A number to three significant digits, with no exponent. */
  public static String rounded(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString()
        : "none";
  }

  /** A time in the unit that suits it, such as {@code 1.25 ms}. */
  public static String time(double seconds) {
    return scaled(seconds * 1e9, " ns", " us", " ms", " s");
  }

  public static String bytes(double count) {
    return scaled(count, " B", " kB", " MB", " GB");
  }

  /** A large count, such as {@code 12.5M}. */
  public static String many(double count) {
    return scaled(count, "", "k", "M", "G");
  }

  private static String scaled(double value, String... units) {
    int unit = 0;
    while (unit + 1 < units.length && value >= 999.5 * Math.pow(1000, unit)) {
      unit++;
    }
    return rounded(value / Math.pow(1000, unit)) + units[unit];
  }

  public static double secondsSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  /** The shortest text that reads back as the same float64. */
  public static String shortest(double value) {
    return value == (long) value && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value).replace('E', 'e');
  }

  public static String joined(double[] values, String separator) {
    StringJoiner text = new StringJoiner(separator);
    for (double value : values) {
      text.add(shortest(value));
    }
    return text.toString();
  }

  /** A number in JSON, which has only null for one that is not finite. */
  public static String json(double value) {
    return Double.isFinite(value) ? shortest(value) : "null";
  }

  public static String json(int[] values) {
    return Arrays.toString(values).replace(" ", "");
  }

  public static String json(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      quoted.append(
          next < ' ' || next == '"' || next == '\\' ? format("\\u%04x", (int) next) : next);
    }
    return quoted.append('"').toString();
  }

  public static String json(double[] values) {
    StringJoiner text = new StringJoiner(",", "[", "]");
    for (double value : values) {
      text.add(json(value));
    }
    return text.toString();
  }

  public static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}

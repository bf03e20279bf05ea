package dev.hyperhull.cli.report;

import dev.hyperhull.Blend;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.OrderedText;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/**
 * CSV with a line for some rows: each one's number, its labels and some more cells.
 *
 * @param header the names of those cells
 */
public record ScoreText(
    Labels labels, List<String> header, IntPredicate shown, IntFunction<String> cells) {
  /** Scores are good to about this many digits, and more would show 1/2 as 0.4999999999999999. */
  private static final int DIGITS = 12;

  /** The greatest power of ten that float64 holds exactly. */
  private static final int EXACT_POWER = 22;

  /** NaN is an empty cell. */
  public static String number(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    int places = value == 0 ? 0 : DIGITS - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
    double power = Math.pow(10, places);
    return Figures.shortest(
        places < 0 || places > EXACT_POWER ? value : Math.rint(value * power) / power);
  }

  /** Some numbers, with a comma before each. */
  public static String numbers(double[] values) {
    return Arrays.stream(values)
        .mapToObj(value -> "," + number(value))
        .collect(Collectors.joining());
  }

  /** A blend as pairs of a name and a weight. */
  public static String pairs(Blend blend, LongFunction<String> names) {
    StringJoiner pairs = new StringJoiner(" ");
    for (int i = 0; i < blend.size(); i++) {
      pairs.add(names.apply(blend.row(i)) + ":" + number(blend.weight(i)));
    }
    return pairs.toString();
  }

  public void write(int threads, Writer out) throws IOException {
    out.write(labels.header(header));
    OrderedText.writeLines(
        labels.table().points().rows(),
        header.size() + 4,
        threads,
        (text, row) -> {
          if (shown.test(row)) {
            labels.begin(row, row, text).append(cells.apply(row)).append('\n');
          }
        },
        out);
  }
}

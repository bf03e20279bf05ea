package dev.hyperhull.cli.measure;

import dev.hyperhull.io.source.Refusal;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the values of options that are lists, shares or lengths of time. */
public final class OptionValues {
  private static final String NUMBER = "(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?";
  private static final Pattern TIME =
      Pattern.compile("(?<number>" + NUMBER + ") ?(?<unit>ns|[u\u00b5\u03bc]s|ms|s)");

  private OptionValues() {}

  /** The distinct items of a list with commas. */
  public static <T> List<T> list(String option, String text, Function<String, T> parse) {
    try {
      return Stream.of(text.split(",", -1)).map(String::strip).map(parse).distinct().toList();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          option + " takes numbers with commas between them, not " + Refusal.quote(text), e);
    }
  }

  /** A share that is written as {@code 0.1} or as {@code 10%}. */
  public static double share(String option, String text) {
    boolean percent = text.endsWith("%");
    String number = percent ? text.substring(0, text.length() - 1) : text;
    // A bare 10 would let a job get eleven times as slow unnoticed.
    if (!number.matches(NUMBER) || (!percent && Double.parseDouble(number) > 1)) {
      throw new IllegalArgumentException(
          option
              + " takes a share up to 1 or a percentage, such as 0.1 or 10%, not "
              + Refusal.quote(text));
    }
    return Double.parseDouble(number) / (percent ? 100 : 1);
  }

  /** The nanoseconds of a time with its unit, such as {@code 200us}. */
  public static double nanos(String option, String text) {
    Matcher time = TIME.matcher(text);
    if (!time.matches() || Double.parseDouble(time.group("number")) == 0) {
      throw new IllegalArgumentException(
          option
              + " takes a positive time in ns, us, ms or s, such as 200us, not "
              + Refusal.quote(text));
    }
    return Double.parseDouble(time.group("number"))
        * switch (time.group("unit")) {
          case "ns" -> 1;
          case "ms" -> 1e6;
          case "s" -> 1e9;
          default -> 1e3;
        };
  }
}

package dev.hyperhull.io;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The readers advise the options of the command line; this names those of {@link ReadOptions}. */
final class OptionNames {
  /** Quoted text, which is the user's own; or an option and a value that belongs to it. */
  private static final Pattern OPTION =
      Pattern.compile(
          "(?<!\\w)'[^']*'|--(columns|sheet|one-hot|skip-incomplete|skip-lines|input-format|separator|decimal|encoding|no-header|header)(?:"
              + " (\\d[-\\d,]*\\b|point\\b|comma\\b|qhull\\b))?");

  private OptionNames() {}

  static String forJava(String message) {
    return OPTION.matcher(message).replaceAll(match -> Matcher.quoteReplacement(forJava(match)));
  }

  private static String forJava(MatchResult match) {
    if (match.group(1) == null) {
      return match.group();
    }
    String value = match.group(2) == null ? "..." : match.group(2);
    return "ReadOptions.Builder."
        + switch (match.group(1)) {
          case "columns" -> "columns(" + (match.group(2) == null ? value : '"' + value + '"') + ")";
          case "skip-incomplete" -> "skipIncomplete(true)";
          case "skip-lines" -> "skipLines(" + value + ")";
          case "input-format" -> "format(" + value.replace("qhull", "InputFormat.QHULL") + ")";
          case "decimal" ->
              "decimalMark(" + value.replace("point", "'.'").replace("comma", "','") + ")";
          case "sheet" -> "sheet(...)";
          case "one-hot" -> "oneHot(...)";
          case "encoding" -> "charset(...)";
          case "header" -> "header(true)";
          case "no-header" -> "header(false)";
          default -> "separator(...)";
        };
  }
}

package dev.hyperhull.io.source;

import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The columns of a Parquet file in which pandas or Dask stored a frame's index, or periods as
 * counts.
 */
public final class StoredIndex {
  /** In pandas' metadata, a stored index is a name and a range that is not stored is an object. */
  private static final Pattern INDEX_COLUMNS =
      Pattern.compile("\"index_columns\"\\s*:\\s*\\[(.*?)]\\s*[,}]", Pattern.DOTALL);

  private static final Pattern PERIOD =
      Pattern.compile(
          "\"field_name\"\\s*:\\s*(\"[^\"]*\")[^{}]{0,200}?\"numpy_type\"\\s*:\\s*\"period\\[");

  private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");

  private StoredIndex() {}

  /** Tells those columns by their name, given the file's metadata. */
  public static Predicate<String> of(Map<String, String> metadata) {
    Matcher index = INDEX_COLUMNS.matcher(Objects.requireNonNullElse(metadata.get("pandas"), ""));
    String stored = index.find() ? unescape(index.group(1).replaceAll("\\{[^}]*}", "")) : "";
    String periods =
        PERIOD
            .matcher(Objects.requireNonNullElse(metadata.get("pandas"), ""))
            .results()
            .map(column -> unescape(column.group(1)))
            .collect(Collectors.joining(","));
    return name ->
        name.matches("__index_level_.*|__null_dask_index__")
            || (stored + periods).contains("\"" + name + "\"");
  }

  private static String unescape(String json) {
    return ESCAPE
        .matcher(json)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}

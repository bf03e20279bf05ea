package dev.hyperhull.bridge;

import dev.hyperhull.HullOptions;
import dev.hyperhull.ProgressListener;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * What the text of a request says: the job's name, and then words of the form {@code name=value}.
 */
record Settings(String text, String job, Map<String, String> words, HullOptions options) {
  static Settings of(String text, BooleanSupplier cancelled, ProgressListener progress) {
    String[] parts = text.split(" ", -1);
    Map<String, String> words = new HashMap<>();
    HullOptions.Builder builder = HullOptions.builder().cancelWhen(cancelled);
    for (int i = 1; i < parts.length; i++) {
      String name = parts[i].substring(0, parts[i].indexOf('='));
      String value = parts[i].substring(name.length() + 1);
      switch (name) {
        case "tolerance" -> builder.tolerance(Double.parseDouble(value));
        case "exact" -> builder.exact(true);
        case "cone" -> builder.cone(true);
        case "minimize" -> builder.minimize(numbers(value));
        case "maximize" -> builder.maximize(numbers(value));
        case "max_vertices" -> builder.maxVertices(Integer.parseInt(value));
        case "max_facets" -> builder.maxFacets(Integer.parseInt(value));
        case "threads" -> builder.threads(Integer.parseInt(value));
        case "timeout" ->
            builder.timeout(Duration.ofNanos((long) (Double.parseDouble(value) * 1e9)));
        case "progress" -> builder.progress(progress);
        default -> words.put(name, value);
      }
    }
    return new Settings(text, parts[0], words, builder.build());
  }

  static int[] numbers(String list) {
    return Stream.of(list.split(",", -1)).mapToInt(Integer::parseInt).toArray();
  }

  boolean has(String name) {
    return words.containsKey(name);
  }

  String word(String name) {
    return Objects.requireNonNull(words.get(name), name);
  }

  <E extends Enum<E>> E choice(String name, Class<E> type) {
    return Enum.valueOf(type, word(name).toUpperCase(Locale.ROOT));
  }
}

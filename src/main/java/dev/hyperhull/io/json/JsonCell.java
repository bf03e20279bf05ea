package dev.hyperhull.io.json;

import java.util.List;
import java.util.stream.Collectors;

/** One value of a row. */
sealed interface JsonCell {
  String text();

  /** The entries of an array; none for any other value. */
  default List<JsonCell> entries() {
    return List.of();
  }

  /** A number as it is written. */
  record Numeral(String text) implements JsonCell {}

  /** A string, a truth value, or a structure that is no vector. */
  record Text(String text, List<JsonCell> entries) implements JsonCell {
    static final Text MISSING = new Text("");

    Text(String text) {
      this(text, List.of());
    }
  }

  /** An array of numbers and nulls. */
  record Vector(List<JsonCell> entries) implements JsonCell {
    @Override
    public String text() {
      return entries.stream().map(JsonCell::text).collect(Collectors.joining(", ", "[", "]"));
    }
  }
}

package dev.hyperhull.io;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.PointSet;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Short ways to read bytes and to look at what came out. */
final class Reading {
  private Reading() {}

  static Table read(String name, byte[] bytes, ReadOptions.Builder options) throws IOException {
    try (PointReader reader =
        PointReader.open(new ByteArrayInputStream(bytes), name, options.build())) {
      return reader.readAll();
    }
  }

  /** Text in which \n, \r and \t may be written with a backslash. */
  static byte[] bytes(String text) {
    return text.replace("\\n", "\n")
        .replace("\\r", "\r")
        .replace("\\t", "\t")
        .getBytes(StandardCharsets.UTF_8);
  }

  static Table read(String text, ReadOptions.Builder options) throws IOException {
    return read("in.csv", bytes(text), options);
  }

  /** The rows as in {@code [1,2]-[3,4]}, where the dash is a skipped row. Closes the table. */
  static String values(Table table) {
    try (table) {
      PointSet points = table.points();
      return IntStream.range(0, points.rows())
          .mapToObj(row -> points.hasRow(row) ? Arrays.toString(points.row(row)) : "-")
          .collect(Collectors.joining())
          .replaceAll("\\.0\\b| ", "");
    }
  }

  static String notes(String text, ReadOptions.Builder options) throws IOException {
    try (Table table = read(text, options)) {
      return String.join("\n", table.notes());
    }
  }

  static void assertRefused(String words, String name, byte[] bytes, ReadOptions.Builder options) {
    String message =
        assertThrows(InputException.class, () -> read(name, bytes, options))
            .getCause()
            .getMessage();
    assertTrue(message.startsWith(name + ": ") && message.contains(words), message);
  }
}

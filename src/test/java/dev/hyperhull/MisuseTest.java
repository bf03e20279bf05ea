package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.testing.Clouds;
import java.lang.foreign.MemorySegment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** A wrong call gets the documented exception, with a message that names the mistake. */
class MisuseTest {
  private static final double[][] POINTS = {{0, 0}, {4, 0}, {1, 1}, {0, 4}};

  private static void refused(
      Class<? extends RuntimeException> type, String words, Executable call) {
    String message = assertThrows(type, call).getMessage();
    assertTrue(message.contains(words), message);
  }

  private static void illegal(String words, Executable call) {
    refused(IllegalArgumentException.class, words, call);
  }

  @Test
  void ofPointSets() {
    MemorySegment two = MemorySegment.ofArray(new double[2]);
    illegal("column 1 has 8 bytes", () -> PointSet.ofColumns(two, two.asSlice(8)));
    illegal("12 bytes", () -> PointSet.ofColumns(two.asSlice(4)));
    try (PointSet.Builder builder = PointSet.builder(2)) {
      illegal("row 0, column 1 is NaN", () -> builder.add(1, Double.NaN));
      illegal("row 0, column 0 is not an exact number", () -> builder.addExact("one", "2"));
      illegal("5000", () -> builder.addExact("1".repeat(5001), "2"));
      try (PointSet set = builder.skip().addExact("1/-3", "2").build()) {
        assertEquals("-1/3", set.fraction(1, 0));
        illegal("row 0 was skipped", () -> set.row(0));
        illegal("depth", () -> Hyperhull.layers(set, 0, HullOptions.defaults()));
      }
      refused(IllegalStateException.class, "built or closed", () -> builder.add(1, 2));
    }
  }

  @Test
  void ofOptions() {
    illegal("at least one vertex", () -> HullOptions.builder().maxVertices(0));
    illegal("no column 2", () -> Clouds.search(POINTS, HullOptions.builder().minimize(2).build()));
    illegal(
        "both", () -> Clouds.search(POINTS, HullOptions.builder().minimize(1).maximize(1).build()));
    illegal("separator", () -> ReadOptions.builder().separator('"'));
    illegal("point or a comma", () -> ReadOptions.builder().decimalMark(';'));
    illegal("negative", () -> ReadOptions.builder().skipLines(-1));
  }

  @Test
  void ofHulls() {
    Hull hull = Clouds.hull(POINTS, HullOptions.defaults());
    assertArrayEquals(POINTS[3], hull.row(3));
    illegal("row 2 is not kept", () -> hull.row(2));
    illegal(
        "2 columns, not 1",
        () -> hull.merge(Clouds.hull(new double[][] {{1}}, HullOptions.defaults())));
    illegal(
        "different columns",
        () -> hull.merge(Clouds.hull(POINTS, HullOptions.builder().minimize(0).build())));
    illegal("1e120", () -> hull.project(new double[] {1e200, 0}, Units.INPUT));
    refused(IllegalStateException.class, "exactly one column", () -> hull.height(POINTS[2]));
  }
}

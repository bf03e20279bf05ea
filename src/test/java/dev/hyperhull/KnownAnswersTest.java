package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import dev.hyperhull.testing.Clouds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KnownAnswersTest {
  static Stream<Path> cases() throws IOException {
    return Files.walk(Path.of("native-test-data/cases"))
        .filter(file -> file.toString().endsWith(".csv"))
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void matchesCddlibAndProvesIt(Path file) throws IOException {
    String answer = Files.readString(Path.of(file.toString().replace(".csv", ".vertices")));
    long[] expected =
        Arrays.stream(answer.strip().split("\\s+")).mapToLong(Long::parseLong).toArray();
    try (Table table = PointReader.read(file, ReadOptions.builder().exact(true).build())) {
      assertArrayEquals(
          expected,
          Clouds.proved(table.points(), HullOptions.builder().exact(true).build()).vertices());
      long[] rounded = Clouds.proved(table.points(), HullOptions.defaults()).vertices();
      if (file.getParent().endsWith("hard")) {
        assertArrayEquals(expected, rounded);
      }
    }
  }

  @Test
  void exactNumbersBeyondFloat64sDigitsAndRangeSurvive() {
    try (PointSet points =
        PointSet.builder(2)
            .addExact("0", "0")
            .addExact("1", "0")
            .addExact("1/3", "-1e-400")
            .addExact("2/3", "-1/2000")
            .addExact("1/3", "-1/4000")
            .build()) {
      assertArrayEquals(
          new long[] {0, 1, 3},
          Clouds.proved(points, HullOptions.builder().exact(true).build()).vertices());
    }
    try (PointSet points =
        PointSet.builder(2)
            .addExact("0", "0")
            .addExact("1", "0")
            .addExact("1/3", "-1e-400")
            .addExact("1/2", "0")
            .build()) {
      assertArrayEquals(
          new long[] {0, 1, 2},
          Clouds.proved(points, HullOptions.builder().exact(true).build()).vertices());
      assertArrayEquals(
          new long[] {0, 1}, Clouds.proved(points, HullOptions.defaults()).vertices());
    }
  }
}

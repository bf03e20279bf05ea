package dev.hyperhull.cli.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgressTest {
  private static final Duration ELAPSED = Duration.ofSeconds(67);

  @Test
  void theBarTakesTheWidthThatIsLeft() {
    assertEquals("reading     50% [=====     ] 1:07", Bar.render("reading", 0.5, ELAPSED, 33));
    assertEquals("reading     50% 1:07", Bar.render("reading", 0.5, ELAPSED, 25));
    assertEquals("reading 1:07", Bar.render("reading", Double.NaN, ELAPSED, 80));
  }

  @Test
  void aLineStopsShortOfTheEdgeAndIsNotDrawnAfterItsEnd() {
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    StatusLine line = new StatusLine(new PrintStream(screen, true, StandardCharsets.UTF_8), 6);
    line.accept("0123456789");
    line.close();
    line.accept("late");
    assertEquals("\r\033[K\033[?7l01234\033[?7h\r\033[K", screen.toString(StandardCharsets.UTF_8));
  }

  @Test
  void readingReportsTheBytesOfAFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "1.5,2.5\n3.5,0.5\n".repeat(100_000));
    long size = Files.size(file);
    List<Long> done = new ArrayList<>();
    ReadOptions.Builder options =
        ReadOptions.builder()
            .progress(
                (stage, bytes, total) -> {
                  assertEquals(size, total);
                  done.add(bytes);
                });
    try (Table table = PointReader.read(file, options.build())) {
      assertEquals(200_000, table.points().rows());
    }
    assertEquals(done.stream().sorted().toList(), done);
    assertTrue(done.getFirst() < size / 2 && done.getLast() > size * 0.9 && done.getLast() <= size);
  }
}

package dev.hyperhull.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.testing.Jvm;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Input past a limit, in a JVM with a heap of 48 MiB. */
class LimitsTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          an endless line         |          | 1      | 2 | past a limit
          an endless later line   | 1,2\\n3,  | 4      | 2 | past a limit
          endless columns         | 1,2\\n    | 1,     | 2 | past a limit
          an endless quote        | 1,2\\n"   | x\\n    | 2 | past a limit
          an endless Qhull number | 2 c\\n9\\n | 1      | 2 | past a limit
          more rows than memory   |          | 1,2\\n  | 3 | outgrows the memory limit
          """)
  void aGzipBombIsRefusedByName(
      String name, String start, String filler, int status, String words, @TempDir Path folder)
      throws Exception {
    Path file = folder.resolve("bomb.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(
          Objects.toString(start, "").replace("\\n", "\n").getBytes(StandardCharsets.US_ASCII));
      out.write(
          filler
              .replace("\\n", "\n")
              .repeat(64_000_000 / filler.length())
              .getBytes(StandardCharsets.US_ASCII));
    }
    Jvm run =
        Jvm.run(
            folder,
            "-Xmx48m",
            "-cp",
            Jvm.path("agrona", "HdrHistogram", "picocli", "fastcsv", "fastdoubleparser"),
            Main.class.getName(),
            "vertices",
            file.toString());
    assertEquals(status, run.status(), run.err());
    assertTrue(run.err().contains("bomb.gz") && run.err().contains(words), run.err());
  }
}

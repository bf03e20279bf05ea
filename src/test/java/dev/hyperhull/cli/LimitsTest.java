package dev.hyperhull.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.testing.Jvm;
import dev.hyperhull.testing.Workbooks;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Input past a limit, in a JVM with a heap of 48 MiB. */
@Tag("slow")
class LimitsTest {
  private static final String LIBRARIES =
      Jvm.path(
          "agrona",
          "HdrHistogram",
          "picocli",
          "fastcsv",
          "fastdoubleparser",
          "jackson-core",
          "fastexcel-reader",
          "hardwood-core");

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
          endless blank lines     | 1,2\\n3,4 | \\n     | 2 | blanks and line ends
          an endless WKT number   | POINT(   | 1      | 2 | a word that is too long
          an endless GeoJSON ring | {"type":"Polygon","coordinates":[ | [1,2], | 3 | outgrows the memory limit
          an endless JSON column  | {"x":[   | 1,     | 3 | outgrow the memory limit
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
    assertRefused(file, status, words);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          an endless cell | <row><c><v> | 1            | past the limits of a sheet
          an endless row  | <row>       | <c/>         | past the limits of a sheet
          endless rows    |             | <row></row>  | times its size
          """)
  void aWorkbookBombIsRefusedByName(
      String name, String start, String filler, String words, @TempDir Path folder)
      throws Exception {
    String rows = Objects.toString(start, "") + filler.repeat(32_000_000 / filler.length());
    assertRefused(Files.write(folder.resolve("bomb.xlsx"), Workbooks.of(rows)), 2, words);
  }

  @Test
  void aTemporaryFolderThatIsMissingIsNotBlamedOnTheFile(@TempDir Path folder) throws Exception {
    Jvm run =
        Jvm.run(
            folder,
            "-Djava.io.tmpdir=" + folder.resolve("none"),
            "-cp",
            LIBRARIES,
            Main.class.getName(),
            "vertices",
            "native-test-data/saved/periods.parquet");
    assertEquals(3, run.status(), run.err());
    assertTrue(run.err().contains("TMPDIR") && !run.err().contains("\tat "), run.err());
  }

  private static void assertRefused(Path file, int status, String words) throws Exception {
    Jvm run =
        Jvm.run(
            file.getParent(),
            "-Xmx48m",
            "-cp",
            LIBRARIES,
            Main.class.getName(),
            "vertices",
            file.toString());
    assertEquals(status, run.status(), run.err());
    assertTrue(
        run.err().contains(file.getFileName() + ": ") && run.err().contains(words), run.err());
  }
}

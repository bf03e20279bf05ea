package dev.hyperhull.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Input that is too large, cut short or not there. */
class ReadingLimitsTest {
  @TempDir Path folder;

  private InputException refusal(
      String name, byte[] bytes, ReadOptions.Builder options, String words) throws IOException {
    Path file = Files.write(folder.resolve(name), bytes);
    InputException refusal =
        assertThrows(InputException.class, () -> PointReader.read(file, options.build()));
    assertTrue(
        refusal.getMessage().startsWith(file + ": ") && refusal.getMessage().contains(words),
        refusal.getMessage());
    return refusal;
  }

  private InputException refusal(String text, ReadOptions.Builder options, String words)
      throws IOException {
    return refusal("in.txt", text.getBytes(StandardCharsets.UTF_8), options, words);
  }

  @ParameterizedTest
  @CsvSource({
    "0100, vector length",
    "ffffffff, vector length",
    "010000000000803f02000000, row 1 has 2 values",
    "020000000000803f, row 0 is cut short",
    "010000000000c07f, row 0"
  })
  void damagedVectors(String hex, String words) throws IOException {
    refusal("in.fvecs", HexFormat.of().parseHex(hex), ReadOptions.builder(), words);
  }

  @Test
  void pastTheLimitsOnCellsAndColumns() throws IOException {
    String huge = "9".repeat(3 << 20);
    refusal("1,2\n".repeat(300) + huge + ",1\n", ReadOptions.builder(), "past a limit");
    refusal("2 rbox\n1\n1 " + huge + "\n", ReadOptions.builder(), "line 3 is past a limit");
    refusal("1000001 rbox\n2000000\n1\n", ReadOptions.builder(), "limit of 1000000 columns");
    refusal("V-representation\nbegin\n1 1 real\n1\nend\n", ReadOptions.builder(), "no coordinates");
  }

  @Test
  void pastTheMemoryLimit() throws IOException {
    ReadOptions.Builder tight = ReadOptions.builder().memoryLimit(100);
    assertTrue(refusal("1,2\n".repeat(50), tight, "memory limit").outOfMemory());
    for (String form : List.of("float32.npy", "fortran-order.npy")) {
      ByteArrayOutputStream zipped = new ByteArrayOutputStream();
      try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
        Files.copy(Path.of("native-test-data/forms", form), out);
      }
      assertTrue(refusal("in.npy.gz", zipped.toByteArray(), tight, "memory limit").outOfMemory());
    }
  }

  @Test
  void cutShortOrWithNothingToTake() throws IOException {
    refusal(
        "V-representation\nbegin\n1 3 real\n1 2\nend\n",
        ReadOptions.builder(),
        "row 0 is cut short");
    refusal(
        "V-representation\nbegin\n1 2 real\n1 2\nend\nincidence\nlinearity 1 1\n",
        ReadOptions.builder(),
        "linearity");
    refusal(
        "x,y\n1,NaN\nNaN,2\n",
        ReadOptions.builder().skipIncomplete(true),
        "all its 2 rows are incomplete");
    assertFalse(
        refusal("1,2\n", ReadOptions.builder().header(true), "no rows of data").outOfMemory());
    refusal("x,y\n1,2\n", ReadOptions.builder().columns("x,1"), "listed twice");
    refusal("x,x\n1,2\n", ReadOptions.builder().columns("x"), "two columns are named");
    refusal(
        "in.parquet",
        "PAR1 and no more".getBytes(StandardCharsets.UTF_8),
        ReadOptions.builder(),
        "in.parquet");
  }

  @Test
  void aMissingFileIsNamed() {
    Path file = folder.resolve("none.csv");
    assertEquals(
        file + ": there is no such file",
        assertThrows(InputException.class, () -> PointReader.read(file, ReadOptions.defaults()))
            .getMessage());
  }
}

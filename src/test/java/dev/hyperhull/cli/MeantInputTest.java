package dev.hyperhull.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Jvm;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Flags, messages and round trips that decide which points a command answers for. */
class MeantInputTest {
  private static final String TABLE = "name,width,depth\na,0,0\nb,4,1\nc,1,4\nd,1,1\ne,5,5\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static void says(Run run, String words) {
    assertTrue(run.err().contains(words), run.err());
  }

  @Test
  void theSummaryNamesTheCoordinates() {
    says(Run.of(TABLE, "vertices -"), "columns used: width, depth");
    says(Run.of(TABLE, "layers -"), "columns used: width, depth");
    says(
        Run.of("1,1,1,1,1,1,1,1,1,1\n", "vertices -"), "columns used: 1, 2, 3, 4, 5, 6 and 4 more");
  }

  @Test
  void aStoredProofThatDoesNotCountEmptyLinesStillHolds() throws IOException {
    Path points = Path.of("native-test-data/stored/empty-row.csv");
    Path moved = file("moved.csv", Files.readString(points).replace("1,1", "5,5"));
    Path incomplete = file("na.csv", Files.readString(points).replace("\n,\n", "\nNA,1\n"));
    for (String name : new String[] {"empty-row", "empty-row-exact"}) {
      Path proof = points.resolveSibling("certificates-v1-" + name + ".jsonl");
      Run run = Run.of("", "verify --skip-incomplete", points, proof);
      assertEquals(0, run.status(), run.out());
      says(run, "do not count the lines with no values");
      assertEquals(1, Run.of("", "verify --skip-incomplete", moved, proof).status());
      assertEquals(1, Run.of("", "verify --skip-incomplete", incomplete, proof).status());
    }
  }

  @Test
  void aListThatIsGivenTwiceAddsUp() {
    assertEquals(
        "0\n",
        Run.of(TABLE, "vertices - --minimize width --minimize depth --minimize width").out());
    assertEquals(
        "0\n1\n2\n4\n", Run.of(TABLE, "vertices - --columns width --columns depth,width").out());
    assertEquals(
        "0\n1\n2\n",
        Run.of("\"a,b\",c\n0,0\n1,0\n0,1\n", "vertices - --columns a,b --columns c").out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "DEPTH,Width;1,4.5 | false | false",
        "DEPTH,Width;4,1 | true | false",
        "# depth,width;1.1 3.9 | true | false",
        "3.9,1.1 | true | true",
        "# u,v;3.9,1.1 | true | true"
      })
  void queriesMatchByNameInAnyCaseOrSayThatTheyDoNot(
      String queries, boolean inside, boolean byPosition) throws IOException {
    Run run =
        Run.of(
            queries.replace(';', '\n'),
            "query",
            file("points.csv", "width,depth\n0,0\n4,1\n1,4\n4,2\n"),
            "-");
    assertTrue(run.out().contains("\n0," + inside), run.out());
    assertEquals(byPosition, run.err().contains("by position"));
  }

  @Test
  void linesSkippedInThePointsAreNotSilentlyLostFromTheQueries() throws IOException {
    Path titled = file("titled.csv", "9,9\n8,8\nx,y\n0,0\n4,0\n0,4\n");
    Path plain = file("plain.csv", "x,y\n1,1\n9,9\n2,1\n");
    Run.of("", "query", titled, plain, "--skip-lines 2").refused(2, "--query-skip-lines");
    says(
        Run.of("", "query", titled, plain, "--skip-lines 2 --query-skip-lines 0"),
        "2 of 3 queries");
    says(Run.of("", "query", titled, titled, "--skip-lines 2"), "3 of 3 queries");
  }

  @Test
  void helpListsEveryCommandOnceUnderAPurpose() {
    String help = Run.of("", "--help").out();
    for (String job : Main.JOBS) {
      assertEquals(1, help.lines().filter(line -> line.startsWith("  " + job + " ")).count(), job);
    }
    assertTrue(help.contains("Measure and tune the speed:\n  bench "), help);
  }

  @Test
  void helpIsACommand() {
    assertEquals(Run.of("", "--help").out(), Run.of("", "help").out());
    assertEquals(Run.of("", "query --help").out(), Run.of("", "help query").out());
  }

  @Test
  void anOutputsNameThatPromisesAnotherFormatDrawsANote() {
    says(Run.of(TABLE, "vertices - -o", folder.resolve("x.json")), "--format json");
    assertFalse(
        Run.of(TABLE, "vertices - --format indices -o", folder.resolve("x.json"))
            .err()
            .contains("holds"));
    says(Run.of(TABLE, "layers - -o", folder.resolve("x.npy")), "whatever its name says");
  }

  @Test
  void onlyACommandThatCanStreamIsToldTo() {
    String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (400000000000, 2), }";
    for (String command : List.of("vertices", "layers", "bench", "vertices --exact")) {
      byte[] array =
          ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header)
              .getBytes(StandardCharsets.ISO_8859_1);
      ByteArrayOutputStream err = new ByteArrayOutputStream();
      Terminal terminal =
          new Terminal(
              new ByteArrayInputStream(array),
              OutputStream.nullOutputStream(),
              new PrintStream(err, true, StandardCharsets.UTF_8),
              false);
      assertEquals(3, Main.run((command + " -").split(" "), terminal));
      assertEquals(
          command.equals("vertices"), err.toString(StandardCharsets.UTF_8).contains("--memory"));
    }
  }

  @Test
  void aFrontierThatWasWrittenIsReadAsThatFrontier() throws IOException {
    Path ext = folder.resolve("front.ext");
    Path queries = file("queries.csv", "2,90\n2,0.4\n");
    Run.of(TABLE, "vertices - --minimize depth --format ext -o", ext).out();
    for (String flags : List.of("--threads 1", "--minimize 2")) {
      String out = Run.of("", "query", ext, queries, flags).out();
      assertTrue(out.contains("\n0,true,0,89.5") && out.contains("\n1,false"), out);
    }
    assertEquals(Files.readString(ext), Run.of("", "vertices", ext, "--format ext").out());
    Run.of("", "query", ext, queries, "--maximize 2").refused(2, "both minimized and maximized");
  }

  @Test
  void extHoldsOnly64BitIntegersAndReadsBackToTheSameFloat64() throws IOException {
    double[][] points = Clouds.sphere(1, 50, 3);
    Arrays.stream(points).forEach(point -> point[1] *= 1e-7);
    String table =
        Arrays.stream(points)
            .map(point -> Arrays.toString(point).replaceAll("[\\[\\] ]", ""))
            .collect(Collectors.joining("\n"));
    String ext = Run.of(table, "vertices - --format ext").out();
    assertTrue(
        Pattern.compile("\\d+")
            .matcher(ext)
            .results()
            .allMatch(digits -> new BigInteger(digits.group()).bitLength() < 64));
    assertArrayEquals(
        Run.of(table, "vertices - --format npy").bytes(),
        Run.of(ext, "vertices - --format npy").bytes());
    assertTrue(
        Run.of("1,6e-37\n-1,1\n0,-1\n", "vertices - --format ext").out().contains("\n1 1 0\n"));
    says(Run.of("1e300\n0\n", "vertices - --format ext"), "more than 64 bits");
  }

  @Test
  void float32PrintsAsItsShortestDecimal() throws IOException {
    Path vectors =
        Files.write(folder.resolve("in.fvecs"), HexFormat.of().parseHex("01000000cdcccc3d"));
    assertEquals("0.1\n", Run.of("", "vertices", vectors, "--format csv").out());
    assertTrue(Run.of("", "vertices", vectors, "--format ext").out().contains("\n1 1/10\n"));
  }

  @Test
  void aMissingLibraryIsNamedAndNoLogLineIsPrinted() throws Exception {
    String path =
        Jvm.path(
            "agrona",
            "HdrHistogram",
            "picocli",
            "fastdoubleparser",
            "hardwood-core",
            "snappy-java",
            "progressbar");
    Jvm json =
        Jvm.run(
            folder,
            "-cp",
            path,
            Main.class.getName(),
            "vertices",
            file("in.json", "[[1], [2]]").toString());
    assertEquals(2, json.status());
    assertTrue(
        json.err()
            .contains(
                "in.json: reading it needs the optional library tools.jackson.core:jackson-core"),
        json.err());
    Jvm parquet =
        Jvm.run(
            folder,
            "--enable-native-access=ALL-UNNAMED",
            "-cp",
            path,
            Main.class.getName(),
            "vertices",
            "native-test-data/parquet/dask-index.parquet",
            "--kernel",
            "scalar");
    assertEquals("0\n1\n4\n", parquet.out());
    assertTrue(
        parquet.err().lines().allMatch(line -> line.startsWith("hyperhull: ")), parquet.err());
  }
}

package dev.hyperhull.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.testing.Clouds;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerticesCommandTest {
  private static final String SQUARE =
      "name;x;y\n=cmd();0,0;0\n<b>;1;1\nmid;0,5;0,5\n\"a;b\";1;-0,1\n-d;0;1\n";

  @TempDir Path folder;

  @Test
  void eachFormatPrintsTheSameVertices() {
    Run plain = Run.of(SQUARE, "vertices -");
    assertEquals("0\n1\n3\n4\n", plain.out());
    assertTrue(
        plain.err().contains("4 vertices of 5 rows in 2 columns") && plain.err().contains("'name'"),
        plain.err());
    assertEquals("4\n0\n3\n1\n4\n", Run.of(SQUARE, "vertices - --format qhull").out());
    assertEquals(
        "name;x;y\n'=cmd();0,0;0\n<b>;1;1\n\"a;b\";1;-0,1\n'-d;0;1\n",
        Run.of(SQUARE, "vertices - --format csv").out());
    assertEquals(
        "V-representation\nbegin\n4 3 rational\n1 0 0\n1 1 1\n1 1 -1/10\n1 0 1\nend\n",
        Run.of(SQUARE, "vertices - --format ext").out());
    assertEquals(
        "{\"rows\":5,\"columns\":2,\"affine_dimension\":2,\"exact\":true,\"tolerance\":0,\"count\":4,\"vertices\":[0,1,3,4]}\n",
        Run.of(SQUARE, "vertices - --format json --exact").out());
  }

  @Test
  void explainingListsTheStepsAndChangesNoOutput() {
    String rows = "0,0,0,0\n4,0,0,0\n0,4,0,0\n0,0,4,0\n0,0,0,4\n0.5,0.5,0.5,0.5\n";
    Run plain = Run.of(rows, "vertices - --explain");
    assertEquals("0\n1\n2\n3\n4\n", plain.out());
    assertTrue(plain.err().matches("(?s).*\nfacets +1 +6 +6 +\\d+\\.\\d\n.*"), plain.err());
    assertFalse(Run.of(rows, "vertices -").err().contains("facets"));
    Run certified = Run.of(SQUARE, "vertices - --explain --certificates", folder.resolve("proof"));
    assertEquals(steps(Run.of(SQUARE, "vertices - --explain")), steps(certified));
    assertEquals(2, Run.of(SQUARE, "vertices - --explain --by name").status());
  }

  private static List<String> steps(Run run) {
    return run.err()
        .lines()
        .dropWhile(line -> !line.startsWith("step"))
        .map(line -> line.replaceAll(" +[\\d.]+$", ""))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npy", "ext"})
  void whatIsWrittenCanBeReadAndQueried(String format) {
    Path file = folder.resolve("corners");
    assertEquals("", Run.of(SQUARE, "vertices - --format", format, "-o", file).out());
    assertEquals(
        "row,inside,distance\n0,true,0\n1,false,2\n",
        Run.of("0.5,0.5\n1,3\n", "query", file, "-").out());
  }

  @Test
  void nothingDependsOnTheLocale() {
    Locale before = Locale.getDefault();
    String expected =
        Run.of(
                "",
                "query native-test-data/runs.csv native-test-data/new-runs.csv --nearest --units"
                    + " RANGE")
            .out();
    try {
      Locale.setDefault(Locale.of("tr", "TR"));
      assertEquals(
          expected,
          Run.of(
                  "",
                  "query native-test-data/runs.csv native-test-data/new-runs.csv --nearest --units"
                      + " range")
              .out());
      assertEquals(
          "0\n1\n3\n4\n", Run.of(SQUARE, "vertices - --format indices --solver active-set").out());
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void outputIsAtomicAndNeverTheInput() throws IOException {
    Path input = Files.writeString(folder.resolve("in.csv"), SQUARE);
    Path link = Files.createSymbolicLink(folder.resolve("link"), input);
    Run.of("", "vertices", input, "-o", link).refused(2, "will not be overwritten");
    Run.of("", "vertices", input, "--certificates", input).refused(2, "will not be overwritten");
    Run.of("1,x\n2,3\n", "vertices - -o", input).refused(2, "line 1, column 2");
    assertEquals(SQUARE, Files.readString(input));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(2, files.count());
    }
  }

  @ParameterizedTest
  @CsvSource({"Broken pipe,0", "No space left on device,3"})
  void aClosedPipeIsQuietAndAFullDiskIsNot(String failure, int status) {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException(failure);
          }
        };
    Run run = Run.to(failing, "1\n2\n", "vertices -");
    assertEquals(status, run.status());
    assertEquals(
        status == 0 ? "" : "hyperhull: stdout: writing failed: " + failure, run.err().strip());
  }

  @ParameterizedTest
  @CsvSource({
    "--kernel 64,kernel must be",
    "--threads 0,threads must be",
    "--tolerance -1,tolerance must be",
    "--columns z,no column 'z'",
    "--minimize name,not among the coordinates",
    "--exact --tolerance 0.1,exact",
    "--exact --memory 1G,--memory",
    "--memory much,such as",
    "--what,Unknown option"
  })
  void badUsageGetsOneClearLine(String options, String words) {
    Run.of(SQUARE, "vertices -", options).refused(2, words);
  }

  @Test
  void verifyTellsAProofFromAForgeryAndFromAnyOtherFile() throws IOException {
    Path proof = folder.resolve("proof.jsonl");
    String gappy = "x,y\n0,0\n,1\n1,0\n0.2,0.2\n0,1\n";
    assertEquals(
        "0\n2\n4\n", Run.of(gappy, "vertices - --skip-incomplete --certificates", proof).out());
    assertTrue(
        Run.of(gappy, "verify -", proof, "--skip-incomplete")
            .out()
            .startsWith("proved: 3 vertices of 5 rows, tolerance 1.0e-12, thinnest margin"));
    assertEquals(
        1,
        Run.of(gappy.replace("0.2,0.2", "0.9,0.9"), "verify -", proof, "--skip-incomplete")
            .status());
    assertEquals(1, Run.of(gappy, "verify -", proof, "--skip-incomplete --exact").status());
    assertEquals(
        1,
        Run.of(
                gappy,
                "verify -",
                Files.writeString(proof, Files.readString(proof).substring(0, 40)))
            .status());
    Run.of(gappy, "verify -", Files.writeString(proof, "x,y\n")).refused(2, "proof.jsonl");
  }

  @Test
  void anAnswerThatHangsOnTheToleranceSaysSo() {
    assertTrue(Run.of("0,0\n1,0\n0,1\n0.5,-3e-13\n", "vertices -").err().contains("--exact"));
    assertEquals(1, Run.of("0,0\n1,0\n0,1\n0.5,0\n", "vertices -").err().lines().count());
  }

  @Test
  void streamingGivesTheSameRowsOrSaysThatTheyDoNotFit() {
    String ball = Run.of("", "generate ball -n 20000 -m 3 --seed 1").out();
    assertEquals(Run.of(ball, "vertices -").out(), Run.of(ball, "vertices - --memory 300k").out());
    assertEquals(
        Run.of(ball, "vertices - --format csv").out(),
        Run.of(ball, "vertices - --format csv --memory 1M").out());
    Run.of(Run.of("", "generate sphere -n 9000").out(), "vertices - --memory 300k")
        .refused(3, "the vertices alone do not fit");
  }

  @Test
  void theReportIsSelfContainedAndLabelsStayText() throws IOException {
    Path page = folder.resolve("page.html");
    Run.of(SQUARE, "vertices - --report", page).out();
    String html = Files.readString(page);
    assertTrue(html.contains("<polygon") && html.contains("&lt;b&gt;"));
    assertFalse(
        html.contains("<b>")
            || html.contains("src=")
            || html.contains("http:")
            || html.contains("https:")
            || html.contains("NaN"));
    Run.of(Run.of("", "generate gaussian -n 30000 -m 5").out(), "vertices - --report", page).out();
    assertTrue(Files.readString(page).contains("principal axis 2") && Files.size(page) < 500_000);
    Run.of("7\n", "vertices - --report", page).out();
    assertFalse(Files.readString(page).contains("NaN"));
  }

  @ParameterizedTest
  @CsvSource({"0,1e-6", "30,1e-5"})
  void roundedFlatPointsDrawAToleranceThatFitsBeforeTheAnswer(double offset, String tolerance) {
    StringBuilder table = new StringBuilder();
    for (double[] row : Clouds.roundedFlat(new Random(1), 300, 3, 6)) {
      table.append(
          Arrays.stream(row)
              .mapToObj(cell -> "" + (float) (cell + offset))
              .collect(Collectors.joining(",", "", "\n")));
    }
    List<String> said = Run.of(table.toString(), "vertices -").err().lines().toList();
    assertEquals(2, said.size());
    assertTrue(said.getFirst().contains("--tolerance " + tolerance), said.getFirst());
    assertTrue(said.getLast().contains("affine dimension 6"), said.getLast());
    String fitted = Run.of(table.toString(), "vertices - --tolerance", tolerance).err();
    assertTrue(fitted.contains("affine dimension 3") && !fitted.contains("almost flat"), fitted);
  }
}

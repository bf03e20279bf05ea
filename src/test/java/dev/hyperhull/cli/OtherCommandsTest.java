package dev.hyperhull.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.cli.shell.Figures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OtherCommandsTest {
  private static final String RUNS = "native-test-data/runs.csv";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/commands.md",
        "docs/guarantees.md",
        "docs/input.md",
        "docs/recipes.md",
        "docs/surfaces.md",
        "docs/polyhedra.md",
        "docs/saved-hulls.md"
      })
  void everyRecipePrintsWhatItsPageShows(String page) throws IOException {
    Matcher recipe =
        Pattern.compile("(?s)\\$ bin/hyperhull ([^\n]*)\n(.*?)(?=```|\\$ )")
            .matcher(Files.readString(Path.of(page)));
    int recipes = 0;
    for (; recipe.find(); recipes++) {
      // A file that a page writes goes to the test's own folder.
      Object[] words =
          Arrays.stream(recipe.group(1).split(" "))
              .map(word -> word.matches(".*[.](hull|jsonl)") ? folder.resolve(word) : word)
              .toArray();
      assertEquals(rounded(recipe.group(2)), rounded(Run.of("", words).out()), recipe.group(1));
    }
    assertTrue(recipes >= 2);
  }

  /** The last digits may differ on a CPU without fused multiply-add. */
  private static String rounded(String text) {
    return Pattern.compile("-?\\d+\\.\\d+([eE]-?\\d+)?")
        .matcher(text)
        .replaceAll(number -> Figures.format("%.6f", Double.valueOf(number.group())));
  }

  @Test
  void queryColumnsMatchByNameOrFailClearly() {
    String inOrder = Run.of("180,4,60\n200,4.6,55\n205,3.1,60\n", "query", RUNS, "-").out();
    assertEquals(inOrder, Run.of("", "query", RUNS, "native-test-data/new-runs.csv").out());
    Run.of("flow,heat,pressure\n1,2,3\n", "query", RUNS, "-")
        .refused(2, "missing [temperature], extra [heat]");
    Run.of("1,2\n", "query", RUNS, "-").refused(2, "2 coordinates and not 3");
  }

  @Test
  void layersStopAtTheDepthAskedFor() {
    assertEquals("1\n2\n3\n2\n1\n2\n", Run.of("1\n2\n3\n4\n5\n2\n", "layers -").out());
    assertEquals("1\n0\n0\n0\n1\n0\n", Run.of("1\n2\n3\n4\n5\n2\n", "layers - --depth 1").out());
  }

  @ParameterizedTest
  @CsvSource({"sphere,200", "mixtures,10"})
  void generatedCloudsAreSeededAndHaveTheirShape(String shape, long vertices) {
    String cloud = Run.of("", "generate -n 200 -m 12 --seed 4", shape).out();
    assertEquals(cloud, Run.of("", "generate -n 200 -m 12 --seed 4", shape).out());
    assertNotEquals(cloud, Run.of("", "generate -n 200 -m 12 --seed 5", shape).out());
    assertEquals(vertices, Run.of(cloud, "vertices -").out().lines().count());
  }

  @Test
  void benchReportsTheCountAndAMedian() {
    String json =
        Run.of("", "bench native-test-data/paper.csv --format json --warmup 0 --runs 3").out();
    assertTrue(
        json.matches("(?s).*\"vertices\":7,\"median_seconds\":[0-9.E-]+,.*\"runs\":3,.*"), json);
  }

  @Test
  void latencyWritesFilesThatHdrHistogramReads() throws IOException {
    Path log = folder.resolve("run.hlog");
    Path distribution = folder.resolve("run.hgrm");
    String json =
        Run.of(
                "",
                "latency",
                RUNS,
                RUNS,
                "--rate 1000 --seconds 0.2 --warmup 0 --threads 2 --format json --hlog",
                log,
                "--hgrm",
                distribution)
            .out();
    assertTrue(json.contains("\"count\":200,") && json.contains("\"p99.99\""), json);
    long count = 0;
    try (HistogramLogReader reader = new HistogramLogReader(log.toFile())) {
      while (reader.nextIntervalHistogram() instanceof Histogram interval) {
        count += interval.getTotalCount();
      }
    }
    assertEquals(200, count);
    assertTrue(Files.readString(distribution).contains("Total count    =          200"));
  }

  @Test
  void aTunedProfileLoadsAndOneFromElsewhereDrawsANote() {
    Path profile = folder.resolve("cpu.profile");
    String table = Run.of("", "tune --seconds 0.1 -o", profile).out();
    assertTrue(
        Stream.of("kernel: ", "noise", "gaussian-6d", "tileRows", "batch", "handOver", "threads")
            .allMatch(table::contains),
        table);
    String expected = Run.of("", "vertices", RUNS).out();
    Run own = Run.of("", "vertices", RUNS, "--profile", profile);
    Run foreign =
        Run.of("", "vertices", RUNS, "--profile native-test-data/stored/profile-v1.properties");
    assertEquals(List.of(expected, expected), List.of(own.out(), foreign.out()));
    assertTrue(foreign.err().contains("another CPU") && !own.err().contains("another CPU"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"vertices", "verify", "query", "layers", "bench", "latency", "tune", "generate"})
  void helpShowsExamples(String command) {
    assertTrue(Run.of("", command, "--help").out().contains("  hyperhull " + command));
  }

  @Test
  void pointsMayHaveTheNameOfASavedHull() throws IOException {
    Path points = Files.writeString(folder.resolve("corners.hull"), "0,0\n1,0\n0,1\n");
    assertEquals("row,inside,distance\n0,false,1\n", Run.of("2,0\n", "query", points, "-").out());
  }
}

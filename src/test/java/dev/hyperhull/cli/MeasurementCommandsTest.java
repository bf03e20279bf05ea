package dev.hyperhull.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.TuningProfile;
import dev.hyperhull.cli.measure.JsonObject;
import dev.hyperhull.cli.measure.ResultOptions;
import dev.hyperhull.numeric.kernel.Cpu;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class MeasurementCommandsTest {
  private static final String PAPER = "native-test-data/paper.csv";
  private static final String QUICK = "--warmup 0 --runs 2";
  private static final String BRIEF = "--warmup 0 --seconds 0.02";
  private static final Path STORED = Path.of("native-test-data/stored");

  @TempDir Path folder;

  private static JsonObject json(Object... words) {
    Run run = Run.of("", Stream.concat(Stream.of(words), Stream.of("--format json")).toArray());
    return JsonObject.read(new ByteArrayInputStream(run.out().getBytes(StandardCharsets.UTF_8)));
  }

  private static List<JsonObject> results(JsonObject json) {
    return json.list("results", JsonObject.class);
  }

  /** Every key that the sample of a command has, with the kind of its value, is still printed. */
  private static void assertKeepsKeys(String command, JsonObject today) throws IOException {
    try (InputStream in = Files.newInputStream(STORED.resolve(command + "-v1.json"))) {
      Set<String> missing = keys("", ResultOptions.read(in, command)).collect(Collectors.toSet());
      keys("", today).forEach(missing::remove);
      assertEquals(Set.of(), missing);
    }
  }

  private static Stream<String> keys(String path, Object value) {
    return switch (value) {
      case Object _
          when path.matches("\\.(options|winner|notes|environment.jvm_options)|.*\\.note") ->
          Stream.of(path);
      case JsonObject object ->
          object.entries().entrySet().stream()
              .flatMap(entry -> keys(path + "." + entry.getKey(), entry.getValue()));
      case List<?> list -> list.stream().flatMap(item -> keys(path + "[]", item));
      case Number _ -> Stream.of(path + " number");
      case null -> Stream.of(path);
      default -> Stream.of(path + " " + value.getClass().getSimpleName());
    };
  }

  @Test
  void benchSaysWhatRanAndWhere() throws IOException {
    JsonObject json =
        json("bench", PAPER, "--warmup 0 --runs 5 --threads 1 --kernel scalar --exact");
    double[] samples =
        json.list("samples_seconds", Double.class).stream()
            .mapToDouble(Double::doubleValue)
            .sorted()
            .toArray();
    assertEquals(
        List.of(7.0, 5.0, samples[2]),
        Stream.of("vertices", "runs", "median_seconds").map(json::number).toList());
    assertEquals(
        List.of(samples[0], samples[4]), json.list("median_interval_seconds", Double.class));
    assertEquals(
        samples[2],
        json.get("percentiles_seconds", JsonObject.class).number("p50"),
        samples[2] / 500);
    assertEquals(16 * json.number("rows") / samples[2], json.number("bytes_per_second"), 1);
    assertEquals(PAPER, json.text("input"));
    assertEquals("scalar", json.get("environment", JsonObject.class).text("kernel"));
    assertEquals(
        "{\"warmup\":0.0,\"runs\":5,\"threads\":\"1\",\"kernel\":\"scalar\",\"exact\":true,\"format\":\"json\"}",
        json.get("options", JsonObject.class).toString());
    assertTrue(json.number("allocated_bytes") > 0);
    assertKeepsKeys("bench", json);
  }

  @Test
  void everyJobFindsWhatItsCommandDoes() throws IOException {
    Path square = Files.writeString(folder.resolve("square.csv"), "0,0\n2,0\n0,2\n2,2\n1,1\n");
    List<JsonObject> all =
        results(
            json(
                "bench",
                square,
                PAPER,
                QUICK,
                "--threads 1,2 --job vertices,certify,facets,volume,layers,load"));
    assertEquals(24, all.size());
    List<String> keys = List.of("vertices", "vertices", "facets", "volume", "layers", "bytes");
    assertEquals(
        List.of(4.0, 4.0, 4.0, 4.0, 2.0, 20.0),
        IntStream.range(0, 6).mapToObj(job -> all.get(2 * job).number(keys.get(job))).toList());
    assertEquals(
        List.of(1.0, 2.0), List.of(all.get(22).number("threads"), all.get(23).number("threads")));
  }

  @Test
  void forksGetTheOptionsAndEachWidthHasItsOwn() throws IOException {
    Path file =
        Files.writeString(folder.resolve("-a b.csv"), "1;2;9\n0;0;9\n4;0;9\n0;4;9\n4;4;9\n");
    List<JsonObject> all =
        results(
            json(
                "bench",
                file,
                QUICK,
                "--forks 2 --kernel scalar,128 --header --columns 1 --columns 2 --minimize 1 --job"
                    + " volume,vertices --job vertices"));
    assertEquals(
        List.of("scalar", "128"), all.stream().map(result -> result.text("width")).toList());
    for (JsonObject result : all) {
      assertEquals(
          List.of(4.0, 2.0, 2.0, 4.0),
          Stream.of("rows", "columns", "vertices", "runs").map(result::number).toList());
      assertEquals(2, result.list("forks", JsonObject.class).size());
    }
    Run.of("", "bench", folder.resolve("none.csv"), "--forks 1").refused(2, "none.csv");
  }

  /** The stored sample, with all its runs taking one time. */
  private Path baseline(String seconds) throws IOException {
    String times = String.join(",", Collections.nCopies(5, seconds));
    return Files.writeString(
        folder.resolve("old.json"),
        Files.readString(STORED.resolve("bench-v1.json"))
            .replaceAll("(\"samples_seconds\":)\\[.*?]", "$1[" + times + "]"));
  }

  @Test
  void aJobThatIsSlowerThanItsBaselineExitsWithOne() throws IOException {
    Run slower = Run.of("", "bench", PAPER, QUICK, "--baseline", baseline("1e-30"));
    assertEquals(1, slower.status());
    assertTrue(new String(slower.bytes(), StandardCharsets.UTF_8).contains("SLOWER"));
    JsonObject quicker = json("bench", PAPER, QUICK, "--baseline", baseline("1000"));
    assertEquals(
        quicker.number("median_seconds") / 1000,
        quicker.get("baseline", JsonObject.class).number("ratio"));
    assertFalse(quicker.get("slower", Boolean.class));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\":1|\"version\":2|it has version 2",
            "hyperhull-bench|hyperhull-tune|not a stored result",
            "paper.csv|other.csv|no result for the same job",
        "\"forks\"|\"spoons\"|\"forks\" is missing", "[1,1|[0,1|a positive time",
            "\"kernels\":[]|\"kernels\":[|not valid JSON at line 1"
      })
  void aBaselineThatCannotServeIsRefused(String good, String bad, String words) throws IOException {
    Path file = baseline("1");
    Files.writeString(file, Files.readString(file).replace(good, bad));
    Run.of("", "bench", PAPER, QUICK, "--baseline", file).refused(2, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bench P --job sort|the job must be",
        "bench P --threads 1,,2|--threads takes numbers",
        "bench P --threads 0,1|threads must be",
        "bench P --kernel 64|the kernel must be",
        "bench P --threshold 10|such as 0.1 or 10%",
        "bench --job load|needs a FILE",
        "bench - --forks 1|only once",
        "bench P --report P|will not be overwritten",
        "latency P P --max-p99 200|such as 200us",
        "latency P P --rate 5,0|must be positive",
        "latency P P --rate Infinity|at most 1e18",
        "latency P P --query height|exactly one column",
        "latency P P --query maximize --batch 2|only project and contains",
        "latency P P --grow-rate 5|needs the rows",
        "latency P P --window|needs the rows",
        "latency P P --rate 1,2 --hgrm target/x|one rate",
        "latency P P --query maximize --minimize 1 --warmup 0|paper.csv, row 0: the score has no"
            + " maximum",
        "tune P -o P|will not be overwritten",
        "tune --minimize 1|needs a FILE"
      })
  void mistakesAreRefused(String line, String words) {
    Run.of("", line.replace("P", PAPER)).refused(2, words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "project",
        "contains",
        "maximize",
        "height --minimize 2",
        "project --batch 50",
        "contains --batch 3"
      })
  void latencyTimesEveryKindOfQueryBesideAWriter(String query) throws IOException {
    Path more = Files.writeString(folder.resolve("more.csv"), "x2,x1\n500,1\n1,500\n");
    JsonObject json =
        json("latency", PAPER, PAPER, BRIEF, "--threads 2 --grow", more, "--query " + query);
    assertEquals(query.split(" ")[0], json.text("query"));
    assertTrue(
        json.number("completed") > 0
            && json.get("writer", JsonObject.class).number("completed") > 0);
  }

  @ParameterizedTest
  @CsvSource({"contains", "project", "height --minimize 1"})
  void latencyTimesAWindowThatSlides(String query, @TempDir Path folder) throws IOException {
    Path more = Files.writeString(folder.resolve("more.csv"), "x2,x1\n500,1\n1,500\n");
    JsonObject json =
        json("latency", PAPER, PAPER, BRIEF, "--window --grow", more, "--query " + query);
    assertTrue(
        json.number("completed") > 0
            && json.get("writer", JsonObject.class).number("completed") > 0);
  }

  @Test
  void latencyEndsAtAnyRateAndSaysWhatItReached() throws IOException {
    JsonObject json = json("latency", PAPER, PAPER, BRIEF, "--rate 1e12");
    assertEquals(2e10, json.number("count"));
    assertEquals(json.number("completed") / json.number("seconds"), json.number("achieved_rate"));
    assertTrue(
        json.get("overloaded", Boolean.class)
            && json.list("notes", String.class).getFirst().contains("never ran"));
    assertKeepsKeys("latency", json);
    assertEquals(
        List.of(100.0, 2000.0),
        results(json("latency", PAPER, PAPER, BRIEF, "--rate 100,2000")).stream()
            .map(trial -> trial.number("rate"))
            .toList());
    assertEquals(
        0, json("latency", PAPER, PAPER, BRIEF, "--max-p99 0.5ns").number("sustained_rate"));
  }

  @Test
  void tuneTakesTheUsersDataAndKeepsWhatWasFixed() throws IOException {
    Path cloud = folder.resolve("cloud.npy");
    Path profile = folder.resolve("own.profile");
    Run.of("", "generate gaussian -n 100 -m 6 -o", cloud).out();
    JsonObject json =
        json(
            "tune",
            cloud,
            "--seconds 0.01 --threads 1 --profile",
            STORED.resolve("profile-v2.properties"),
            "-o",
            profile);
    assertEquals(List.of(cloud.toString()), json.list("inputs", String.class));
    assertEquals(
        json.get("profile", JsonObject.class).entries(), TuningProfile.load(profile).settings());
    assertTrue(
        TuningProfile.load(profile).isForThisCpu() && TuningProfile.load(profile).threads() == 1);
    assertKeepsKeys("tune", json);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bench F --threads 1,2 " + QUICK,
        "latency F F --rate 100,1000 " + BRIEF,
        "tune F --seconds 0.01 -o PROFILE"
      })
  void aPageStandsAloneAndKeepsNamesAsText(String line) throws IOException {
    Path file = Files.copy(Path.of(PAPER), folder.resolve("<script>&.csv"));
    Path page = folder.resolve("page.html");
    Stream<Object> words =
        Stream.of(line.split(" "))
            .map(
                word ->
                    word.equals("F") ? file : word.equals("PROFILE") ? folder.resolve("p") : word);
    Run.of("", Stream.concat(words, Stream.of("--report", page)).toArray()).out();
    String html = Files.readString(page);
    assertTrue(
        html.contains("&lt;script&gt;&amp;.csv")
            && html.contains("<svg")
            && html.contains(Cpu.NAME));
    assertFalse(Pattern.compile("<script|https?:|NaN|Infinity").matcher(html).find());
  }
}

package dev.hyperhull.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs {@code bin/hyperhull} on a stand-in {@code java} that prints its arguments. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String STAND_IN =
      """
      #!/bin/sh
      printf '%s\\n' "$0" "$@"
      for word; do
        case $word in
          -XX:AOTMode=record) echo trained >>"$HOME/trainings"; [ -z "$HANGS" ] || exec sleep 60; exit "${TRAINING_STATUS:-0}" ;;
          -XX:AOTMode=create) creating=1 ;;
          -XX:AOTCache=*) [ -z "$creating" ] || { echo classes >"${word#*=}"; exit 0; } ;;
        esac
      done
      printf '  a \\\\ line\\nno line end' >&2
      exit 7
      """;

  @TempDir Path home;

  private record Launch(int status, List<String> words, String err) {
    boolean usesCache() {
      return words.stream().anyMatch(word -> word.startsWith("-XX:AOTCache="));
    }
  }

  @BeforeEach
  void unpack() throws IOException {
    Files.createDirectories(home.resolve("bin"));
    for (String script : List.of("bin/hyperhull", "bin/find-jdk.sh")) {
      Files.copy(Path.of(script), home.resolve(script), StandardCopyOption.COPY_ATTRIBUTES);
    }
    Files.createFile(Files.createDirectories(home.resolve("lib")).resolve("hyperhull-1.jar"));
    installJdk("jdk", "25.0.1");
  }

  private Path installJdk(String folder, String version) throws IOException {
    Path java = Files.createDirectories(home.resolve(folder).resolve("bin")).resolve("java");
    Files.writeString(java, STAND_IN);
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwxr-xr-x"));
    Files.writeString(
        home.resolve(folder).resolve("release"), "JAVA_VERSION=\"" + version + "\"\n");
    return java;
  }

  private ProcessBuilder builder(Map<String, String> variables, String... words) {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(home.resolve("bin/hyperhull").toString()), Stream.of(words))
                .toList());
    builder.environment().keySet().retainAll(Set.of("PATH"));
    builder
        .environment()
        .putAll(
            Map.of(
                "HOME",
                home.toString(),
                "JAVA_HOME",
                home.resolve("jdk").toString(),
                "OSTYPE",
                "linux-gnu",
                "BASH_COMPAT",
                "32"));
    builder.environment().putAll(variables);
    return builder;
  }

  private Launch launch(Map<String, String> variables, String... words)
      throws IOException, InterruptedException {
    Process process = builder(variables, words).start();
    List<String> out = process.inputReader().lines().toList();
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Launch(process.waitFor(), out, err);
  }

  @Test
  void wordsStatusAndMessagesPassThrough() throws Exception {
    Launch launch = launch(Map.of(), "vertices", "a b.csv", "*", "");
    assertEquals(
        List.of("dev.hyperhull.cli.Main", "vertices", "a b.csv", "*", ""),
        launch.words.subList(launch.words.size() - 5, launch.words.size()));
    assertEquals(7, launch.status);
    assertEquals("  a \\ line\nno line end", launch.err);
    assertEquals("dev.hyperhull.cli.Main", launch(Map.of()).words.getLast());
  }

  @ParameterizedTest
  @CsvSource({
    "linux-gnu, true",
    "linux-musl, true",
    "darwin24, false",
    "freebsd14.1, false",
    "msys, false"
  })
  void onlyLinuxGetsHugePages(String system, boolean expected) throws Exception {
    assertEquals(
        expected, launch(Map.of("OSTYPE", system)).words.contains("-XX:+UseTransparentHugePages"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"HYPERHULL_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
  void theUsersOwnOptionsAreNotContradicted(String variable) throws Exception {
    assertTrue(launch(Map.of(variable, "-Xmx1g")).words.contains("-XX:+UseSerialGC"));
    for (String option :
        List.of("-XX:+UseG1GC", "-Xmx1g -XX:+UseZGC", "@options", "-XX:VMOptionsFile=options")) {
      assertFalse(launch(Map.of(variable, option)).words.contains("-XX:+UseSerialGC"), option);
    }
    for (String option : List.of("-XX:-UseFMA", "-XX:UseAVX=0", "@options")) {
      assertFalse(launch(Map.of(variable, option)).words.contains("-Dhyperhull.fma=true"), option);
    }
  }

  @Test
  void onlyASingleSearchWithNoHeapOptionsTrimsItsHeap() throws Exception {
    List<String> trimming = List.of("-Xmn8m", "-Dhyperhull.smallYoung=true");
    assertTrue(launch(Map.of(), "vertices", "a.csv").words.containsAll(trimming));
    assertTrue(Collections.disjoint(trimming, launch(Map.of(), "bench", "a.csv").words));
    Launch chosen = launch(Map.of("HYPERHULL_OPTS", "-Xmx1g"), "vertices", "a.csv");
    assertTrue(Collections.disjoint(trimming, chosen.words));
  }

  private int trainings() throws IOException {
    return Files.readAllLines(home.resolve("trainings")).size();
  }

  private static final Map<String, String> NOW = Map.of("HYPERHULL_CACHE", "now");

  private List<String> cached() throws IOException {
    try (Stream<Path> files = Files.list(home.resolve(".cache/hyperhull"))) {
      return files.map(file -> file.toString().replaceAll(".*\\.", "")).toList();
    }
  }

  @Test
  void aFirstJobDoesNotWaitForTheCacheAndAsksForItAfterwards() throws Exception {
    String asking = "-Dhyperhull.trainWith=" + home.toRealPath().resolve("bin/hyperhull");
    Launch first = launch(Map.of(), "vertices", "a.csv");
    assertTrue(
        first.words.contains(asking)
            && !first.usesCache()
            && !Files.exists(home.resolve("trainings")));
    assertFalse(launch(Map.of(), "bench", "a.csv").words.contains(asking));
    assertFalse(
        launch(Map.of("HYPERHULL_CACHE", "off"), "vertices", "a.csv").words.contains(asking));
    assertEquals(new Launch(0, List.of(), ""), launch(Map.of("HYPERHULL_CACHE", "background")));
    Launch later = launch(Map.of(), "vertices", "a.csv");
    assertTrue(later.usesCache() && !later.words.contains(asking));
  }

  @Test
  void theCacheGoesByWhatTheJarsAreAndNotByTheirTimes() throws Exception {
    Files.createFile(home.resolve("lib/other-1.jar"));
    Files.writeString(home.resolve("lib/hyperhull-1.jar"), "old");
    assertTrue(launch(NOW).usesCache() && launch(NOW).usesCache());
    assertEquals(1, trainings());
    for (String name : List.of("lib/hyperhull-1.jar", "lib/other-1.jar", "jdk/release")) {
      Files.writeString(
          home.resolve(name), name.endsWith("jar") ? "new" : "JAVA_VERSION=\"25.0.2\"\n");
      Files.setLastModifiedTime(home.resolve(name), FileTime.fromMillis(0));
      assertFalse(launch(Map.of()).usesCache(), name);
      assertTrue(launch(NOW).usesCache(), name);
      assertEquals(List.of("aot"), cached());
    }
    assertFalse(launch(Map.of("HYPERHULL_OPTS", "-XX:+UseG1GC")).usesCache());
  }

  @Test
  void aRunGoesOnWhereNoCacheCanBeMade() throws Exception {
    Map<String, String> noFolder =
        Map.of("HYPERHULL_CACHE", "now", "XDG_CACHE_HOME", home.resolve("jdk/release").toString());
    Map<String, String> failing = Map.of("HYPERHULL_CACHE", "now", "TRAINING_STATUS", "1");
    for (Map<String, String> variables : List.of(noFolder, failing, failing)) {
      Launch launch = launch(variables);
      assertEquals(7, launch.status);
      assertFalse(launch.usesCache());
    }
    assertEquals(1, trainings());
  }

  @Test
  @Timeout(30)
  void aSignalEndsTheTrainingAndLeavesNothing() throws Exception {
    Process launcher = builder(Map.of("HYPERHULL_CACHE", "now", "HANGS", "1")).start();
    while (!Files.exists(home.resolve("trainings"))) {
      Thread.sleep(10);
    }
    List<ProcessHandle> children = launcher.descendants().toList();
    launcher.toHandle().destroy();
    assertEquals(143, launcher.waitFor());
    assertTrue(!children.isEmpty() && children.stream().noneMatch(ProcessHandle::isAlive));
    assertEquals(List.of(), cached());
    assertTrue(launch(NOW).usesCache());
  }

  @Test
  void theUsersHeapAndTemporaryFolderAreKept() throws Exception {
    assertFalse(
        launch(Map.of("JAVA_TOOL_OPTIONS", "-XX:MaxRAMPercentage=10"))
            .words
            .contains("-XX:MaxRAMPercentage=70"));
    assertTrue(launch(Map.of(), "vertices", "--memory", "9M").words.contains("-Xms24m"));
    assertFalse(
        launch(Map.of("HYPERHULL_OPTS", "-Xmx16m"), "vertices", "--memory", "9M")
            .words
            .contains("-Xms24m"));
    assertTrue(launch(Map.of("TMPDIR", "/a b")).words.contains("-Djava.io.tmpdir=/a b"));
  }

  @Test
  void aLocaleThatIsNotInstalledGivesWayToUtf8() throws Exception {
    Files.writeString(home.resolve("jdk/bin/java"), "#!/bin/sh\necho \"$LC_ALL\"\n");
    assertEquals(List.of("C.UTF-8"), launch(Map.of("LANG", "xx_YY")).words);
  }

  @Test
  void onlyJava25LoadsTheVectorModuleLate() throws Exception {
    String early = "--add-modules=jdk.incubator.vector";
    assertFalse(launch(Map.of()).words.contains(early));
    installJdk("jdk", "26");
    assertTrue(launch(Map.of()).words.contains(early));
  }

  @Test
  void theJdkFoldersOfMacOsAreSearchedPastAnOlderJavaHome() throws Exception {
    installJdk("jdk", "17.0.9");
    installJdk("Library/Java/JavaVirtualMachines/a-21.jdk/Contents/Home", "21");
    Path wanted = installJdk("Library/Java/JavaVirtualMachines/b 25.jdk/Contents/Home", "25");
    assertEquals(wanted.toString(), launch(Map.of("OSTYPE", "darwin24")).words.getFirst());
    Path inBundle = installJdk("jdk/Contents/Home", "26-ea");
    assertEquals(inBundle.toString(), launch(Map.of("OSTYPE", "darwin24")).words.getFirst());
  }

  /** A newer bash accepts these even when it is asked to behave as 3.2 does. */
  @ParameterizedTest
  @ValueSource(strings = {"hyperhull", "find-jdk.sh", "build"})
  void theScriptsUseNothingThatBash32OrBsdToolsLack(String script) throws IOException {
    Pattern newer =
        Pattern.compile(
            "mapfile|readarray|coproc|(declare|local) -[Agn]|\\[\\["
                + " -v|&>>|\\|&|;;?&|\\[-\\d+]|\\$\\{\\w+(,|\\^|@)|\"\\$@\"(?!})|readlink"
                + " -f|(grep|sed|find|mv|rm) --");
    assertEquals(
        List.of(),
        Files.readAllLines(Path.of("bin", script)).stream()
            .filter(line -> !line.strip().startsWith("#") && newer.matcher(line).find())
            .toList());
  }
}

package dev.hyperhull.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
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
      printf 'WARNING: Using incubator modules: jdk.incubator.vector\\n  a \\\\ line\\nno line end' >&2
      exit 7
      """;

  @TempDir Path home;

  private record Launch(int status, List<String> words, String err) {}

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

  private Launch launch(Map<String, String> variables, String... words)
      throws IOException, InterruptedException {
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
    Process process = builder.start();
    List<String> out = process.inputReader().lines().toList();
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Launch(process.waitFor(), out, err);
  }

  @Test
  void wordsStatusAndMessagesPassThroughWithoutTheIncubatorWarning() throws Exception {
    Launch launch = launch(Map.of(), "vertices", "a b.csv", "*", "");
    assertEquals(
        List.of("dev.hyperhull.cli.Main", "vertices", "a b.csv", "*", ""),
        launch.words.subList(launch.words.size() - 5, launch.words.size()));
    assertEquals(7, launch.status);
    assertEquals("  a \\ line\nno line end\n", launch.err);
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

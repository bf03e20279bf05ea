package dev.hyperhull.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a JVM of its own, for what depends on flags, memory or the process. */
public record Jvm(int status, String out, String err) {
  /** The product's classes and the jars whose names start with the given words. */
  public static String path(String... jars) {
    Stream<String> chosen =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry ->
                    Arrays.stream(jars)
                        .anyMatch(
                            jar ->
                                Path.of(entry).getFileName().toString().matches(jar + "-\\d.*")));
    return Stream.concat(Stream.of("target/classes"), chosen)
        .collect(Collectors.joining(File.pathSeparator));
  }

  public static Jvm run(Path scratch, String... arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(List.of(arguments));
    Path out = Files.createTempFile(scratch, "out", ".txt");
    Path err = Files.createTempFile(scratch, "err", ".txt");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertTrue(process.waitFor(3, TimeUnit.MINUTES), "the JVM hangs");
    } finally {
      process.destroyForcibly();
    }
    return new Jvm(process.exitValue(), Files.readString(out), Files.readString(err));
  }
}

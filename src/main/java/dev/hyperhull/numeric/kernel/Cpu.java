package dev.hyperhull.numeric.kernel;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names the processor, so that a profile can tell where it was measured. */
public final class Cpu {
  /**
   * The model where the system tells it, the architecture and the processor count, in plain ASCII.
   */
  public static final String NAME =
      (model()
              + ", "
              + System.getProperty("os.arch")
              + ", "
              + Runtime.getRuntime().availableProcessors()
              + " processors")
          .replaceAll("[^\\w,.()@-]+", " ")
          .strip();

  private Cpu() {}

  private static String model() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .takeWhile(line -> !line.isBlank())
          .filter(line -> line.matches("(model name|cpu family|model|CPU part)\\s*:.*"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .collect(Collectors.joining("-"));
    } catch (IOException | UncheckedIOException notLinux) {
      return System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", System.getProperty("os.name"));
    }
  }
}

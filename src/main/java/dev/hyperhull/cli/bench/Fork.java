package dev.hyperhull.cli.bench;

import dev.hyperhull.cli.measure.ResultOptions;
import dev.hyperhull.cli.shell.ExitStatus;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A new JVM that runs {@code bench} a round at a time, under a {@link Baton}. */
final class Fork implements AutoCloseable {
  /** A new JVM has failed, and has said why. */
  static final class Failed extends Exception {
    private static final long serialVersionUID = 1;
    final int status;

    Failed(int status) {
      this.status = status;
    }
  }

  private final Process process;
  private final BufferedReader printed;
  private final Thread notes;
  private final Thread onSignal;
  private String result = "";

  /** Starts it; each line of its stderr goes to the consumer. */
  Fork(List<String> command, Consumer<String> said) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command);
    // The options from these variables are among the arguments already.
    builder
        .environment()
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    process = builder.start();
    printed = process.inputReader(StandardCharsets.UTF_8);
    onSignal = new Thread(process::destroy);
    Runtime.getRuntime().addShutdownHook(onSignal);
    BufferedReader errors = process.errorReader(StandardCharsets.UTF_8);
    notes = Thread.ofPlatform().daemon().start(() -> forward(errors, said));
  }

  private static void forward(BufferedReader errors, Consumer<String> said) {
    try {
      errors.lines().forEach(said);
    } catch (UncheckedIOException stopped) {
      // The JVM was stopped because another had failed, and that one has said why.
    }
  }

  /**
   * Waits until it asks for its turn, and returns the rounds that would suit it; 0 once it has
   * ended well.
   */
  int await() throws IOException, InterruptedException, Failed {
    // A JVM that was asked to log prints lines of its own here.
    for (String line = printed.readLine(); line != null; line = printed.readLine()) {
      if (line.startsWith(Baton.READY)) {
        return Integer.parseInt(line.substring(Baton.READY.length()));
      }
      result = line.startsWith("{") ? line : result;
    }
    notes.join();
    if (process.waitFor() != ExitStatus.DONE) {
      throw new Failed(process.exitValue());
    }
    return 0;
  }

  /** Lets it run one of so many rounds. After the last it ends. */
  void turn(int rounds) throws IOException, InterruptedException, Failed {
    process.getOutputStream().write(rounds);
    process.getOutputStream().flush();
    await();
  }

  Timings timings() {
    return Timings.from(
        ResultOptions.read(
            new ByteArrayInputStream(result.getBytes(StandardCharsets.UTF_8)), "bench"));
  }

  @Override
  public void close() {
    process.destroy();
    Runtime.getRuntime().removeShutdownHook(onSignal);
  }
}

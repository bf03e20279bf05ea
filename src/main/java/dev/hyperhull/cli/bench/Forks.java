package dev.hyperhull.cli.bench;

import dev.hyperhull.ProgressListener;
import dev.hyperhull.cli.measure.ResultOptions;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Terminal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Model.OptionSpec;

/** Repeats a command in new JVMs, one after another, each started as this one was. */
final class Forks {
  private static final String MAIN = "dev.hyperhull.cli.Main";

  /** These options concern the whole, and not one JVM's share. */
  private static final Set<String> KEPT_BACK =
      Set.of("--forks", "--baseline", "--threshold", "--report", "--output", "--format");

  /** A new JVM has failed, and has said why. */
  static final class Failed extends Exception {
    private static final long serialVersionUID = 1;
    final int status;

    Failed(int status) {
      this.status = status;
    }
  }

  private final List<String> command = new ArrayList<>();
  private final Set<String> said = new HashSet<>();
  private final Terminal terminal;

  Forks(List<OptionSpec> given, List<String> files, Terminal terminal) {
    this.terminal = terminal;
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of(
            "-Dhyperhull.terminal=false",
            "-cp",
            System.getProperty("java.class.path"),
            MAIN,
            "bench",
            "--format=json"));
    given.stream().filter(option -> !KEPT_BACK.contains(option.longestName())).forEach(this::pass);
    command.add("--");
    command.addAll(files);
  }

  private void pass(OptionSpec option) {
    String name = option.longestName();
    if (option.getValue() instanceof Boolean set) {
      command.add(option.negatable() && !set ? "--no-" + name.substring(2) : name + "=" + set);
    } else {
      option.originalStringValues().forEach(value -> command.add(name + "=" + value));
    }
  }

  Timings run(int count, ProgressListener progress)
      throws IOException, InterruptedException, Failed {
    Timings all = launch();
    for (int fork = 1; fork < count; fork++) {
      progress.onProgress("forks", fork, count);
      all = all.and(launch());
    }
    return all;
  }

  private Timings launch() throws IOException, InterruptedException, Failed {
    ProcessBuilder builder = new ProcessBuilder(command);
    // The options from these variables are among the arguments already.
    builder
        .environment()
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    Process fork = builder.start();
    Thread onSignal = new Thread(fork::destroy);
    Runtime.getRuntime().addShutdownHook(onSignal);
    try {
      Thread notes =
          Thread.ofPlatform()
              .start(() -> fork.errorReader(StandardCharsets.UTF_8).lines().forEach(this::repeat));
      byte[] printed = fork.getInputStream().readAllBytes();
      notes.join();
      if (fork.waitFor() != ExitStatus.DONE) {
        terminal.say("a new JVM ended with status " + fork.exitValue());
        throw new Failed(
            fork.exitValue() == ExitStatus.BAD_INPUT ? ExitStatus.BAD_INPUT : ExitStatus.FAULT);
      }
      // A JVM that was asked to log does so on stdout.
      String result =
          new String(printed, StandardCharsets.UTF_8)
              .lines()
              .filter(line -> line.startsWith("{"))
              .findFirst()
              .orElse("");
      return Timings.from(
          ResultOptions.read(
              new ByteArrayInputStream(result.getBytes(StandardCharsets.UTF_8)), "bench"));
    } finally {
      fork.destroy();
      Runtime.getRuntime().removeShutdownHook(onSignal);
    }
  }

  /** Passes each note on once. Whether the times have settled is said of all launches together. */
  private void repeat(String line) {
    if (!line.contains(BenchFindings.UNSETTLED) && said.add(line)) {
      terminal.err().println(line);
    }
  }
}

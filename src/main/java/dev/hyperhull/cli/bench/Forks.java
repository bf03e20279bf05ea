package dev.hyperhull.cli.bench;

import dev.hyperhull.KernelWidth;
import dev.hyperhull.ProgressListener;
import dev.hyperhull.cli.shell.Terminal;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Runs a command in new JVMs, each started as this one was. Every kernel has a JVM of its own:
 * where vectors of two widths have run, the JIT may box those of one, which then takes several
 * times as long.
 */
final class Forks {
  private static final String MAIN = "dev.hyperhull.cli.Main";

  /** These options concern the whole, and not one JVM's share. */
  private static final Set<String> KEPT_BACK =
      Set.of(
          "--forks", "--kernel", "--baseline", "--threshold", "--report", "--output", "--format");

  private final List<String> start = new ArrayList<>();
  private final List<String> files;
  private final Set<String> said = ConcurrentHashMap.newKeySet();
  private final Terminal terminal;

  Forks(List<OptionSpec> given, List<String> files, Terminal terminal) {
    this.files = files;
    this.terminal = terminal;
    start.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    start.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    start.addAll(
        List.of(
            "-Dhyperhull.terminal=false",
            "-D" + Baton.PROPERTY + "=true",
            "-cp",
            System.getProperty("java.class.path"),
            MAIN,
            "bench",
            "--format=json"));
    given.stream().filter(option -> !KEPT_BACK.contains(option.longestName())).forEach(this::pass);
  }

  private void pass(OptionSpec option) {
    String name = option.longestName();
    if (option.getValue() instanceof Boolean set) {
      start.add(option.negatable() && !set ? "--no-" + name.substring(2) : name + "=" + set);
    } else {
      option.originalStringValues().forEach(value -> start.add(name + "=" + value));
    }
  }

  /** Times the kernels this many times over, one launch after another. */
  Timings run(int launches, List<KernelWidth> kernels, ProgressListener progress)
      throws IOException, InterruptedException, Fork.Failed {
    List<Timings> all = new ArrayList<>();
    while (all.size() < launches) {
      all.add(
          launch(
              kernels,
              (_, done, total) ->
                  progress.onProgress(
                      "launch " + (all.size() + 1) + " of " + launches, done, total)));
    }
    return all.stream().reduce(Timings::and).orElseThrow();
  }

  /** The JVMs warm up one after another, and then take turns. */
  private Timings launch(List<KernelWidth> kernels, ProgressListener progress)
      throws IOException, InterruptedException, Fork.Failed {
    List<Fork> forks = new ArrayList<>();
    try {
      int rounds = Turns.MOST_ROUNDS;
      for (KernelWidth kernel : kernels) {
        progress.onProgress("warming up", forks.size(), 2L * kernels.size());
        forks.add(
            new Fork(
                Stream.of(start, List.of("--kernel=" + kernel, "--"), files)
                    .flatMap(List::stream)
                    .toList(),
                this::repeat));
        rounds = Math.min(rounds, forks.getLast().await());
      }
      for (int round = 0; round < rounds; round++) {
        progress.onProgress("timing", (long) rounds + round, 2L * rounds);
        for (Fork fork : round % 2 == 0 ? forks : forks.reversed()) {
          fork.turn(rounds);
        }
      }
      return Timings.sideBySide(forks.stream().map(Fork::timings).toList());
    } finally {
      CloseHelper.closeAll(forks);
    }
  }

  /** Passes each note on once. Whether the times have settled is said of all launches together. */
  private void repeat(String line) {
    if (!line.contains(BenchFindings.UNSETTLED) && said.add(line)) {
      terminal.err().println(line);
    }
  }
}

package dev.hyperhull.cli.tune;


import dev.hyperhull.TuningProfile;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.numeric.kernel.Cpu;
import dev.hyperhull.numeric.kernel.Kernels;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code hyperhull tune}. */
@Command(
    name = "tune",
    description =
        "Measures the engine's settings on this CPU, prints a table, and writes a profile for"
            + " --profile. A profile never changes an answer.",
    footer = {
      "",
      "Example:",
      "  hyperhull tune -o server.profile",
      "  hyperhull vertices points.npy --profile server.profile"
    })
public final class TuneCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where the profile goes. Default: hyperhull.profile.")
  Path file = Path.of("hyperhull.profile");

  @Option(
      names = "--seconds",
      paramLabel = "SECONDS",
      description = "About how long to measure. Default: 55.")
  double seconds = 55;

  public TuneCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Output.check(List.of(), file);
    if (!(seconds > 0)) {
      throw new IllegalArgumentException("--seconds must be positive");
    }
    PrintStream out = new PrintStream(terminal.out(), true, StandardCharsets.UTF_8);
    out.println("cpu: " + Cpu.NAME);
    out.println("kernel: " + Kernels.describe());
    Kernels.warmUp();
    try (Tuner tuner = new Tuner(seconds, out::println)) {
      TuningProfile profile = tuner.run();
      Output.write(file, terminal, Output.text(text -> text.write(profile.toString())));
    }
    terminal.say("wrote " + file + "; use it with --profile");
    return ExitStatus.DONE;
  }
}

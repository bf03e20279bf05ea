package dev.hyperhull.cli.tune;

import dev.hyperhull.HullOptions;
import dev.hyperhull.KernelWidth;
import dev.hyperhull.TuningProfile;
import dev.hyperhull.cli.measure.CloudRecipe;
import dev.hyperhull.cli.measure.CloudShape;
import dev.hyperhull.cli.measure.ResultOptions;
import dev.hyperhull.cli.measure.Widths;
import dev.hyperhull.cli.measure.Workloads;
import dev.hyperhull.cli.options.GoalOptions;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.numeric.kernel.Kernels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull tune}. */
@Command(
    name = "tune",
    description =
        "Searches for the settings that find the vertices of FILE quickest on this CPU, and writes"
            + " a profile for --profile. With no FILE it takes generated clouds. A profile never"
            + " changes an answer.",
    footer = {
      "",
      "Examples:",
      "  hyperhull tune points.npy -o server.profile --report page.html",
      "  hyperhull vertices points.npy --profile server.profile"
    })
public final class TuneCommand implements Callable<Integer> {
  /** They lie on both sides of each crossover. Only as many rows are used as the time allows. */
  private static final List<CloudRecipe> CLOUDS =
      List.of(
          new CloudRecipe(CloudShape.GAUSSIAN, 60_000, 6),
          new CloudRecipe(CloudShape.CUBE, 9000, 8),
          new CloudRecipe(CloudShape.GAUSSIAN, 4000, 16),
          new CloudRecipe(CloudShape.GAUSSIAN, 8000, 24),
          new CloudRecipe(CloudShape.MIXTURES, 2000, 40),
          new CloudRecipe(CloudShape.GAUSSIAN, 4000, 256));

  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "The points to tune on; - is stdin.")
  List<String> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where the profile goes. Default: hyperhull.profile.")
  Path output = Path.of("hyperhull.profile");

  @Option(
      names = "--seconds",
      paramLabel = "SECONDS",
      description = "About how long to measure. Default: 55.")
  double seconds = 55;

  @Option(
      names = "--profile",
      paramLabel = "FILE",
      description = "Start the search from this profile, and not from the defaults.")
  @Nullable Path start;

  @Option(names = "--threads", paramLabel = "N", description = "Keep to this many threads.")
  @Nullable Integer threads;

  @Option(
      names = "--kernel",
      paramLabel = "WIDTH",
      description = "Keep to auto, scalar, 128, 256 or 512.")
  @Nullable String kernel;

  @Mixin ResultOptions result;
  @Mixin GoalOptions goal;
  @Mixin InputOptions input;

  public TuneCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Output.check(
        Stream.concat(files.stream(), Stream.ofNullable(start).map(Path::toString)).toList(),
        output,
        result.report);
    if (!(seconds > 0 && Double.isFinite(seconds))) {
      throw new IllegalArgumentException("--seconds must be positive");
    }
    if (files.isEmpty() && goal.isFrontier()) {
      throw new IllegalArgumentException("a frontier needs a FILE");
    }
    Map<String, String> fixed = fixed();
    TuningProfile defaults = with(TuningProfile.defaults(), fixed);
    // A profile from elsewhere lends its settings, and not the name of its CPU.
    TuningProfile first =
        start == null
            ? defaults
            : with(with(defaults, TuningProfile.load(start).settings()), fixed);
    List<Knob> knobs = Knob.all().stream().filter(knob -> !fixed.containsKey(knob.key())).toList();
    List<Sample> samples = new ArrayList<>();
    try (Workloads workloads =
        Workloads.of(
            files,
            CLOUDS,
            input.builder(),
            goal,
            goal.addTo(HullOptions.builder()).build(),
            terminal)) {
      Tuner.Outcome outcome;
      try (ProgressDisplay progress = new ProgressDisplay(terminal)) {
        workloads.all().forEach(workload -> samples.add(new Sample(workload)));
        outcome = new Tuner(samples, knobs, seconds, progress).run(first, defaults);
      }
      TuneFindings findings =
          new TuneFindings(samples, files.isEmpty(), defaults, first, outcome, output);
      Output.write(
          output, terminal, Output.text(text -> text.write(findings.profile().toString())));
      result.publish(findings, new Output(), terminal);
    } finally {
      CloseHelper.closeAll(samples);
    }
    terminal.say("wrote " + output + "; use it with --profile");
    return ExitStatus.DONE;
  }

  /** The settings that options have fixed. */
  private Map<String, String> fixed() {
    Map<String, String> fixed = new HashMap<>();
    if (threads != null) {
      fixed.put("threads", threads.toString());
    }
    if (kernel != null) {
      if (Widths.bits(KernelWidth.parse(kernel)) > Kernels.nativeBits()) {
        throw new IllegalArgumentException("this CPU has no " + kernel + "-bit vectors");
      }
      fixed.put("kernel", kernel);
    }
    return fixed;
  }

  private static TuningProfile with(TuningProfile profile, Map<String, String> settings) {
    TuningProfile changed = profile;
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      changed = changed.with(setting.getKey(), setting.getValue());
    }
    return changed;
  }
}

package dev.hyperhull.cli;

import dev.hyperhull.FacetLimitException;
import dev.hyperhull.cli.bench.BenchCommand;
import dev.hyperhull.cli.command.ConvertCommand;
import dev.hyperhull.cli.command.DelaunayCommand;
import dev.hyperhull.cli.command.DistanceCommand;
import dev.hyperhull.cli.command.EfficiencyCommand;
import dev.hyperhull.cli.command.FacetsCommand;
import dev.hyperhull.cli.command.GenerateCommand;
import dev.hyperhull.cli.command.InterpolateCommand;
import dev.hyperhull.cli.command.LayersCommand;
import dev.hyperhull.cli.command.OverlapCommand;
import dev.hyperhull.cli.command.PhasesCommand;
import dev.hyperhull.cli.command.QueryCommand;
import dev.hyperhull.cli.command.ReduceCommand;
import dev.hyperhull.cli.command.VerifyCommand;
import dev.hyperhull.cli.command.VerticesCommand;
import dev.hyperhull.cli.command.VolumeCommand;
import dev.hyperhull.cli.latency.LatencyCommand;
import dev.hyperhull.cli.measure.Environment;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.cli.tune.TuneCommand;
import dev.hyperhull.io.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * The entry point: parses the command, runs it, and turns failures into messages and exit statuses.
 */
@Command(
    name = "hyperhull",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    usageHelpAutoWidth = false,
    usageHelpWidth = 100,
    abbreviateSynopsis = true,
    description =
        "Finds the vertices of a convex hull in any dimension, and answers questions about it.",
    footer = {
      "",
      "Examples:",
      "  hyperhull vertices points.csv",
      "  hyperhull vertices points.csv --certificates proof.jsonl",
      "  hyperhull verify points.csv proof.jsonl",
      "  hyperhull query points.csv new.csv",
      "",
      "Exit status: 0 done, 1 a proof does not hold or a job is slower than its baseline, 2 bad"
          + " input or usage, 3 out of resources or a fault."
    })
public final class Main {

  static final List<String> JOBS =
      List.of(
          "vertices",
          "facets",
          "volume",
          "overlap",
          "delaunay",
          "convert",
          "verify",
          "query",
          "distance",
          "interpolate",
          "layers",
          "reduce",
          "efficiency",
          "phases",
          "bench",
          "latency",
          "tune",
          "generate");

  /** These record the options that were set, which picocli's parser tells them. */
  static final List<String> MEASUREMENTS = List.of("bench", "latency", "tune");

  private Main() {}

  public static void main(String[] arguments) {
    int status = run(arguments, Terminal.ofProcess());
    CacheTraining.startIfAsked();
    // System.exit looks for a logger in every jar, which takes a tenth of a small job's time.
    if (status != ExitStatus.DONE
        || (arguments.length > 0 && MEASUREMENTS.contains(arguments[0]))) {
      System.exit(status);
    }
  }

  static int run(String[] arguments, Terminal terminal) {
    List<String> words = List.of(arguments);
    try {
      if (words.size() == 2
          && words.getFirst().equals("vertices")
          && PlainArguments.isValue(words.getLast())) {
        return new VerticesCommand(terminal, words.getLast()).call();
      } else if (namesJob(words) && !MEASUREMENTS.contains(words.getFirst())) {
        Callable<Integer> job = job(words.getFirst(), terminal);
        if (PlainArguments.fill(job, words.subList(1, words.size()))) {
          return job.call();
        }
      }
      return Parser.run(words, terminal);
    } catch (Exception | VirtualMachineError | LinkageError e) {
      return report(e, words, terminal);
    }
  }

  /** Whether the first word is a command of ours, and not one that picocli brings. */
  static boolean namesJob(List<String> words) {
    return !words.isEmpty() && JOBS.contains(words.getFirst());
  }

  static Callable<Integer> job(String name, Terminal terminal) {
    return switch (name) {
      case "vertices" -> new VerticesCommand(terminal);
      case "facets" -> new FacetsCommand(terminal);
      case "volume" -> new VolumeCommand(terminal);
      case "overlap" -> new OverlapCommand(terminal);
      case "delaunay" -> new DelaunayCommand(terminal);
      case "convert" -> new ConvertCommand(terminal);
      case "verify" -> new VerifyCommand(terminal);
      case "query" -> new QueryCommand(terminal);
      case "distance" -> new DistanceCommand(terminal);
      case "interpolate" -> new InterpolateCommand(terminal);
      case "layers" -> new LayersCommand(terminal);
      case "reduce" -> new ReduceCommand(terminal);
      case "efficiency" -> new EfficiencyCommand(terminal);
      case "phases" -> new PhasesCommand(terminal);
      case "bench" -> new BenchCommand(terminal);
      case "latency" -> new LatencyCommand(terminal);
      case "tune" -> new TuneCommand(terminal);
      case "generate" -> new GenerateCommand(terminal);
      default -> throw new IllegalArgumentException("there is no command " + name);
    };
  }

  /** Only {@code vertices} can stream, and not with every option. */
  private static String memoryAdvice(List<String> words) {
    boolean streams = words.indexOf("vertices") == 0;
    for (String word : words) {
      streams &=
          !word.startsWith("--memory")
              && !word.startsWith("--exact")
              && !word.startsWith("--cone")
              && !word.startsWith("--by")
              && !word.startsWith("--certificates")
              && !word.startsWith("--report");
    }
    return (streams ? "; stream it with --memory, or set" : "; set")
        + " a larger -Xmx in HYPERHULL_OPTS";
  }

  /** Says what went wrong in a run of these words, and returns the exit status. */
  static int report(Throwable failure, List<String> words, Terminal terminal) {
    String memoryAdvice = memoryAdvice(words);
    return switch (failure) {
      case Output.ClosedPipe _ -> ExitStatus.DONE;
      case UncheckedIOException wrapped ->
          report(Objects.requireNonNull(wrapped.getCause()), words, terminal);
      case Output.OutOfResources _ -> fail(terminal, ExitStatus.FAULT, failure.getMessage());
      case FacetLimitException _ ->
          fail(
              terminal,
              ExitStatus.FAULT,
              failure.getMessage()
                  + "; raise --max-facets"
                  + (words.contains("facets") || words.contains("volume")
                      ? ", or take fewer --columns or --max-vertices"
                      : ""));
      case InputException input -> {
        // The cause advises the options of the command line, and not those of the library.
        String message = Objects.requireNonNull(input.getCause()).getMessage();
        yield input.outOfMemory()
            ? fail(terminal, ExitStatus.FAULT, message + memoryAdvice)
            : fail(terminal, ExitStatus.BAD_INPUT, message);
      }
      case NoSuchFileException missing ->
          fail(terminal, ExitStatus.BAD_INPUT, missing.getFile() + ": there is no such file");
      case AccessDeniedException denied ->
          fail(terminal, ExitStatus.BAD_INPUT, denied.getFile() + ": permission denied");
      case IOException _, IllegalArgumentException _ ->
          fail(terminal, ExitStatus.BAD_INPUT, failure.getMessage());
      case OutOfMemoryError _ ->
          fail(
              terminal,
              ExitStatus.FAULT,
              "out of memory (" + failure.getMessage() + ")" + memoryAdvice);
      default -> {
        failure.printStackTrace(terminal.err());
        yield fail(
            terminal, ExitStatus.FAULT, "internal fault; please report it with the trace above");
      }
    };
  }

  private static int fail(Terminal terminal, int status, @Nullable String message) {
    terminal.say(String.valueOf(message));
    return status;
  }

  /** The object that picocli takes the help from. */
  static Main root() {
    return new Main();
  }

  /** Tells picocli the version. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"hyperhull " + Environment.version()};
    }
  }
}

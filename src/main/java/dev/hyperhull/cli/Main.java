package dev.hyperhull.cli;

import dev.hyperhull.FacetLimitException;
import dev.hyperhull.cli.command.EfficiencyCommand;
import dev.hyperhull.cli.command.FacetsCommand;
import dev.hyperhull.cli.command.LayersCommand;
import dev.hyperhull.cli.command.PhasesCommand;
import dev.hyperhull.cli.command.QueryCommand;
import dev.hyperhull.cli.command.ReduceCommand;
import dev.hyperhull.cli.command.VerifyCommand;
import dev.hyperhull.cli.command.VerticesCommand;
import dev.hyperhull.cli.command.VolumeCommand;
import dev.hyperhull.cli.measure.BenchCommand;
import dev.hyperhull.cli.measure.GenerateCommand;
import dev.hyperhull.cli.measure.LatencyCommand;
import dev.hyperhull.cli.measure.TuneCommand;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.InputException;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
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
      "Exit status: 0 done, 1 a proof does not hold, 2 bad input or usage, 3 out of resources or a"
          + " fault."
    })
public final class Main {

  static final List<String> COMMANDS =
      List.of(
          "vertices",
          "facets",
          "volume",
          "verify",
          "query",
          "layers",
          "reduce",
          "efficiency",
          "phases",
          "bench",
          "latency",
          "tune",
          "generate",
          "generate-completion",
          "help");

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(arguments, Terminal.ofProcess()));
  }

  static int run(String[] arguments, Terminal terminal) {

    // Reflecting on every command would cost a tenth of a small job's time.
    boolean named =
        arguments.length > 0
            && COMMANDS.contains(arguments[0])
            && !List.of("generate-completion", "help").contains(arguments[0]);
    CommandLine line = commandLine(named ? List.of(arguments[0]) : COMMANDS, terminal);
    line.setOut(
        new PrintWriter(new OutputStreamWriter(terminal.out(), StandardCharsets.UTF_8), true));
    line.setErr(
        new PrintWriter(new OutputStreamWriter(terminal.err(), StandardCharsets.UTF_8), true));
    line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true);
    String advice = memoryAdvice(arguments);
    line.setExecutionExceptionHandler(
        (failure, command, parsed) -> report(failure, advice, terminal));
    line.setParameterExceptionHandler(
        (failure, words) -> {
          terminal.say(
              failure.getMessage()
                  + "; see '"
                  + failure.getCommandLine().getCommandSpec().qualifiedName()
                  + " --help'");
          return ExitStatus.BAD_INPUT;
        });
    if (arguments.length == 0) {
      line.usage(line.getErr());
      return ExitStatus.BAD_INPUT;
    }
    try {
      return line.execute(arguments);
    } catch (VirtualMachineError | LinkageError e) {
      return report(e, advice, terminal);
    }
  }

  static CommandLine commandLine(List<String> commands, Terminal terminal) {
    CommandLine line = new CommandLine(new Main());
    for (String name : commands) {
      line.addSubcommand(name, command(name, terminal));
    }
    return line;
  }

  private static Object command(String name, Terminal terminal) {
    return switch (name) {
      case "vertices" -> new VerticesCommand(terminal);
      case "facets" -> new FacetsCommand(terminal);
      case "volume" -> new VolumeCommand(terminal);
      case "verify" -> new VerifyCommand(terminal);
      case "query" -> new QueryCommand(terminal);
      case "layers" -> new LayersCommand(terminal);
      case "reduce" -> new ReduceCommand(terminal);
      case "efficiency" -> new EfficiencyCommand(terminal);
      case "phases" -> new PhasesCommand(terminal);
      case "bench" -> new BenchCommand(terminal);
      case "latency" -> new LatencyCommand(terminal);
      case "tune" -> new TuneCommand(terminal);
      case "generate" -> new GenerateCommand(terminal);
      case "help" -> new CommandLine.HelpCommand();
      default -> new AutoComplete.GenerateCompletion();
    };
  }

  /** Only {@code vertices} can stream, and not with every option. */
  private static String memoryAdvice(String[] arguments) {
    boolean streams = arguments.length > 0 && arguments[0].equals("vertices");
    for (String word : arguments) {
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

  private static int report(Throwable failure, String memoryAdvice, Terminal terminal) {
    return switch (failure) {
      case Output.ClosedPipe _ -> ExitStatus.DONE;
      case UncheckedIOException wrapped ->
          report(Objects.requireNonNull(wrapped.getCause()), memoryAdvice, terminal);
      case Output.OutOfResources _ -> fail(terminal, ExitStatus.FAULT, failure.getMessage());
      case FacetLimitException _ ->
          fail(
              terminal,
              ExitStatus.FAULT,
              failure.getMessage()
                  + "; raise --max-facets, or take fewer --columns or --max-vertices");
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

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "hyperhull "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}

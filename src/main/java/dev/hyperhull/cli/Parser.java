package dev.hyperhull.cli;

import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Terminal;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Runs a command line through picocli, which also gives help and explains mistakes. */
final class Parser {
  /** By command, the options that it takes only to say why it refuses them. */
  private static final Map<String, List<String>> REFUSED =
      Map.of(
          "volume",
          List.of("--minimize", "--maximize"),
          "efficiency",
          List.of("--columns", "--one-hot"),
          "phases",
          List.of("--columns", "--one-hot"));

  private Parser() {}

  static int run(List<String> words, Terminal terminal) {
    // Reflecting on every command would cost a tenth of a small job's time.
    CommandLine line = of(Main.namesJob(words) ? words.subList(0, 1) : Main.JOBS, terminal);
    line.setExecutionExceptionHandler(
        (failure, command, parsed) -> Main.report(failure, words, terminal));
    line.setParameterExceptionHandler(
        (failure, arguments) -> {
          terminal.say(
              failure.getMessage()
                  + "; see '"
                  + failure.getCommandLine().getCommandSpec().qualifiedName()
                  + " --help'");
          return ExitStatus.BAD_INPUT;
        });
    if (words.isEmpty()) {
      line.usage(line.getErr());
      return ExitStatus.BAD_INPUT;
    }
    return line.execute(words.toArray(String[]::new));
  }

  /** A parser for some of the jobs, and for picocli's own commands. */
  static CommandLine of(List<String> jobs, Terminal terminal) {
    CommandLine line = new CommandLine(Main.root());
    for (String name : jobs) {
      CommandLine job = new CommandLine(Main.job(name, terminal));
      for (String refused : REFUSED.getOrDefault(name, List.of())) {
        CommandLine.Model.OptionSpec option = job.getCommandSpec().findOption(refused);
        job.getCommandSpec().remove(option).addOption(option.toBuilder().hidden(true).build());
      }
      line.addSubcommand(name, job);
    }
    if (jobs.size() > 1) {
      line.addSubcommand("generate-completion", new AutoComplete.GenerateCompletion());
      line.addSubcommand("help", new CommandLine.HelpCommand());
      // The setter would pass these sections on to every command.
      line.getHelpSectionMap().remove(UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING);
      line.getHelpSectionMap()
          .put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, CommandGroups::render);
    }
    return line.setOut(
            new PrintWriter(new OutputStreamWriter(terminal.out(), StandardCharsets.UTF_8), true))
        .setErr(
            new PrintWriter(new OutputStreamWriter(terminal.err(), StandardCharsets.UTF_8), true))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true);
  }
}

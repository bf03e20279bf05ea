package dev.hyperhull.cli.measure;

import dev.hyperhull.cli.report.Sheet;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how findings are printed, and the stored format of their JSON. */
public final class ResultOptions {
  private static final int VERSION = 1;

  /** How findings are printed. */
  enum Format {
    TEXT,
    JSON;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(names = "--format", paramLabel = "KIND", description = "text or json.")
  @Nullable Format format;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also draw the result on an HTML page, which needs no network.")
  public @Nullable Path report;

  /** The options that were given on the command line. */
  public List<OptionSpec> given() {
    return command.commandLine().getParseResult().matchedOptions().stream().distinct().toList();
  }

  /** Prints the findings, to a file if one is named, and draws the page. */
  public void publish(Findings findings, Output output, Terminal terminal) throws IOException {
    JsonObject environment = Environment.describe(findings.kernels());
    JsonObject options = new JsonObject();
    given().forEach(option -> options.put(option.longestName().substring(2), option.getValue()));
    JsonObject stored =
        new JsonObject()
            .put("format", "hyperhull-" + command.name())
            .put("version", VERSION)
            .put("environment", environment)
            .put("inputs", findings.inputs())
            .put("options", options)
            .putAll(findings.json());
    Sheet sheet = new Sheet();
    findings.describe(sheet);
    stored.put("notes", sheet.warnings());
    String text = format == Format.JSON ? stored + "\n" : sheet.text() + summary(environment);
    if (report != null) {
      sheet.heading("Where and how it ran");
      List<List<String>> rows = new ArrayList<>(List.of(List.of("name", "value")));
      environment.entries().forEach((key, value) -> rows.add(List.of(key, words(value))));
      options.entries().forEach((key, value) -> rows.add(List.of("--" + key, words(value))));
      sheet.table(rows, 2);
      String title =
          "hyperhull "
              + command.name()
              + ": "
              + (findings.inputs().size() <= 2
                  ? words(findings.inputs())
                  : findings.inputs().size() + " inputs");
      Output.write(report, terminal, Output.text(out -> sheet.writePage(out, title)));
    }
    output.write(terminal, Output.text(out -> out.write(text)));
    sheet.warnings().forEach(terminal::say);
    if (format == null) {
      output.noteExtension("text", "txt", terminal, "json");
    }
  }

  private static String summary(JsonObject environment) {
    return Figures.format("\ncpu: %s\njvm: %s\n", environment.text("cpu"), environment.text("jvm"));
  }

  private static String words(@Nullable Object value) {
    return value instanceof List<?> list
        ? list.stream().map(String::valueOf).collect(Collectors.joining(" "))
        : String.valueOf(value);
  }

  /**
   * Reads the JSON that a command printed, and refuses that of another command or a later release.
   */
  public static JsonObject read(InputStream in, String command) {
    JsonObject stored = JsonObject.read(in);
    if (!("hyperhull-" + command).equals(stored.entries().get("format"))) {
      throw new IllegalArgumentException(
          "it is not a stored result of 'hyperhull " + command + " --format json'");
    }
    if (stored.number("version") != VERSION) {
      throw new IllegalArgumentException(
          "it has version "
              + Figures.shortest(stored.number("version"))
              + ", and this release reads version "
              + VERSION);
    }
    return stored;
  }
}

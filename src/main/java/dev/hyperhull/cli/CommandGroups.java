package dev.hyperhull.cli;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Help;

/** The list of commands in the help, grouped by what people want to do. */
final class CommandGroups {
  private static final List<Map.Entry<String, List<String>>> GROUPS =
      List.of(
          Map.entry("Find the vertices, and prove them", List.of("vertices", "layers", "verify")),
          Map.entry("Ask questions of a hull", List.of("query", "distance", "interpolate")),
          Map.entry(
              "Build sides, volumes and meshes, in up to about eight dimensions",
              List.of("facets", "volume", "overlap", "delaunay")),
          Map.entry("Work with inequalities", List.of("convert", "reduce")),
          Map.entry("Score the rows of a study", List.of("efficiency", "phases")),
          Map.entry("Measure and tune the speed", List.of("bench", "latency", "tune", "generate")),
          Map.entry("Get help", List.of("help", "generate-completion")));

  private CommandGroups() {}

  /** Each command comes with the first sentence of its description. */
  static String render(Help help) {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, List<String>> group : GROUPS) {
      int names =
          4
              + group.getValue().stream()
                  .mapToInt(String::length)
                  .reduce("interpolate".length(), Math::max);
      Help.TextTable table =
          Help.TextTable.forColumns(
              help.colorScheme(),
              new Help.Column(names, 2, Help.Column.Overflow.SPAN),
              new Help.Column(
                  help.commandSpec().usageMessage().width() - names, 0, Help.Column.Overflow.WRAP));
      table.indentWrappedLines = 0;
      for (String name : group.getValue()) {
        Help command = Objects.requireNonNull(help.subcommands().get(name));
        String[] lines = command.commandSpec().usageMessage().header();
        lines = lines.length > 0 ? lines : command.commandSpec().usageMessage().description();
        table.addRowValues(name, lines[0].replaceFirst("\\. .*", "."));
      }
      text.append(help.createHeading("%n" + group.getKey() + ":%n")).append(table);
    }
    return text.toString();
  }
}

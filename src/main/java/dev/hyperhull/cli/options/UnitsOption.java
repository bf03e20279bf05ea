package dev.hyperhull.cli.options;

import dev.hyperhull.Units;
import picocli.CommandLine.Option;

/** The option that says how distances are measured. */
public final class UnitsOption {
  @Option(
      names = "--units",
      paramLabel = "KIND",
      description =
          "input, or range to divide each column by its range; a constant column keeps its units."
              + " Default: input.")
  public Units units = Units.INPUT;
}

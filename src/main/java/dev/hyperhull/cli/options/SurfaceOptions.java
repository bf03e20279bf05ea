package dev.hyperhull.cli.options;

import dev.hyperhull.HullOptions;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.search.route.Goal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that build facets. */
public final class SurfaceOptions {
  @Option(
      names = "--exact",
      description = "No tolerance: the true hull of the numbers as they are written.")
  public boolean exact;

  @Option(
      names = "--max-facets",
      paramLabel = "N",
      description = "Stop with status 3 past N facets. Default: what fits well in memory.")
  @Nullable Integer maxFacets;

  @Option(
      names = "--max-vertices",
      paramLabel = "K",
      description = "Take the simpler hull of at most K vertices that 'vertices' would pick.")
  int maxVertices = Integer.MAX_VALUE;

  /** Adds these to the engine's options; a mistake in them shows before any file is read. */
  public HullOptions.Builder addTo(HullOptions.Builder builder) {
    builder.exact(exact).maxVertices(maxVertices);
    if (maxFacets != null) {
      builder.maxFacets(maxFacets);
    }
    builder.build();
    return builder;
  }

  /** Says so if the limit on vertices has left rows further outside than the tolerance. */
  public void noteSimplified(double reached, HullOptions.Builder builder, Terminal terminal) {
    if (maxVertices < Integer.MAX_VALUE
        && reached > Math.max(builder.build().tolerance(), Goal.DEFAULT_TOLERANCE)) {
      terminal.say(
          Figures.format(
              "--max-vertices %d makes this a simplified hull, inside the true one: rows lie up to"
                  + " %.3g of the columns' ranges outside it",
              maxVertices, reached));
    }
  }
}

package dev.hyperhull.cli.options;

import dev.hyperhull.HullOptions;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.search.route.Goal;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that build facets. */
public final class SurfaceOptions {
  @Option(
      names = "--exact",
      description = "No tolerance: the true hull of the numbers as they are written.")
  public boolean exact;

  @Mixin FacetLimitOption limit;

  @Option(
      names = "--max-vertices",
      paramLabel = "K",
      description = "Take the simpler hull of at most K vertices that 'vertices' would pick.")
  int maxVertices = Integer.MAX_VALUE;

  /** Adds these to the engine's options; a mistake in them shows before any file is read. */
  public HullOptions.Builder addTo(HullOptions.Builder builder) {
    limit.addTo(builder.exact(exact).maxVertices(maxVertices)).build();
    return builder;
  }

  /** Whether they leave the hull as it is. */
  public boolean isPlain() {
    return !exact && maxVertices == Integer.MAX_VALUE;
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

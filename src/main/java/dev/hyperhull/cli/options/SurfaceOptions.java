package dev.hyperhull.cli.options;

import dev.hyperhull.HullOptions;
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
}

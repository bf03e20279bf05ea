package dev.hyperhull.cli.options;

import dev.hyperhull.HullOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The limit on the size of a result that can grow exponentially. */
public final class FacetLimitOption {
  @Option(
      names = "--max-facets",
      paramLabel = "N",
      description =
          "Stop with status 3 past N facets, rows or simplices. Default: what fits well in memory.")
  @Nullable Integer maxFacets;

  public HullOptions.Builder addTo(HullOptions.Builder builder) {
    return maxFacets == null ? builder : builder.maxFacets(maxFacets);
  }
}

package dev.hyperhull;

import dev.hyperhull.polytope.surface.FacetLimit;
import java.util.function.Supplier;

/**
 * A result has more facets, rows or simplices than {@link HullOptions.Builder#maxFacets} allows.
 */
public final class FacetLimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  FacetLimitException(FacetLimit.Exceeded cause) {
    super(cause.getMessage());
  }

  /** Runs a job that may pass its limit. */
  static <T> T catching(Supplier<T> job) {
    try {
      return job.get();
    } catch (FacetLimit.Exceeded e) {
      throw new FacetLimitException(e);
    }
  }
}

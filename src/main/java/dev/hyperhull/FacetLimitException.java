package dev.hyperhull;

import dev.hyperhull.polytope.surface.FacetLimit;

/** A hull has more facets than {@link HullOptions.Builder#maxFacets} allows. */
public final class FacetLimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  FacetLimitException(FacetLimit.Exceeded cause) {
    super(cause.getMessage());
  }
}

package dev.hyperhull.search;

import dev.hyperhull.search.space.Bounds;
import dev.hyperhull.search.space.Scale;
import java.io.Serializable;

/**
 * Which answer is wanted.
 *
 * @param worse by column, 1 or -1 if the hull extends without end that way, else 0
 * @param maxVertices the most rows to return
 */
public record Goal(double tolerance, boolean exact, int[] worse, int maxVertices)
    implements Serializable {
  public static final double DEFAULT_TOLERANCE = 1e-12;

  public Scale scale(Bounds bounds) {
    return new Scale(bounds, tolerance, worse);
  }

  /** All vertices of the same hull, at no more than the default tolerance. */
  public Goal fine() {
    return new Goal(Math.min(tolerance, DEFAULT_TOLERANCE), exact, worse, Integer.MAX_VALUE);
  }

  /** Whether this asks for fewer rows than {@link #fine} does. */
  public boolean isThinned() {
    return tolerance > DEFAULT_TOLERANCE || maxVertices < Integer.MAX_VALUE;
  }
}

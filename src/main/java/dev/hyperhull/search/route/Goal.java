package dev.hyperhull.search.route;

import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.cloud.Scale;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * Which answer is wanted.
 *
 * @param worse by column, 1 or -1 if the hull extends without end that way, else 0
 * @param maxVertices the most rows to return
 */
public record Goal(double tolerance, boolean exact, int[] worse, int maxVertices)
    implements Serializable {
  public static final double DEFAULT_TOLERANCE = 1e-12;

  /**
   * The sign of each column's ray; throws IllegalArgumentException for a column that cannot have
   * it.
   */
  public static int[] worse(int columns, int[] minimize, int[] maximize) {
    int[] worse = new int[columns];
    mark(minimize, 1, worse);
    mark(maximize, -1, worse);
    return worse;
  }

  private static void mark(int[] columns, int sign, int[] worse) {
    for (int column : columns) {
      if (column < 0 || column >= worse.length) {
        throw new IllegalArgumentException(
            "there is no column " + column + " to minimize or maximize among " + worse.length);
      }
      if (worse[column] == -sign) {
        throw new IllegalArgumentException("a column cannot be both minimized and maximized");
      }
      worse[column] = sign;
    }
  }

  /** The columns whose ray has this sign. */
  public int[] columns(int sign) {
    return IntStream.range(0, worse.length).filter(column -> worse[column] == sign).toArray();
  }

  public Scale scale(BoundingBox bounds) {
    return new Scale(bounds, tolerance, worse);
  }

  /** The distance at which a search at this goal's scale divides; 0 for the exact vertices. */
  public double threshold(Scale scale) {
    return exact ? 0 : scale.threshold();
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

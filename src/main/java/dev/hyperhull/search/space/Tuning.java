package dev.hyperhull.search.space;

/**
 * Settings that change the time of a search and never its answer.
 *
 * @param tileRows the rows that are whitened and filtered together
 * @param batch the candidates that one scan adds to a reference set
 * @param handOver the projected-gradient steps on a reference set before the active set takes over
 * @param firstOrderAlways whether every point starts with projected-gradient steps, and not just
 *     those with no neighbour's support to start from
 * @param without a part that is left out, only to measure what it buys
 */
public record Tuning(
    int tileRows, int batch, int handOver, boolean firstOrderAlways, Without without) {
  /** The parts that have no setting of their own. */
  public enum Without {
    NOTHING,
    WHITENING,
    LEAN
  }

  public static final Tuning DEFAULT = new Tuning(256, 10, 12, false);

  public Tuning(int tileRows, int batch, int handOver, boolean firstOrderAlways) {
    this(tileRows, batch, handOver, firstOrderAlways, Without.NOTHING);
  }
}

package dev.hyperhull.tuning;

/**
 * Settings that change the time of a search and never its answer.
 *
 * @param tileRows the rows that are whitened and filtered together
 * @param batch the candidates that one scan adds to a reference set
 * @param handOver the projected-gradient steps on a reference set before the active set takes over
 * @param firstOrderAlways whether every point starts with projected-gradient steps, and not just
 *     those with no neighbour's support to start from
 */
public record Tuning(int tileRows, int batch, int handOver, boolean firstOrderAlways) {

  public static final Tuning DEFAULT = new Tuning(256, 10, 12, false);
}

package dev.hyperhull.tuning;

import static dev.hyperhull.tuning.RouteTuning.FILTER_DIMENSIONS;
import static dev.hyperhull.tuning.RouteTuning.MANY_DIMENSIONS;

/** The numbers that a tuning profile can set, with their keys in its file. */
public enum Setting {
  /** The rows that are whitened and filtered together. */
  TILE_ROWS("tileRows", 256, 16, 8192),
  /** The candidates that one scan adds to a reference set. */
  BATCH("batch", 10, 1, 64),
  /** The projected-gradient steps on a reference set before the active set takes over. */
  HAND_OVER("handOver", 12, 0, 10_000),
  /**
   * The vectors of a tile that meet four directions in registers: 2, 4, or 0 to go by the width.
   */
  GRAM_BLOCK("gramBlock", 0, 0, 4),
  /** The columns of a tile that stay in the L1 cache while directions go by. 96 take 24 KiB. */
  GRAM_COLUMNS("gramColumns", 96, 8, 4096),
  /**
   * The most points that share one scan. Each has matrices of its own, which should stay in the L2
   * cache.
   */
  SCAN_POINTS("scanPoints", 64, 1, 64),
  /** The most dimensions in which the interior filter runs. */
  FILTER_UP_TO("filterUpTo", FILTER_DIMENSIONS, 0, FILTER_DIMENSIONS),
  /** The fewest dimensions in which scans are shared. */
  SHARE_FROM("shareFrom", 7, 1, 4096),
  /** The fewest dimensions in which radial proofs are tried. */
  RADIAL_FROM("radialFrom", MANY_DIMENSIONS, 1, 4096),
  /** The fewest dimensions in which batched gradient steps are tried. */
  GRADIENT_FROM("gradientFrom", MANY_DIMENSIONS, 1, 4096);

  private final String key;
  private final int usual;
  private final int least;
  private final int greatest;

  Setting(String key, int usual, int least, int greatest) {
    this.key = key;
    this.usual = usual;
    this.least = least;
    this.greatest = greatest;
  }

  /** The setting that has a key. */
  public static Setting named(String key) {
    for (Setting setting : values()) {
      if (setting.key.equals(key)) {
        return setting;
      }
    }
    throw new IllegalArgumentException("a profile has no number named '" + key + "'");
  }

  public String key() {
    return key;
  }

  /** The built-in value. */
  public int usual() {
    return usual;
  }

  int checked(int value) {
    if (this == GRAM_BLOCK && value != 0 && value != 2 && value != 4) {
      throw new IllegalArgumentException(key + " must be 0, 2 or 4, not " + value);
    }
    return within(key, value, least, greatest);
  }

  /** Returns a value that is in its range, and refuses any other by name. */
  public static int within(String name, int value, int least, int greatest) {
    if (value < least || value > greatest) {
      throw new IllegalArgumentException(
          name + " must be from " + least + " to " + greatest + ", not " + value);
    }
    return value;
  }
}

package dev.hyperhull;

/** The units in which a distance to a hull is measured and minimised. */
public enum Units {
  /** The input's own. */
  INPUT,
  /** Each column divided by its range in the hull's rows; a constant column is left as it is. */
  RANGE
}

package dev.hyperhull.analysis.score;

/** Whom a row is scored against. */
public enum Rivals {
  /** All rows of its own table. */
  ALL,
  /** Those without itself. */
  OTHERS,
  /** The rows of another table. */
  REFERENCE
}

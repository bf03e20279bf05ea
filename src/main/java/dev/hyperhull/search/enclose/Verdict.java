package dev.hyperhull.search.enclose;

/** What the quick stage can prove about a point. */
public enum Verdict {
  /** Along a direction, it beats every other point by more than the tolerance. */
  VERTEX,
  /** It lies deeper in the hull than the tolerance, so it cannot bear on any answer. */
  INSIDE,
  /** It is no exact vertex, but may lie so near one that it bears on whether that one stays. */
  SHALLOW,
  /** It lies within the tolerance of the hull of proven vertices. */
  COVERED,

  /** Float32 cannot tell. */
  UNSURE
}

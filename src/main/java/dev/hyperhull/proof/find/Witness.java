package dev.hyperhull.proof.find;

import dev.hyperhull.numeric.exact.Rational;

/** Why one row is or is not in an answer. Numbers refer to the input's own cells. */
public sealed interface Witness {
  /** The row equals an earlier one. */
  record Duplicate(int original) implements Witness {}

  /** The row is within the tolerance of this blend of vertices. */
  record Blend(int[] rows, Numbers weights) implements Witness {}

  /** The row beats every other vertex along this direction, which has an entry for each column. */
  record Direction(Numbers entries) implements Witness {}

  /** A vector in float64, or exact where float64 would not do. */
  sealed interface Numbers {}

  /** Float64 entries. */
  record Floats(double[] values) implements Numbers {}

  /** Exact entries. */
  record Fractions(Rational[] values) implements Numbers {}
}

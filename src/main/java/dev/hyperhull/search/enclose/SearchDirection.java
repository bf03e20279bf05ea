package dev.hyperhull.search.enclose;

import dev.hyperhull.numeric.kernel.Kernel;

/** A unit direction in which a point may be a vertex. Reused, so that no scan allocates. */
public final class SearchDirection {
  public final double[] direction;

  /** The point's position among the candidates, if it has one. */
  int position;

  /** The point's norm. */
  double norm;

  /** The point's score along the direction. */
  public double score;

  /** The score that a rival must exceed to bring the reference set's hull nearer to the point. */
  public double plane;

  /** The lead that a wide tolerance asks along the direction; 0 for a narrow one. */
  double wideLead;

  /** The same along the point's own vector, which is no unit. */
  double radialLead;

  SearchDirection(int dimension) {
    direction = new double[Kernel.pad(dimension + 1)];
  }
}

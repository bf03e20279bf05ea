package dev.hyperhull.search.index;

/**
 * One worker's search of a {@link RowTable} for the rows that may score above a floor, relative to
 * an origin. Each score kept is an upper bound, so an empty result is a proof. A solver needs to
 * know no more of a hull than this.
 */
public interface Scan {
  /** Stands for the row of a point that is not in the cloud. */
  int NO_ROW = -1;

  /** Prepares to fill {@code out} with the best rows other than {@code skipped}. */
  void aim(double[] towards, double[] from, double floor, int skipped, TopScores out);

  /** Runs the scan that was aimed. */
  void run(PositionSet selection);

  /** Aims and runs. */
  default void find(
      double[] towards,
      double[] from,
      double floor,
      int skipped,
      PositionSet selection,
      TopScores out) {
    aim(towards, from, floor, skipped, out);
    run(selection);
  }

  /**
   * Lets the scan that was aimed be content with any rows once its list is full. That is for
   * directions along which few rows tie, since the bounds of ties would crowd out the true rivals.
   */
  default void rankRoughly() {}

  /** As {@link #find}, with every score kept taken in float64. */
  default void findPrecisely(
      double[] towards,
      double[] from,
      double floor,
      int skipped,
      PositionSet selection,
      TopScores out) {
    find(towards, from, floor, skipped, selection, out);
  }

  long scans();

  long tilesScored();
}

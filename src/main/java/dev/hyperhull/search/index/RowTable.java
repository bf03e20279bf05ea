package dev.hyperhull.search.index;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.memory.RowLists;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a cloud in float64 coordinates, each at a <i>position</i>, with a way to scan them.
 */
public interface RowTable {
  Cloud cloud();

  int size();

  /** The most rows that it can come to hold. */
  default int capacity() {
    return size();
  }

  int row(int position);

  /** By position and then by axis. Shared, not to be changed. */
  double[] coordinates();

  default double coordinate(int position, int axis) {
    return coordinates()[position * cloud().dimension() + axis];
  }

  /** How far a coordinate lies from the middle of the rows, in units of their spread. */
  double standardised(int axis, double coordinate);

  /** That spread. */
  double unit(int axis);

  /** The positions, those furthest from the middle first. */
  default int[] outermostFirst() {
    return RowLists.byFalling(
        size(),
        position -> {
          double squares = 0;
          for (int axis = 0; axis < cloud().dimension(); axis++) {
            double offset = standardised(axis, coordinate(position, axis));
            squares += offset * offset;
          }
          return squares;
        });
  }

  /** The walls from which it measures heights, if it does. */
  default @Nullable Walls walls() {
    return null;
  }

  /** Every position. Shared, not to be changed. */
  PositionSet all();

  /** A new selection of no position. */
  PositionSet none();

  Scan newScan(Kernel kernel);
}

package dev.hyperhull.search.distance;

import dev.hyperhull.search.index.RowTable;
import java.util.Map;
import org.agrona.collections.Int2IntHashMap;

/** Lets the projectors on one index start from the supports that an earlier stage found. */
public final class SupportGuesses {
  private static final int ABSENT = -1;

  private final Map<Integer, int[]> supports;
  private final Int2IntHashMap positions = new Int2IntHashMap(ABSENT);

  /** Takes, by row, the rows of its support. */
  public SupportGuesses(Map<Integer, int[]> supports, RowTable index) {
    this.supports = supports;
    for (int position = 0; !supports.isEmpty() && position < index.size(); position++) {
      positions.put(index.row(position), position);
    }
  }

  /** Replaces a projector's guess, if the row that it is at has a support. */
  public void offerTo(HullDistance projector) {
    int[] rows = supports.getOrDefault(projector.self(), new int[0]);
    if (rows.length > 0) {
      projector.support().clear();
    }
    for (int row : rows) {
      int position = positions.get(row);
      if (position != ABSENT) {
        projector.support().add(position, 1.0 / rows.length);
      }
    }
  }
}

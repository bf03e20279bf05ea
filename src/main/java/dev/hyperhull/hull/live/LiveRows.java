package dev.hyperhull.hull.live;

import static dev.hyperhull.tuning.LiveTuning.LEAST_SPARE;
import static dev.hyperhull.tuning.LiveTuning.ROWS_PER_SPARE;

import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.Arrays;
import java.util.BitSet;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.Long2LongHashMap;

/**
 * The rows of a live hull, each in a <i>slot</i> with its id. A slot is written once and never used
 * again, so readers can share the arrays while the writer adds to them.
 *
 * <p>The first slots are in order of id and are found by bisection, which serves ids that are
 * times. From the first id that is out of order on, they are in a hash table.
 */
final class LiveRows {
  static final int NONE = -1;

  final HeapPoints points;
  final long[] ids;
  private final BitSet live;
  private final RangeTree ranges;
  private final Long2LongHashMap unordered = new Long2LongHashMap(NONE);
  private long leastUnordered = Long.MAX_VALUE;
  private int ordered;
  private int used;
  private int size;

  /** No slot before this one is live. */
  private int first;

  /** An empty table for this many rows and some more. */
  LiveRows(int columns, int rows) {
    int capacity = Math.addExact(rows, spare(rows));
    points = new HeapPoints(new double[HeapPoints.cellCount(capacity, columns)], columns);
    ids = new long[capacity];
    live = new BitSet(capacity);
    ranges = new RangeTree(points, live);
  }

  /** The room that a table of this many rows gets for more. */
  static int spare(int rows) {
    return Math.max(LEAST_SPARE, rows / ROWS_PER_SPARE);
  }

  /** A table of some of these slots, in their order, with room for more rows. */
  LiveRows copy(int[] slots, int more) {
    LiveRows copy = new LiveRows(points.columns(), Math.addExact(slots.length, more));
    for (int slot : slots) {
      System.arraycopy(
          points.cells(),
          slot * points.columns(),
          copy.points.cells(),
          copy.used * points.columns(),
          points.columns());
      copy.ids[copy.used++] = ids[slot];
    }
    copy.ordered = slots.length;
    copy.size = slots.length;
    copy.live.set(0, slots.length);
    copy.ranges.fill(slots.length);
    return copy;
  }

  int size() {
    return size;
  }

  /** The slots that have been written. */
  int used() {
    return used;
  }

  int capacity() {
    return ids.length;
  }

  /** The live slots from one on. */
  int[] liveFrom(int from) {
    int[] slots = new int[used - from];
    int count = 0;
    for (int slot = from; slot < used; slot++) {
      slots[count] = slot;
      count += live.get(slot) ? 1 : 0;
    }
    return count == slots.length ? slots : Arrays.copyOf(slots, count);
  }

  /**
   * The bounds of the live rows, of which there must be one. It is the same object until they
   * change.
   */
  BoundingBox bounds() {
    return ranges.bounds();
  }

  /** Gives the next slot, whose cells the caller has written, to an id that is not live. */
  int append(long id) {
    ids[used] = id;
    ordered += ordered == used && (used == 0 || id > ids[used - 1]) ? 1 : 0;
    revive(used++);
    return used - 1;
  }

  /** Makes a slot live, if it is not. */
  void revive(int slot) {
    if (!live.get(slot)) {
      if (slot >= ordered) {
        unordered.put(ids[slot], slot);
        leastUnordered = Math.min(leastUnordered, ids[slot]);
      }
      first = Math.min(first, slot);
      flip(slot, 1);
    }
  }

  /** Ends a slot's life, if it is live. */
  void remove(int slot) {
    if (live.get(slot)) {
      if (slot >= ordered) {
        unordered.remove(ids[slot]);
      }
      flip(slot, -1);
      while (first < used && !live.get(first)) {
        first++;
      }
    }
  }

  private void flip(int slot, int change) {
    live.set(slot, change > 0);
    size += change;
    ranges.touch(slot, change > 0);
  }

  /** The live slot of an id, or {@link #NONE}. */
  int slotOf(long id) {
    int slot = unordered.isEmpty() ? NONE : (int) unordered.get(id);
    if (slot != NONE || first >= ordered || id > ids[ordered - 1]) {
      return slot;
    }
    slot = id == ids[first] ? first : Arrays.binarySearch(ids, first, ordered, id);
    return slot >= 0 && live.get(slot) ? slot : NONE;
  }

  /** The live slots whose ids are below one. */
  int[] below(long id) {
    IntArrayList slots = new IntArrayList();
    int slot = live.nextSetBit(first);
    for (; slot >= 0 && slot < ordered && ids[slot] < id; slot = live.nextSetBit(slot + 1)) {
      slots.addInt(slot);
    }
    if (leastUnordered < id) {
      leastUnordered = Long.MAX_VALUE;
      for (slot = live.nextSetBit(ordered); slot >= 0; slot = live.nextSetBit(slot + 1)) {
        leastUnordered = Math.min(leastUnordered, ids[slot]);
        if (ids[slot] < id) {
          slots.addInt(slot);
        }
      }
    }
    return slots.toIntArray();
  }

  /** All live slots, in order of id. */
  int[] inOrder() {
    return inOrder(live);
  }

  /** Some live slots, in order of id. */
  int[] inOrder(BitSet some) {
    int[] slots = RowLists.of(some);
    int found = Arrays.binarySearch(slots, ordered);
    int head = found < 0 ? ~found : found;
    long[] tail = new long[slots.length - head];
    for (int i = 0; i < tail.length; i++) {
      tail[i] = ids[slots[head + i]];
    }
    Arrays.sort(tail);
    for (int to = slots.length - 1, rest = tail.length; rest > 0; to--) {
      slots[to] =
          head > 0 && ids[slots[head - 1]] > tail[rest - 1]
              ? slots[--head]
              : (int) unordered.get(tail[--rest]);
    }
    return slots;
  }

  /** Of the live rows that equal a slot's, that of the least id; {@link #NONE} if there is none. */
  int firstCopy(int of) {
    double[] cells = points.cells();
    int columns = points.columns();
    double cell = cells[of * columns];
    int best = NONE;
    for (int slot = first; slot < used; slot++) {
      if (cells[slot * columns] == cell
          && live.get(slot)
          && (best == NONE || ids[slot] < ids[best])
          && points.sameRow(slot, of)) {
        best = slot;
        slot = Math.max(slot, ordered - 1);
      }
    }
    return best;
  }

  /** About the bytes that it holds. The ranges take one for each cell. */
  long bytes() {
    return (Double.BYTES + 1L) * points.cells().length
        + Long.BYTES * (ids.length + 2L * unordered.capacity());
  }
}

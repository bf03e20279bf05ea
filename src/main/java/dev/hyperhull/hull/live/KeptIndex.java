package dev.hyperhull.hull.live;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.PositionSet;
import dev.hyperhull.search.index.RowIndex;
import org.agrona.collections.Int2IntHashMap;

/**
 * The index of the kept rows. It only grows, and a selection tells which of its positions count, so
 * readers scan it under a {@linkplain #frozen copy of that selection} while the writer goes on.
 */
final class KeptIndex {
  static final int ABSENT = -1;

  final WorkingScale working;
  final RowIndex rows;
  private final Int2IntHashMap positions;
  private PositionSet selected;
  private int size;

  /** The selection at the last commit, which is never changed. */
  private PositionSet committed;

  private int committedSize;

  /** An index of at least one slot. */
  KeptIndex(Points points, WorkingScale working, int[] slots, Workers workers) {
    this.working = working;
    int capacity = slots.length + LiveRows.spare(slots.length);
    rows = new RowIndex(new Cloud(points, working.scale()), slots, capacity, slots, workers);
    positions = new Int2IntHashMap(slots.length, 0.8f, ABSENT);
    for (int position = 0; position < slots.length; position++) {
      positions.put(rows.row(position), position);
    }
    selected = rows.all().copy();
    size = slots.length;
    commit();
  }

  int size() {
    return size;
  }

  /** Shared, not to be changed. */
  PositionSet selected() {
    return selected;
  }

  /** The position of a slot if it is selected, and else {@link #ABSENT}. */
  int position(int slot) {
    int position = positions.get(slot);
    return position != ABSENT && selected.contains(position) ? position : ABSENT;
  }

  int[] slots() {
    return rows.rows(selected);
  }

  /** This index with one more slot, or a new one if it is full. */
  KeptIndex with(int slot, Workers workers) {
    if (!positions.containsKey(slot)) {
      if (rows.size() == rows.capacity()) {
        int[] slots = RowLists.concat(slots(), new int[] {slot});
        return new KeptIndex(rows.cloud().points(), working, slots, workers);
      }
      rows.append(slot);
      positions.put(slot, rows.size() - 1);
    }
    writable().add(positions.get(slot));
    size++;
    return this;
  }

  void remove(int slot) {
    writable().remove(positions.get(slot));
    size--;
  }

  /** Whether so many rows have left that a new index would be much smaller. */
  boolean isSparse() {
    return rows.size() - size > 2 * LiveRows.spare(size);
  }

  boolean hasChanged() {
    return !selected.equals(committed);
  }

  private PositionSet writable() {
    selected = hasChanged() ? selected : selected.copy();
    return selected;
  }

  /** The rows that are selected now, at the tolerance of another scale, for any thread. */
  RowIndex frozen(Scale tolerance) {
    return rows.view(working.scale().withToleranceOf(tolerance), selected);
  }

  void commit() {
    committed = selected;
    committedSize = size;
  }

  void undo() {
    selected = committed;
    size = committedSize;
  }

  long bytes() {
    return rows.bytes() + 2L * Integer.BYTES * positions.capacity();
  }
}

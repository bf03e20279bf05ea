package dev.hyperhull.hull.live;

import dev.hyperhull.runtime.memory.HeapPoints;
import java.util.BitSet;
import org.agrona.collections.IntArrayList;

/**
 * The verdict on each slot, with a journal that can undo all since the last {@link #commit}.
 *
 * <p>A <i>kept</i> row is an outer one, and may have a direction along which it leads the other
 * kept rows. A <i>leaning</i> row lies within a small gap of a blend of others, its <i>support</i>.
 * A <i>loose</i> row was covered by a search, so it leans on all rows that this kept, which are the
 * <i>carriers</i>. Any other slot is <i>open</i>.
 *
 * <p>A row only ever starts to lean on kept rows, and these lean on none. So no chain of supports
 * is a circle, though a support may later be covered in its turn. Gaps add up along a chain. A
 * row's <i>load</i> bounds that sum for the chains that end at it, in the units of the {@link
 * WorkingScale}.
 */
final class Ledger {
  static final int OPEN = 0;
  static final int LEANING = 1;
  static final int LOOSE = 2;
  static final int KEPT = 3;

  /** A kept row that is a vertex at the whole tolerance. Any other is a near-tie. */
  static final int CLEAR = 1 << 2;

  /** A kept row that has a direction. */
  static final int AIMED = 1 << 3;

  /** A kept row that is waiting to be measured again. */
  static final int DOUBTED = 1 << 4;

  /** A kept row that an equal one has leaned on. */
  static final int COPIED = 1 << 5;

  private static final int KIND = 3;
  private static final int SIZE_SHIFT = 6;

  /**
   * A slot's words: its kind with marks and size, the rows that lean on it, its load, and its
   * witness.
   */
  private static final int LEANERS = 1;

  private static final int LOAD = 2;
  private static final int WITNESS = 3;

  /** A longer journal is not kept for the next change. */
  private static final int JOURNAL_WORDS = 1 << 10;

  private final int[] words;
  private final int stride;
  private final BitSet loose;
  private BitSet carriers;
  private BitSet committedCarriers;
  private IntArrayList journal = new IntArrayList();
  private int looseCount;
  private int nearTies;

  Ledger(int capacity, int columns) {
    stride = WITNESS + columns + 1;
    words = new int[HeapPoints.cellCount(capacity, stride)];
    loose = new BitSet(capacity);
    carriers = new BitSet(capacity);
    committedCarriers = carriers;
  }

  /** A ledger in which some slots are loose, and all others open. */
  static Ledger allLoose(int capacity, int columns, int[] slots) {
    Ledger ledger = new Ledger(capacity, columns);
    for (int slot : slots) {
      ledger.setHead(slot, LOOSE);
    }
    return ledger;
  }

  /**
   * The verdicts on some slots, which hold all supports, renumbered by their places in the list.
   */
  Ledger copy(int[] slots, int[] places, int capacity) {
    Ledger copy = new Ledger(capacity, stride - WITNESS - 1);
    for (int place = 0; place < slots.length; place++) {
      int slot = slots[place];
      System.arraycopy(words, slot * stride + 1, copy.words, place * stride + 1, stride - 1);
      copy.setHead(place, words[slot * stride]);
      for (int i = 0, size = supportSize(slot); i < size; i++) {
        copy.words[place * stride + WITNESS + i] = places[support(slot, i)];
      }
      if (carries(slot)) {
        copy.carriers.set(place);
      }
    }
    return copy;
  }

  int kind(int slot) {
    return words[slot * stride] & KIND;
  }

  /** The marks of a kept row. */
  int marks(int slot) {
    return words[slot * stride] & ~KIND;
  }

  boolean has(int slot, int mark) {
    return (words[slot * stride] & mark) != 0;
  }

  /** The size of a leaning row's support, or of an open row's last one. */
  int supportSize(int slot) {
    return words[slot * stride] >>> SIZE_SHIFT;
  }

  int support(int slot, int index) {
    return words[slot * stride + WITNESS + index];
  }

  /** An entry of a kept row's direction, which has length 1 in tolerance units. */
  float direction(int slot, int axis) {
    return Float.intBitsToFloat(words[slot * stride + WITNESS + axis]);
  }

  /** How many supports a row is in. */
  int leaners(int slot) {
    return words[slot * stride + LEANERS];
  }

  boolean carries(int slot) {
    return looseCount > 0 && carriers.get(slot);
  }

  double load(int slot) {
    return leaners(slot) > 0 || carries(slot)
        ? Float.intBitsToFloat(words[slot * stride + LOAD])
        : 0;
  }

  /** Shared, not to be changed. */
  BitSet loose() {
    return loose;
  }

  int looseCount() {
    return looseCount;
  }

  /** The kept rows that are not {@link #CLEAR}. */
  int nearTies() {
    return nearTies;
  }

  /** Takes a row's verdict back. Its support stays as a guess at the next one. */
  void open(int slot) {
    int size = kind(slot) == LEANING ? supportSize(slot) : 0;
    for (int i = 0; i < size; i++) {
      addLeaners(support(slot, i), -1);
    }
    if (kind(slot) != OPEN) {
      changeHead(slot, size << SIZE_SHIFT);
    }
  }

  void keep(int slot, int marks) {
    open(slot);
    changeHead(slot, KEPT | marks);
  }

  void mark(int slot, int on, int off) {
    changeHead(slot, (words[slot * stride] | on) & ~off);
  }

  void setDirection(int slot, int axis, float entry) {
    set(slot * stride + WITNESS + axis, Float.floatToRawIntBits(entry));
  }

  void loosen(int slot) {
    if (kind(slot) != LOOSE) {
      open(slot);
      changeHead(slot, LOOSE);
    }
  }

  /** Leans a row on kept ones, and passes this load on to them. */
  void lean(int slot, int[] support, int size, double load) {
    open(slot);
    for (int i = 0; i < size; i++) {
      setLoad(support[i], Math.max(load(support[i]), load));
      addLeaners(support[i], 1);
      set(slot * stride + WITNESS + i, support[i]);
    }
    changeHead(slot, LEANING | size << SIZE_SHIFT);
  }

  /** Stores a load, rounded up. */
  void setLoad(int slot, double load) {
    float rounded = (float) load;
    set(
        slot * stride + LOAD,
        Float.floatToRawIntBits(rounded < load ? Math.nextUp(rounded) : rounded));
  }

  private void addLeaners(int slot, int count) {
    set(slot * stride + LEANERS, leaners(slot) + count);
  }

  /** Makes carriers of some rows, beside the old ones or in their place. */
  void carry(int[] slots, boolean beside) {
    carriers = beside ? (BitSet) carriers.clone() : new BitSet();
    for (int slot : slots) {
      carriers.set(slot);
    }
  }

  /** Moves all that leans on a row to an equal one. */
  void pass(int from, int to, int used) {
    setLoad(to, Math.max(load(from), load(to)));
    if (carries(from)) {
      // One carrier too many does no harm, so this need not be undone.
      carriers.set(to);
    }
    int count = leaners(from);
    addLeaners(from, -count);
    addLeaners(to, count);
    for (int slot = 0; count > 0 && slot < used; slot++) {
      for (int i = 0, size = kind(slot) == LEANING ? supportSize(slot) : 0; i < size; i++) {
        if (support(slot, i) == from) {
          set(slot * stride + WITNESS + i, to);
          count--;
        }
      }
    }
  }

  /**
   * Opens the rows that lean on any of some others, and lists them. One pass over all supports
   * costs less than lists of leaners would take to keep, since few rows have any.
   */
  void openLeaners(int[] slots, int used, IntArrayList opened) {
    BitSet targets = new BitSet();
    int least = Integer.MAX_VALUE;
    for (int slot : slots) {
      if (leaners(slot) > 0) {
        targets.set(slot);
        least = Math.min(least, slot);
      }
    }
    int span = targets.length() - least;
    for (int slot = 0; span > 0 && slot < used; slot++) {
      if (kind(slot) == LEANING && leansOn(slot, targets, least, span)) {
        open(slot);
        opened.addInt(slot);
      }
    }
  }

  private boolean leansOn(int slot, BitSet targets, int least, int span) {
    for (int at = slot * stride + WITNESS, end = at + supportSize(slot); at < end; at++) {
      if (Integer.compareUnsigned(words[at] - least, span) < 0 && targets.get(words[at])) {
        return true;
      }
    }
    return false;
  }

  private void set(int at, int word) {
    if (words[at] != word) {
      journal.addInt(at);
      journal.addInt(words[at]);
      words[at] = word;
    }
  }

  /** The journal has the complement of the slot for the place of its first word. */
  private void changeHead(int slot, int head) {
    journal.addInt(~slot);
    journal.addInt(words[slot * stride]);
    setHead(slot, head);
  }

  private void setHead(int slot, int head) {
    tally(slot, -1);
    words[slot * stride] = head;
    tally(slot, 1);
  }

  private void tally(int slot, int change) {
    if (kind(slot) == LOOSE) {
      looseCount += change;
      loose.set(slot, change > 0);
    } else if (kind(slot) == KEPT && !has(slot, CLEAR)) {
      nearTies += change;
    }
  }

  void commit() {
    committedCarriers = carriers;
    boolean isLong = journal.size() > JOURNAL_WORDS;
    journal.clear();
    journal = isLong ? new IntArrayList() : journal;
  }

  void undo() {
    for (int entry = (journal.size() & ~1) - 2; entry >= 0; entry -= 2) {
      int at = journal.getInt(entry);
      if (at < 0) {
        setHead(~at, journal.getInt(entry + 1));
      } else {
        words[at] = journal.getInt(entry + 1);
      }
    }
    carriers = committedCarriers;
    commit();
  }

  long bytes() {
    return (long) Integer.BYTES * words.length;
  }
}

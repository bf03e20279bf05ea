package dev.hyperhull.hull.live;

import dev.hyperhull.runtime.parallel.Workers;
import org.jspecify.annotations.Nullable;

/** The ledger and the index of at least one row, which change together or not at all. */
final class Verdicts {
  final LiveRows rows;
  final Ledger ledger;
  KeptIndex index;

  /** No row is further than this from the hull of the kept ones, in working units. */
  double worstGap;

  private KeptIndex committedIndex;
  private double committedGap;
  private @Nullable Judge judge;
  private Runnable checkpoint = () -> {};

  Verdicts(LiveRows rows, Ledger ledger, KeptIndex index, double worstGap) {
    this.rows = rows;
    this.ledger = ledger;
    this.index = index;
    this.worstGap = worstGap;
    committedIndex = index;
    committedGap = worstGap;
  }

  /** The same verdicts on a table that holds these slots, which are all that are live. */
  Verdicts copy(int[] slots, LiveRows table, Workers workers) {
    int[] places = new int[rows.used()];
    for (int place = 0; place < slots.length; place++) {
      places[slots[place]] = place;
    }
    int[] kept = index.slots();
    for (int i = 0; i < kept.length; i++) {
      kept[i] = places[kept[i]];
    }
    return new Verdicts(
        table,
        ledger.copy(slots, places, table.capacity()),
        new KeptIndex(table.points, index.working, kept, workers),
        worstGap);
  }

  /** Has the judge stop at these checkpoints from now on. */
  void stopAt(Runnable others) {
    checkpoint = others;
  }

  /** The judge of the index as it is now. */
  Judge judge(Workers workers) {
    if (judge == null || !judge.index.equals(index) || !judge.kernel.equals(workers.kernel())) {
      judge = new Judge(index, ledger, workers.kernel(), () -> checkpoint.run());
    }
    return judge;
  }

  void keep(int slot, int marks, Workers workers) {
    if (ledger.kind(slot) != Ledger.KEPT) {
      index = index.with(slot, workers);
    }
    ledger.keep(slot, marks);
  }

  /** Takes back the verdict on a row, whatever it was. */
  void open(int slot) {
    if (ledger.kind(slot) == Ledger.KEPT) {
      index.remove(slot);
    }
    ledger.open(slot);
  }

  /** Leans a row on some kept ones, with the sum of the gaps up to them. */
  void lean(int slot, int[] support, int size, double load) {
    open(slot);
    ledger.lean(slot, support, size, load);
    worstGap = Math.max(worstGap, load);
  }

  /** Whether the kept rows or the worst gap differ from those at the last commit. */
  boolean hasChanged() {
    return !index.equals(committedIndex) || index.hasChanged() || worstGap != committedGap;
  }

  void commit() {
    index.commit();
    committedIndex = index;
    committedGap = worstGap;
    ledger.commit();
  }

  void undo() {
    index = committedIndex;
    index.undo();
    worstGap = committedGap;
    ledger.undo();
  }

  /** About the bytes that all tables hold. */
  long bytes() {
    return rows.bytes() + ledger.bytes() + index.bytes();
  }
}

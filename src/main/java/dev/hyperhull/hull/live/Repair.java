package dev.hyperhull.hull.live;

import static dev.hyperhull.hull.live.Ledger.AIMED;
import static dev.hyperhull.hull.live.Ledger.CLEAR;
import static dev.hyperhull.hull.live.Ledger.COPIED;
import static dev.hyperhull.hull.live.Ledger.DOUBTED;
import static dev.hyperhull.hull.live.Ledger.KEPT;
import static dev.hyperhull.tuning.LiveTuning.PASSED_ROWS_PER_QUERY;

import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import org.agrona.collections.IntArrayList;

/**
 * Brings the verdicts up to date after a small change, with one query for each row that it touches.
 * Those are the new rows, the rows that leaned on one that has gone, and the kept rows that do not
 * lead a newly kept one.
 */
final class Repair {
  private final Verdicts verdicts;
  private final Ledger ledger;
  private final LiveRows rows;
  private final Workers workers;
  private final double gapLimit;
  private final IntArrayList open = new IntArrayList();
  private final IntArrayList doubted = new IntArrayList();

  /** The queries that are left of the budget. */
  private long left;

  private Repair(Verdicts verdicts, long budget, Workers workers) {
    this.verdicts = verdicts;
    this.workers = workers;
    ledger = verdicts.ledger;
    rows = verdicts.rows;
    gapLimit = verdicts.index.working.gapLimit();
    left = budget;
  }

  /**
   * Returns false, with the verdicts half done, once it is plain that a budget of queries will not
   * do.
   */
  static boolean run(Verdicts verdicts, Edit edit, long budget, Workers workers) {
    return new Repair(verdicts, budget, workers).run(edit);
  }

  private boolean run(Edit edit) {
    boolean leanedOn = false;
    for (int slot : edit.gone()) {
      leanedOn |= ledger.leaners(slot) > 0 || ledger.carries(slot);
    }
    int[] needed = leanedOn ? RowLists.at(edit.gone(), i -> !passToCopy(edit.gone()[i])) : null;
    for (int slot : edit.gone()) {
      verdicts.open(slot);
    }
    if (needed != null) {
      release(needed);
    }
    for (int slot : edit.fresh()) {
      open.addInt(slot);
    }
    for (; open.size() + doubted.size() <= left; left--) {
      if (open.isEmpty() && doubted.isEmpty()) {
        return true;
      }
      boolean again = open.isEmpty();
      IntArrayList queue = again ? doubted : open;
      int slot = queue.removeAt(queue.size() - 1);
      if (again ? ledger.has(slot, DOUBTED) : ledger.kind(slot) == Ledger.OPEN) {
        settle(slot);
      }
    }
    return false;
  }

  /**
   * Lets the first copy of a kept row that has gone take its place, so that nothing is reopened.
   */
  private boolean passToCopy(int slot) {
    if (ledger.kind(slot) != KEPT
        || !(ledger.has(slot, COPIED) || ledger.carries(slot))
        || left < 0) {
      return false;
    }
    left -= rows.used() / PASSED_ROWS_PER_QUERY;
    int copy = rows.firstCopy(slot);
    if (copy != LiveRows.NONE) {
      succeed(slot, copy);
      ledger.pass(slot, copy, rows.used());
    }
    return copy != LiveRows.NONE;
  }

  /** Keeps a row with the marks and the direction of an equal one. */
  private void succeed(int kept, int copy) {
    verdicts.keep(copy, ledger.marks(kept) | COPIED, workers);
    for (int axis = 0; axis < verdicts.index.working.scale().dimension(); axis++) {
      ledger.setDirection(copy, axis, ledger.direction(kept, axis));
    }
    if (ledger.has(copy, DOUBTED)) {
      doubted.addInt(copy);
    }
  }

  /** Opens all rows that lean on some others. */
  private void release(int[] slots) {
    boolean carried = false;
    long leaners = 0;
    for (int slot : slots) {
      carried |= ledger.carries(slot);
      leaners = Math.max(leaners, ledger.leaners(slot));
    }
    if (leaners + (carried ? ledger.looseCount() : 0) > left) {
      left = -1;
      return;
    }
    for (int slot : carried ? RowLists.of(ledger.loose()) : new int[0]) {
      ledger.open(slot);
      open.addInt(slot);
    }
    ledger.openLeaners(slots, rows.used(), open);
  }

  private void settle(int slot) {
    boolean wasKept = ledger.kind(slot) == KEPT;
    int copied = wasKept ? ledger.marks(slot) & COPIED : 0;
    if (verdicts.index.size() == (wasKept ? 1 : 0)) {
      verdicts.keep(slot, CLEAR | copied, workers);
      return;
    }
    Judge judge = verdicts.judge(workers);
    if (!wasKept && judge.walksTo(slot, gapLimit)) {
      cover(slot, judge);
      return;
    }
    judge.take(slot);
    boolean clear = !judge.within(1);
    if (!clear && (judge.gap() <= gapLimit || judge.within(gapLimit))) {
      cover(slot, judge);
      return;
    }
    verdicts.keep(slot, (clear ? CLEAR : 0) | copied, workers);
    judge.aim(slot);
    if (!wasKept) {
      left--;
      verdicts.judge(workers).forChallenged(slot, this::doubt);
    }
  }

  private void doubt(int slot) {
    if (!ledger.has(slot, DOUBTED)) {
      ledger.mark(slot, DOUBTED, AIMED);
      doubted.addInt(slot);
    }
  }

  /**
   * A row that equals a vertex has that in its support, since no blend of the others comes near.
   */
  private void cover(int slot, Judge judge) {
    for (int i = 0; i < judge.supportSize; i++) {
      int kept = judge.support[i];
      if (rows.points.sameRow(slot, kept)) {
        boolean first = rows.ids[slot] < rows.ids[kept];
        if (first) {
          succeed(kept, slot);
        } else {
          ledger.mark(kept, COPIED, 0);
        }
        int later = first ? kept : slot;
        verdicts.lean(later, new int[] {first ? slot : kept}, 1, ledger.load(later));
        return;
      }
    }
    if (ledger.load(slot) + judge.gap() > gapLimit) {
      left -= rows.used() / PASSED_ROWS_PER_QUERY;
      release(new int[] {slot});
    }
    verdicts.lean(slot, judge.support, judge.supportSize, ledger.load(slot) + judge.gap());
  }
}

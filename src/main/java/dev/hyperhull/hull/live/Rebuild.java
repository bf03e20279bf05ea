package dev.hyperhull.hull.live;

import static dev.hyperhull.hull.live.Ledger.AIMED;
import static dev.hyperhull.hull.live.Ledger.CLEAR;
import static dev.hyperhull.hull.live.Ledger.COPIED;
import static dev.hyperhull.hull.live.Ledger.KEPT;
import static dev.hyperhull.tuning.LiveTuning.TESTED_RIVALS;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.hull.snapshot.RetainedRows;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Goal;
import java.util.Arrays;
import java.util.BitSet;
import org.agrona.collections.IntArrayList;

/**
 * Brings the verdicts up to date after a large change, by one search of the kept rows and the open
 * ones. Those that it covers are left loose.
 *
 * @param own the scale of the rows that are live now
 */
record Rebuild(LiveRows rows, Scale own, Goal goal, VertexSearch search) {
  /**
   * What a search of some slots found.
   *
   * @param clear by place in {@code kept}, whether that row is a vertex at the whole tolerance
   * @param gap how far the others lie from the kept ones, in the working scale's units
   */
  private record Found(int[] slots, int[] kept, BitSet clear, double gap) {}

  /** The verdicts on all rows, from no earlier ones. */
  Verdicts all(WorkingScale working) {
    Found found = find(rows.inOrder(), working);
    KeptIndex index = new KeptIndex(rows.points, working, found.kept, search.workers());
    Ledger ledger = Ledger.allLoose(rows.capacity(), rows.points.columns(), found.slots);
    for (int i = 0; i < found.kept.length; i++) {
      ledger.keep(found.kept[i], found.clear.get(i) ? CLEAR : 0);
      ledger.setLoad(found.kept[i], found.gap);
    }
    ledger.carry(found.kept, false);
    return new Verdicts(rows, ledger, index, found.gap);
  }

  /** Searches no row whose verdict still stands. Returns the same verdicts, or new ones. */
  Verdicts after(Verdicts verdicts, Edit edit) {
    WorkingScale old = verdicts.index.working;
    WorkingScale working = old.fits(own) ? old : WorkingScale.around(own.bounds(), goal);
    if (!old.scale().hasAxesOf(own)) {
      return all(working);
    }
    Ledger ledger = verdicts.ledger;
    boolean loosened = Arrays.stream(edit.gone()).anyMatch(ledger::carries);
    int before = rows.size() + edit.gone().length - edit.fresh().length;
    boolean noneLeans = verdicts.index.size() + ledger.looseCount() == before;
    if (loosened && noneLeans && edit.gone().length > TESTED_RIVALS) {
      return all(working);
    }
    boolean stillLoose = !loosened && ledger.looseCount() > 0;
    double stretch =
        working.equals(old) ? 1 : Math.nextUp(old.scale().timesToleranceOf(working.scale()));
    Found found = find(open(verdicts, edit, loosened), working);
    double load = 0;
    for (int slot : found.slots) {
      load = Math.max(load, stretched(ledger.load(slot), stretch));
    }
    double worst = Math.max(stretched(verdicts.worstGap, stretch), load + found.gap);
    if (worst > working.gapLimit()) {
      return all(working);
    }
    for (int slot = 0; stretch != 1 && slot < rows.used(); slot++) {
      ledger.setLoad(slot, stretched(ledger.load(slot), stretch));
    }
    verdicts.worstGap = worst;
    verdicts.index = new KeptIndex(rows.points, working, found.kept, search.workers());
    record(verdicts, found, working.equals(old));
    for (int slot : found.kept) {
      ledger.setLoad(slot, load + found.gap);
    }
    ledger.carry(found.kept, stillLoose);
    return verdicts;
  }

  /**
   * A gap in units that are this many times smaller, which may be more than float64 counts. A gap
   * of 0 may stand for one whose square underflowed, so none is taken to be less than 2^-500.
   */
  private static double stretched(double gap, double stretch) {
    return stretch == 1 ? gap : stretch * Math.max(gap, 0x1p-500);
  }

  /** Takes out the rows that have gone, and returns the slots that are to be searched. */
  private int[] open(Verdicts verdicts, Edit edit, boolean loosened) {
    for (int slot : edit.gone()) {
      verdicts.open(slot);
    }
    IntArrayList leaners = new IntArrayList();
    verdicts.ledger.openLeaners(edit.gone(), rows.used(), leaners);
    BitSet slots =
        RowLists.asSet(RowLists.concat(verdicts.index.slots(), leaners.toIntArray(), edit.fresh()));
    if (loosened) {
      slots.or(verdicts.ledger.loose());
    }
    return rows.inOrder(slots);
  }

  /** The slots are in order of id, so the least stands for equal rows. */
  private Found find(int[] slots, WorkingScale working) {
    RetainedRows.Step step =
        RetainedRows.first(
            new RowSubset(rows.points, slots),
            row -> slots[row],
            own.bounds(),
            goal.fine(),
            search);
    return new Found(
        slots,
        Arrays.stream(step.kept().numbers()).mapToInt(Math::toIntExact).toArray(),
        RowLists.asSet(step.answer().vertices()),
        step.kept().spent() * own.timesToleranceOf(working.scale()));
  }

  /** A row that stays kept keeps its direction, if that leads the few that are newly kept. */
  private void record(Verdicts verdicts, Found found, boolean sameScale) {
    Ledger ledger = verdicts.ledger;
    int[] rivals = RowLists.at(found.kept, i -> ledger.kind(found.kept[i]) != KEPT);
    int lasting = sameScale && rivals.length <= TESTED_RIVALS ? AIMED | COPIED : COPIED;
    BitSet kept = RowLists.asSet(found.kept);
    for (int slot : found.slots) {
      if (!kept.get(slot)) {
        ledger.loosen(slot);
      }
    }
    for (int i = 0; i < found.kept.length; i++) {
      int marks = ledger.kind(found.kept[i]) == KEPT ? ledger.marks(found.kept[i]) & lasting : 0;
      ledger.keep(found.kept[i], marks | (found.clear.get(i) ? CLEAR : 0));
    }
    for (int i = 0; (lasting & AIMED) != 0 && i < rivals.length; i++) {
      verdicts
          .judge(search.workers())
          .forChallenged(rivals[i], slot -> ledger.mark(slot, 0, AIMED));
    }
  }
}

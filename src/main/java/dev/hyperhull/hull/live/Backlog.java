package dev.hyperhull.hull.live;

import dev.hyperhull.runtime.parallel.Workers;
import java.util.BitSet;

/**
 * Finds the witnesses that a search has not left: directions for kept rows, and supports for loose
 * ones. That changes no answer, so each is committed at once and outlasts a timeout.
 */
final class Backlog {
  private Backlog() {}

  /** Takes up to this many queries for each kind, and returns whether it found any witness. */
  static boolean work(Verdicts verdicts, long budget, Workers workers) {
    boolean aimed = aim(verdicts, budget, workers);
    return lean(verdicts, budget, workers) || aimed;
  }

  private static boolean aim(Verdicts verdicts, long budget, Workers workers) {
    Judge judge = verdicts.judge(workers);
    int[] kept = verdicts.index.slots();
    long left = kept.length > 1 ? budget : 0;
    boolean found = false;
    for (int i = 0; i < kept.length && left > 0; i++) {
      if (!verdicts.ledger.has(kept[i], Ledger.AIMED)) {
        left--;
        judge.take(kept[i]);
        if (!judge.within(1) || !judge.within(verdicts.index.working.gapLimit())) {
          judge.aim(kept[i]);
          verdicts.commit();
          found = true;
        }
      }
    }
    return found;
  }

  /** The latest rows come first, since in a window they stay longest. */
  private static boolean lean(Verdicts verdicts, long budget, Workers workers) {
    Judge judge = verdicts.judge(workers);
    Ledger ledger = verdicts.ledger;
    BitSet loose = ledger.loose();
    int before = ledger.looseCount();
    long left = budget;
    for (int slot = loose.length() - 1;
        slot >= 0 && left-- > 0;
        slot = loose.previousSetBit(slot - 1)) {
      double load = ledger.load(slot);
      double limit = verdicts.index.working.gapLimit() - load;
      if (limit > 0 && (judge.walksTo(slot, limit) || judge.take(slot).within(limit))) {
        for (int i = 0; i < judge.supportSize; i++) {
          if (verdicts.rows.points.sameRow(slot, judge.support[i])) {
            ledger.mark(judge.support[i], Ledger.COPIED, 0);
          }
        }
        verdicts.lean(slot, judge.support, judge.supportSize, load + judge.gap());
        verdicts.commit();
      }
    }
    return ledger.looseCount() < before;
  }
}

package dev.hyperhull.runtime.parallel;

import java.util.concurrent.atomic.LongAdder;

/** Counts of what a job did, added to by all its workers. */
public final class WorkCounters {
  public final LongAdder scans = new LongAdder();
  public final LongAdder tiles = new LongAdder();
  public final LongAdder gradientSteps = new LongAdder();
  public final LongAdder pivots = new LongAdder();
  public final LongAdder filteredRows = new LongAdder();
  public final LongAdder carefulRows = new LongAdder();
  public final LongAdder exactRows = new LongAdder();
}

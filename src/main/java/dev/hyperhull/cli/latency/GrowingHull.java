package dev.hyperhull.cli.latency;

import dev.hyperhull.Hull;
import dev.hyperhull.HullQuery;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;

/** A hull whose readers ask about the latest that the writer has published. */
final class GrowingHull implements Served {
  private final Hull first;
  private final ObjIntConsumer<HullQuery> ask;
  private final double[][] additions;
  private volatile Hull latest;

  /** Takes what makes one call, given its index, and the rows to add one at a time. */
  GrowingHull(Hull first, ObjIntConsumer<HullQuery> ask, double[][] additions) {
    this.first = first;
    this.ask = ask;
    this.additions = additions;
    latest = first;
  }

  @Override
  public void restart() {
    latest = first;
  }

  @Override
  public IntConsumer newReader() {
    return new Reader();
  }

  @Override
  public int steps() {
    return additions.length;
  }

  /**
   * After its last row the writer starts again from the first hull, so that the load stays alike.
   */
  @Override
  public void write(int step) {
    latest = (step == 0 ? first : latest).addRows(new double[][] {additions[step]}).prepare();
  }

  /** Takes a new workspace when it sees a new hull, and that time counts against its query. */
  private final class Reader implements IntConsumer {
    private Hull seen = latest;
    private HullQuery query = seen.newQuery();

    @Override
    public void accept(int call) {
      Hull now = latest;
      if (!now.equals(seen)) {
        seen = now;
        query = now.newQuery();
      }
      ask.accept(query, call);
    }
  }
}

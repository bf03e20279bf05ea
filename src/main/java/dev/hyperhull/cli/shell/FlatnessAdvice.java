package dev.hyperhull.cli.shell;

import dev.hyperhull.ProgressListener;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Says, once, which tolerance fits points that are almost flat. A search of such points can be
 * slow, so the advice comes as soon as the search has measured their shape.
 */
public final class FlatnessAdvice implements ProgressListener, Workers.Progress {
  /** The furthest row lies about this many standard deviations of rounding from the flat. */
  private static final double DEVIATIONS = 8;

  /** The decimal digits that float32 holds. */
  private static final int MOST_DIGITS = 6;

  private final Terminal terminal;
  private ProgressListener display = (_, _, _) -> {};
  private final AtomicBoolean given = new AtomicBoolean();

  public FlatnessAdvice(Terminal terminal) {
    this.terminal = terminal;
  }

  /** This as a search's listener, which passes all progress on to a display. */
  public ProgressListener before(ProgressListener next) {
    display = next;
    return this;
  }

  @Override
  public void onProgress(String stage, long done, long total) {
    display.onProgress(stage, done, total);
  }

  @Override
  public void report(String stage, long done, long total) {
    onProgress(stage, done, total);
  }

  @Override
  public void foundNearlyFlat(double spread) {
    give((int) Math.min(MOST_DIGITS, Math.floor(-Math.log10(DEVIATIONS * spread))));
  }

  /** Gives the advice for float32, unless some has been given. */
  public void give() {
    give(MOST_DIGITS);
  }

  private void give(int digits) {
    if (!given.getAndSet(true)) {
      terminal.say(
          "the points are almost flat, so their rounding may decide the answer; --tolerance 1e-"
              + digits
              + " ignores it, and --exact takes it as meant");
    }
  }
}

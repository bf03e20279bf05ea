package dev.hyperhull.runtime.parallel;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The reasons for which a call ends early, besides an interrupt.
 *
 * @param timeout counts from the start of each call
 * @param deadline a reading of {@link System#nanoTime}, which no change of the clock moves
 */
public record Stop(
    @Nullable Duration timeout, @Nullable BooleanSupplier cancelled, @Nullable Long deadline) {
  /** About 70 years, so that differences of readings do not overflow. */
  private static final long FURTHEST_NANOS = 1L << 61;

  /** The same with this deadline in the place of any other. */
  public Stop until(Instant end) {
    long left = TimeUnit.NANOSECONDS.convert(Duration.between(Instant.now(), end));
    return new Stop(timeout, cancelled, System.nanoTime() + Math.clamp(left, 0, FURTHEST_NANOS));
  }

  /** The same with the deadline of another, if that has one. */
  public Stop until(Stop other) {
    return other.deadline == null ? this : new Stop(timeout, cancelled, other.deadline);
  }

  public boolean hasReason() {
    return timeout != null || cancelled != null || deadline != null;
  }

  /** The time from which a call's timeout counts; the clock is only read if there is one. */
  public long startTime() {
    return timeout == null ? 0 : System.nanoTime();
  }

  /**
   * Throws if a call that started then is to stop; {@code late} makes the exception for the clock.
   */
  public void check(long start, Function<String, CancellationException> late) {
    if (cancelled != null && cancelled.getAsBoolean()) {
      throw new CancellationException("the job was cancelled");
    }
    if (timeout != null && System.nanoTime() - start >= TimeUnit.NANOSECONDS.convert(timeout)) {
      throw late.apply("the job passed its timeout of " + timeout);
    }
    if (deadline != null && System.nanoTime() - deadline >= 0) {
      throw late.apply("the job passed its deadline");
    }
  }
}

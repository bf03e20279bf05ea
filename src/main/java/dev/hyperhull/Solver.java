package dev.hyperhull;

import static dev.hyperhull.tuning.SolverTuning.UNTIL_STALLED;

import dev.hyperhull.tuning.Setting;
import dev.hyperhull.tuning.Tuning;
import java.util.Locale;

/** How a point is projected on its reference set. It changes the time, never the answer. */
public enum Solver {
  /** A few projected-gradient steps at each cold start, then the active set. */
  AUTO,
  /** Projected-gradient steps for every point until they stall, then the active set. */
  PROJECTED_GRADIENT,
  /** The active set alone. */
  ACTIVE_SET;

  /** Returns {@code auto}, {@code projected-gradient} or {@code active-set}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Tuning applyTo(Tuning base) {
    return switch (this) {
      case AUTO -> base;
      case PROJECTED_GRADIENT -> base.with(Setting.HAND_OVER, UNTIL_STALLED).withFirstOrderAlways();
      case ACTIVE_SET -> base.with(Setting.HAND_OVER, 0);
    };
  }
}

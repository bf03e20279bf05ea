package dev.hyperhull.tuning;

import java.util.EnumMap;

/**
 * A value for each {@link Setting}. They change the time of a search and never its answer.
 * Immutable.
 */
public final class Tuning {
  public static final Tuning DEFAULT = new Tuning(new EnumMap<>(Setting.class), false);

  private final EnumMap<Setting, Integer> chosen;
  private final boolean firstOrderAlways;

  private Tuning(EnumMap<Setting, Integer> chosen, boolean firstOrderAlways) {
    this.chosen = chosen;
    this.firstOrderAlways = firstOrderAlways;
  }

  public int get(Setting setting) {
    Integer value = chosen.get(setting);
    return value == null ? setting.usual() : value;
  }

  /** These settings with one changed. A value outside its range is refused by name. */
  public Tuning with(Setting setting, int value) {
    EnumMap<Setting, Integer> changed = new EnumMap<>(chosen);
    changed.put(setting, setting.checked(value));
    return new Tuning(changed, firstOrderAlways);
  }

  /**
   * Whether every point starts with projected-gradient steps, and not just those with no
   * neighbour's support to start from.
   */
  public boolean firstOrderAlways() {
    return firstOrderAlways;
  }

  public Tuning withFirstOrderAlways() {
    return new Tuning(chosen, true);
  }
}

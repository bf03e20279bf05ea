package dev.hyperhull.cli.tune;

import dev.hyperhull.TuningProfile;
import dev.hyperhull.cli.measure.Widths;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.tuning.RouteTuning;
import dev.hyperhull.tuning.Setting;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A setting that the search may change.
 *
 * @param values those that it tries, the nearest to the default first
 * @param effect what a value comes to on data of some dimension. Values with equal effects do the
 *     same work.
 */
record Knob(String key, List<String> values, BiFunction<Integer, String, Object> effect) {
  /** Up to here facets always find the hull, and the settings of the general engine have no say. */
  private static final int LOW = 3;

  /** All settings that are searched, in their order. */
  static List<Knob> all() {
    int cores = Runtime.getRuntime().availableProcessors();
    int many = RouteTuning.MANY_DIMENSIONS;
    return List.of(
        // Two widths cannot be timed fairly in one JVM, so the widest is only held against the own
        // width of a start.
        new Knob("kernel", List.of("auto"), (_, value) -> value),
        new Knob(
            Setting.GRAM_BLOCK.key(),
            List.of("0", "2", "4"),
            (dimension, value) -> dimension > RouteTuning.FEW_DIMENSIONS ? value : ""),
        of(
            Setting.FILTER_UP_TO,
            (dimension, value) -> dimension > LOW && dimension <= value ? 1 : 0,
            7,
            6,
            5,
            4),
        of(Setting.SHARE_FROM, Knob::reaches, 5, 9, 12),
        of(Setting.RADIAL_FROM, Knob::reaches, 14, 10, 32, 64),
        of(Setting.GRADIENT_FROM, Knob::reaches, 32, 64),
        of(
            Setting.GRAM_COLUMNS,
            (dimension, value) -> dimension >= many ? Math.min(dimension, value) : 0,
            48,
            192),
        of(
            Setting.SCAN_POINTS,
            (dimension, value) -> dimension > RouteTuning.FEW_DIMENSIONS ? value : 0,
            32,
            16),
        of(Setting.TILE_ROWS, (dimension, value) -> dimension > LOW ? value : 0, 64, 1024),
        of(Setting.BATCH, (dimension, value) -> dimension > LOW ? value : 0, 5, 20),
        // No other value has been seen to win, so the default is only held against that of a start.
        of(Setting.HAND_OVER, (dimension, value) -> dimension > LOW ? value : 0),
        // These come last, since early on the JIT takes a core.
        new Knob(
            "threads",
            Stream.of(cores, Math.max(1, cores / 2), Math.max(1, cores / 4))
                .map(String::valueOf)
                .toList(),
            (_, value) -> value));
  }

  private static Knob of(Setting setting, IntBinaryOperator effect, int... others) {
    return new Knob(
        setting.key(),
        IntStream.concat(IntStream.of(setting.usual()), IntStream.of(others))
            .mapToObj(Integer::toString)
            .toList(),
        (dimension, value) -> effect.applyAsInt(dimension, Integer.parseInt(value)));
  }

  private static int reaches(int dimension, int from) {
    return dimension > LOW && dimension >= from ? 1 : 0;
  }

  String valueIn(TuningProfile profile) {
    return Objects.requireNonNull(profile.settings().get(key));
  }

  /**
   * The profile's own value, and then each that makes another difference on data of these
   * dimensions.
   */
  List<String> choices(TuningProfile profile, List<Integer> dimensions) {
    Set<List<Object>> effects = new HashSet<>();
    return Stream.concat(Stream.of(valueIn(profile)), values.stream())
        .filter(
            value ->
                effects.add(
                    dimensions.stream()
                        .map(dimension -> effect.apply(dimension, meant(value, profile)))
                        .toList()))
        .toList();
  }

  /** The block 0 is one of the others, by the width. */
  private String meant(String value, TuningProfile profile) {
    if (!key.equals(Setting.GRAM_BLOCK.key())) {
      return value;
    }
    int bits = Widths.bits(profile.kernel());
    return bits == 0 ? "0" : value.equals("0") ? Integer.toString(Kernels.usualBlock(bits)) : value;
  }

  /** Whether some values differ on data of a dimension. */
  boolean bearsOn(int dimension, List<String> choices) {
    return choices.stream().map(value -> effect.apply(dimension, value)).distinct().count() > 1;
  }
}

package dev.hyperhull.cli.measure;

import dev.hyperhull.PointSet;
import java.util.Locale;
import java.util.stream.Stream;

/** A seeded cloud of one shape and size. */
public record CloudRecipe(CloudShape shape, int rows, int columns) {
  private static final int SOURCES_PER_COLUMN = 2;
  private static final int PARTS = 8;

  PointSet generate() {
    try (PointSet.Builder points = PointSet.builder(columns)) {
      Stream.generate(shape.rows(columns, 0, SOURCES_PER_COLUMN * columns, PARTS))
          .limit(rows)
          .forEach(points::add);
      return points.build();
    }
  }

  /** A name such as {@code gaussian-6d}. */
  String name() {
    return shape.name().toLowerCase(Locale.ROOT) + "-" + columns + "d";
  }
}

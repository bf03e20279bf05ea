package dev.hyperhull.cli.bench;

import dev.hyperhull.HullOptions;
import dev.hyperhull.HullResult;
import dev.hyperhull.HullSurface;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.cli.measure.Workload;
import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import dev.hyperhull.io.source.Refusal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The work that can be timed. */
enum Job {
  VERTICES,
  /** The vertices with a witness for each row, written as text and thrown away. */
  CERTIFY,
  FACETS,
  VOLUME,
  LAYERS,
  /** Reading the file. */
  LOAD;

  /** The keys that {@link Outcome#answer} may have. */
  static final List<String> ANSWERS = List.of("facets", "volume", "layers", "vertices");

  /**
   * What a run gave.
   *
   * @param digest a hash of the whole answer
   */
  record Outcome(Map<String, Number> answer, Map<String, Long> counters, int digest) {}

  /** One run. It leaves the reading of its result until the clock has stopped. */
  interface Task {
    Supplier<Outcome> run() throws IOException;
  }

  static Job parse(String name) {
    return Stream.of(values())
        .filter(job -> job.toString().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the job must be vertices, certify, facets, volume, layers or load, not "
                        + Refusal.quote(name)));
  }

  Task on(Workload input, HullOptions options, ReadOptions reading, int depth) {
    PointSet points = input.points();
    return switch (this) {
      case VERTICES -> () -> found(Hyperhull.vertices(points, options));
      case CERTIFY ->
          () -> found(Hyperhull.certify(points, options, OutputStream.nullOutputStream()));
      case FACETS ->
          () -> {
            HullSurface surface = Hyperhull.surface(points, options);
            return () ->
                counted("facets", surface.facetCount(), Arrays.hashCode(surface.vertices()));
          };
      case VOLUME ->
          () -> {
            double volume = Hyperhull.volume(points, options).volume();
            return () -> counted("volume", volume, 0);
          };
      case LAYERS ->
          () -> {
            int[] layers = Hyperhull.layers(points, depth, options);
            return () ->
                counted("layers", Arrays.stream(layers).max().orElse(0), Arrays.hashCode(layers));
          };
      case LOAD ->
          () -> {
            try (Table table = PointReader.read(Path.of(input.name()), reading)) {
              int rows = table.points().rows();
              return () -> new Outcome(Map.of(), Map.of(), rows);
            }
          };
    };
  }

  private static Supplier<Outcome> found(HullResult result) {
    return () ->
        new Outcome(
            Map.of("vertices", result.vertexCount()),
            result.counters(),
            Arrays.hashCode(result.vertices()));
  }

  private static Outcome counted(String key, Number value, int digest) {
    return new Outcome(Map.of(key, value), Map.of(), 31 * digest + value.hashCode());
  }

  /** The bytes that a run takes in: those of the file, or those of the points as float64. */
  long bytes(Workload input) throws IOException {
    if (this != LOAD) {
      return (long) Double.BYTES * input.points().rows() * input.points().columns();
    }
    try (Stream<Path> parts = Files.walk(Path.of(input.name()).toRealPath())) {
      return parts.filter(Files::isRegularFile).mapToLong(part -> part.toFile().length()).sum();
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

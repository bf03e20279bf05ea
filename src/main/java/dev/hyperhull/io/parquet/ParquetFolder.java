package dev.hyperhull.io.parquet;

import dev.hyperhull.io.source.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts of one table, as Spark, Dask and pyarrow leave them in a folder. */
public final class ParquetFolder {
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private ParquetFolder() {}

  /** The parts in the order of their names, where part 10 follows part 9. */
  public static List<Path> parts(Path folder, List<String> notes) throws IOException {
    if (Files.exists(folder.resolve("_delta_log"))
        || Files.exists(folder.resolve(".hoodie"))
        || Files.exists(folder.resolve("metadata/version-hint.text"))) {
      throw new Refusal(
          "it is a Delta, Hudi or Iceberg table, whose folder keeps deleted rows too; export it as"
              + " plain Parquet");
    }
    List<Path> parts;
    try (Stream<Path> files = Files.walk(folder, 8, FileVisitOption.FOLLOW_LINKS)) {
      parts =
          files
              .filter(file -> Files.isRegularFile(file) && isPart(folder.relativize(file)))
              .sorted(Comparator.comparing(ParquetFolder::sortKey))
              .toList();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    if (parts.isEmpty()) {
      throw new Refusal("it is a folder, and holds no Parquet parts");
    }
    boolean partitioned = folder.relativize(parts.getFirst()).getNameCount() > 1;
    notes.add(
        "read "
            + parts.size()
            + " Parquet "
            + (parts.size() == 1 ? "part" : "parts")
            + " in the order of their names"
            + (partitioned ? "; values in the names of folders are no columns" : ""));
    return parts;
  }

  /**
   * Names that start with a point or an underscore are the writer's own notes. Inner folders are
   * key=value.
   */
  private static boolean isPart(Path relative) {
    String path =
        IntStream.range(0, relative.getNameCount())
            .mapToObj(i -> relative.getName(i).toString())
            .collect(Collectors.joining("/"));
    return path.matches(
        "([^/._][^/]*=[^/]*/)*(?![._])([^/]*\\.(parquet|parq|pq)|part-[^/.]*|\\d+_\\d+)");
  }

  private static String sortKey(Path file) {
    return DIGITS
        .matcher(file.toString())
        .replaceAll(
            digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
  }
}

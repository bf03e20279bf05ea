package dev.hyperhull.cli.options;

import dev.hyperhull.HullOptions;
import dev.hyperhull.io.Table;
import dev.hyperhull.runtime.memory.RowLists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose which hull is wanted. */
public final class GoalOptions {
  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description =
          "How far a row left out may lie from the hull, as a share of each column's range."
              + " Default: 1e-12.")
  public @Nullable Double tolerance;

  @Option(
      names = "--minimize",
      paramLabel = "LIST",
      description = "Columns in which less is better: only the hull's low side counts there.")
  List<String> minimize = new ArrayList<>();

  @Option(
      names = "--maximize",
      paramLabel = "LIST",
      description = "Columns in which more is better: only the hull's high side counts there.")
  List<String> maximize = new ArrayList<>();

  /** Adds the option that needs no file's columns. */
  public HullOptions.Builder addTo(HullOptions.Builder builder) {
    return tolerance == null ? builder : builder.tolerance(tolerance);
  }

  /**
   * Adds the frontier's columns: those named as the table has them, and those that it has rays in.
   */
  public HullOptions resolve(HullOptions.Builder builder, Table table) throws IOException {
    return resolve(builder, table::pointColumns, table.rays());
  }

  public boolean isFrontier() {
    return !minimize.isEmpty() || !maximize.isEmpty();
  }

  /** Finds the columns that a list names. */
  interface Lookup {
    int[] columns(String list) throws IOException;
  }

  HullOptions resolve(HullOptions.Builder builder, Lookup lookup, int[] rays) throws IOException {
    return builder
        .minimize(columns(minimize, 1, lookup, rays))
        .maximize(columns(maximize, -1, lookup, rays))
        .build();
  }

  private static int[] columns(List<String> lists, int ray, Lookup lookup, int[] rays)
      throws IOException {
    int[] columns = new int[0];
    for (String list : lists) {
      columns = RowLists.concat(columns, lookup.columns(list));
    }
    return Arrays.stream(
            RowLists.concat(columns, RowLists.at(RowLists.upTo(rays.length), j -> rays[j] == ray)))
        .distinct()
        .toArray();
  }
}

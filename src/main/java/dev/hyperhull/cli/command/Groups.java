package dev.hyperhull.cli.command;

import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that makes one hull for each group of rows. */
final class Groups {
  @Option(
      names = "--by",
      paramLabel = "LIST",
      description = "Make one hull for each group of rows that agree in these columns.")
  List<String> by = new ArrayList<>();

  boolean isAsked() {
    return !by.isEmpty();
  }

  ReadOptions.Builder addTo(ReadOptions.Builder reading) {
    return isAsked() ? reading.labels(String.join(",", by)).keepCells(true) : reading;
  }

  /** The columns of a table that say which group a row is in. */
  int[] columns(Table table) throws IOException {
    return isAsked() ? table.headerColumns(String.join(",", by)) : new int[0];
  }

  Grouping of(Table table) throws IOException {
    return new Grouping(table, columns(table));
  }
}

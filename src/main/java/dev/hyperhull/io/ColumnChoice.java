package dev.hyperhull.io;

import dev.hyperhull.io.review.DefaultColumns;
import dev.hyperhull.io.source.ColumnList;
import dev.hyperhull.io.source.OneHotSource;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.RowSource;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.runtime.memory.RowLists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

/**
 * A source whose coordinates have been chosen.
 *
 * @param coordinates columns of the source's schema, in the order of the points' columns
 */
record ColumnChoice(RowSource source, Schema schema, int[] coordinates) {
  static ColumnChoice of(SourceOpener opened, ReadOptions options) throws IOException {
    SortedMap<Integer, List<String>> categories = null;
    if (options.oneHot != null && options.encodedLike == null) {
      // The columns must be known before the first row, so the categories take a pass of their own.
      try (SourceOpener first = opened.twin()) {
        RowSource source = first.open();
        int[] encoded = ColumnList.resolve(options.oneHot, source.schema());
        int[] others =
            RowLists.without(chosen(source, encoded, options, new ArrayList<>()), encoded);
        categories = OneHotSource.find(source, others, encoded);
      }
    }
    RowSource source = opened.open();
    if (categories == null) {
      categories =
          OneHotSource.like(
              options.encodedLike == null ? List.of() : options.encodedLike, source.schema());
    }
    int[] encoded = new int[categories.size()];
    int count = 0;
    for (int column : categories.keySet()) {
      encoded[count++] = column;
    }
    int[] chosen = chosen(source, encoded, options, opened.notes());
    source = count == 0 ? source : new OneHotSource(source, categories, opened.notes());
    Schema schema = source.choose(chosen, options.keepCells);
    if (options.columns == null) {
      return new ColumnChoice(source, schema, schema.from(chosen));
    }
    int[] named = ColumnList.resolve(options.columns, schema);
    int[] unnamed = RowLists.without(encoded, ColumnList.resolve(options.columns, schema.file()));
    return new ColumnChoice(source, schema, RowLists.concat(named, schema.from(unnamed)));
  }

  /** The file's columns that become coordinates, among which are always the encoded ones. */
  private static int[] chosen(
      RowSource source, int[] encoded, ReadOptions options, List<String> notes) throws Refusal {
    Schema file = source.schema();
    int[] labels = options.labels == null ? new int[0] : ColumnList.resolve(options.labels, file);
    int[] chosen;
    if (options.columns == null) {
      int[] numbers =
          DefaultColumns.of(file, RowLists.concat(labels, encoded), encoded.length > 0, notes);
      chosen =
          source.inOrder(
              encoded.length == 0 ? numbers : RowLists.sorted(RowLists.concat(numbers, encoded)));
    } else {
      int[] named = ColumnList.resolve(options.columns, file);
      chosen = RowLists.concat(named, RowLists.without(encoded, named));
    }
    if (RowLists.without(chosen, labels).length < chosen.length) {
      throw new Refusal("a column cannot be both a coordinate and a label");
    }
    return chosen;
  }
}

package dev.hyperhull.io.review;

import dev.hyperhull.io.source.ColumnList;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.Arrays;
import java.util.List;

/** Chooses the coordinates when the user names none, and says what it leaves out. */
public final class DefaultColumns {
  private DefaultColumns() {}

  /**
   * The columns of numbers. Where a file has vectors too, those are the points unless two or more
   * of the other columns could be.
   *
   * @param mayBeNone whether there are coordinates besides these
   */
  public static int[] of(Schema schema, int[] excluded, boolean mayBeNone, List<String> notes)
      throws Refusal {
    int[] numbers = RowLists.without(schema.columns(Schema.Kind.NUMBERS), excluded);
    int[] vectors = RowLists.without(schema.columns(Schema.Kind.VECTORS), excluded);
    long measures =
        vectors.length == 0
            ? 0
            : Arrays.stream(numbers)
                .filter(column -> !IdColumns.isNamedAsId(schema.names().get(column)))
                .count();
    int[] chosen = vectors.length > 0 && measures < 2 ? vectors : numbers;
    int[] geometries = RowLists.without(schema.columns(Schema.Kind.GEOMETRIES), excluded);
    if (chosen.length == 0) {
      chosen = geometries;
    } else if (geometries.length > 0) {
      notes.add(
          "warning: the geometries of "
              + schema.describe(geometries)
              + " are left out; "
              + ColumnList.option(new int[] {geometries[0]}, schema)
              + " takes their positions as the points");
    }
    if (chosen.length == 0 && !mayBeNone) {
      throw new Refusal(
          "it has no column of numbers; if some are stored as text or as an index, name them with"
              + " --columns");
    }
    int[] labels =
        RowLists.without(RowLists.upTo(schema.size()), RowLists.concat(chosen, excluded));
    if (labels.length > 0) {
      notes.add("taken as labels, not as coordinates: " + schema.describe(labels));
    }
    if (numbers.length > 0 && vectors.length > 0) {
      notes.add(
          measures < 2
              ? "the vectors are the points, as with "
                  + ColumnList.option(vectors, schema)
                  + "; "
                  + ColumnList.option(numbers, schema)
                  + " takes the other numbers"
              : "warning: the vectors of "
                  + schema.describe(vectors)
                  + " are left out; "
                  + ColumnList.option(vectors, schema)
                  + " takes them as the points");
    }
    return chosen;
  }
}

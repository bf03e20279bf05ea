package dev.hyperhull.io.table;

import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.source.SpreadSource;
import dev.hyperhull.io.text.NumberSpelling;
import dev.hyperhull.io.text.WktPositions;
import dev.hyperhull.runtime.memory.RowLists;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table with geometries in Well-Known Text. If their column is chosen, each position is a row.
 */
final class WktColumn extends SpreadSource {
  private static final String[] NO_POSITION = {};

  private final List<TableSample.Line> sample;
  private final List<String> notes;
  private int chosen = -1;
  private int width;
  private @Nullable WktPositions positions;
  private String[] position = NO_POSITION;
  private boolean warned;

  WktColumn(TableSource table, List<TableSample.Line> sample, List<String> notes) {
    super(table);
    this.sample = sample;
    this.notes = notes;
  }

  @Override
  public Schema choose(int[] coordinates, boolean labelsToo) throws IOException {
    int[] others = RowLists.without(coordinates, inner.schema().columns(Schema.Kind.GEOMETRIES));
    int[] geometries = RowLists.without(coordinates, others);
    if (geometries.length > 1) {
      throw new Refusal(
          "only one column of geometries can be the points; choose it with --columns");
    }
    chosen = geometries.length == 0 ? -1 : geometries[0];
    return spreadAll(inner.choose(others, labelsToo));
  }

  @Override
  protected List<String> spread(Schema of, int column) throws IOException {
    if (column != chosen) {
      return List.of();
    }
    for (int i = 0; width == 0 && i < sample.size(); i++) {
      TableSample.Line line = sample.get(i);
      String[] first =
          line.isNumber(column) ? open(line.cell(column), "line " + line.number()).next() : null;
      width = first == null ? 0 : first.length;
    }
    width = Math.max(2, width);
    String name = of.names().get(column);
    return IntStream.range(0, width)
        .mapToObj(axis -> name.isEmpty() ? name : name + "[" + axis + "]")
        .toList();
  }

  private WktPositions open(String cell, String place) {
    String where = place + ", " + inner.schema().describe(chosen);
    return new WktPositions(new StringReader(cell), cell.length(), _ -> where);
  }

  /** A cell with no position is one incomplete row. */
  @Override
  public boolean advance() throws IOException {
    String[] next = positions == null ? null : positions.next();
    if (next == null) {
      if (!inner.advance()) {
        return false;
      }
      String cell = chosen < 0 ? "" : inner.text(chosen);
      positions = WktPositions.isGeometry(cell) ? open(cell, place()) : null;
      next = positions == null ? null : positions.next();
      position = next == null ? new String[] {NumberSpelling.isNumber(cell) ? "" : cell} : next;
    } else {
      position = next;
    }
    if (chosen >= 0 && position.length > width && !warned) {
      warned = true;
      notes.add(
          "warning: "
              + place()
              + " has a height, which is left out since the first position has none");
    }
    return true;
  }

  @Override
  protected String entry(int innerColumn, int entry) {
    return entry < position.length ? position[entry] : "";
  }

  @Override
  protected double value(String entry) {
    return NumberSpelling.isPlain(entry) ? NumberSpelling.value(entry) : Double.NaN;
  }
}

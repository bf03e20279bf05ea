package dev.hyperhull.io;

import dev.hyperhull.PointSet;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Points read from a file, with the names and cells that came with them. Closing frees the points.
 */
public final class Table implements AutoCloseable {
  /** Joins a row's kept cells; one string a row takes a fraction of the memory of one a cell. */
  static final char JOINER = '\0';

  private final PointSet points;
  private final String source;
  private final Schema schema;
  private final int[] coordinates;
  private final List<String> kept;
  private final List<String> notes;

  Table(
      PointSet points,
      String source,
      Schema schema,
      int[] coordinates,
      List<String> kept,
      List<String> notes) {
    this.points = points;
    this.source = source;
    this.schema = schema;
    this.coordinates = coordinates;
    this.kept = kept;
    this.notes = notes;
  }

  /** Returns the coordinates. */
  public PointSet points() {
    return points;
  }

  /** Returns whether the file names its columns. */
  public boolean hasHeader() {
    return schema.header();
  }

  /** Returns the names of all the file's columns, labels included; empty where there is none. */
  public List<String> header() {
    return Collections.unmodifiableList(schema.names());
  }

  /** Returns, for each column of the points, its place in {@link #header} and {@link #cells}. */
  public int[] coordinateColumns() {
    return coordinates.clone();
  }

  /** Returns the names of the points' columns; empty where there is none. */
  public List<String> coordinateNames() {
    return Arrays.stream(coordinates).mapToObj(schema.names()::get).toList();
  }

  /**
   * Returns the columns of the points that a list such as {@link ReadOptions.Builder#columns} takes
   * names in the file.
   *
   * @throws InputException if one is unknown or is not a coordinate
   */
  public int[] pointColumns(String list) throws InputException {
    List<Integer> chosen = Arrays.stream(coordinates).boxed().toList();
    int[] columns = ColumnList.resolve(list, source, schema);
    for (int i = 0; i < columns.length; i++) {
      if (!chosen.contains(columns[i])) {
        throw new InputException(
            source, schema.describe(columns[i]) + " is not among the coordinates");
      }
      columns[i] = chosen.indexOf(columns[i]);
    }
    return columns;
  }

  /**
   * Returns what stands between a table's cells: a space for aligned text, a comma for other files.
   */
  public char separator() {
    return schema.separator();
  }

  /**
   * Returns a row's cells as the file has them.
   *
   * @throws IllegalStateException unless they were {@linkplain ReadOptions.Builder#keepCells kept}
   */
  public List<String> cells(int row) {
    if (kept.isEmpty()) {
      throw new IllegalStateException("the cells were not kept");
    }
    return List.of(kept.get(row).split(String.valueOf(JOINER), -1));
  }

  /** Returns what the user should know about how the file was read so far, one sentence each. */
  public List<String> notes() {
    return notes;
  }

  @Override
  public void close() {
    points.close();
  }
}

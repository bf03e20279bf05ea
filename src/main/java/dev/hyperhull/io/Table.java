package dev.hyperhull.io;

import dev.hyperhull.PointSet;
import dev.hyperhull.io.source.ColumnList;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.Schema;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Points read from a file, with the names and cells that came with them. Closing frees the points.
 */
public final class Table implements AutoCloseable {
  /**
   * Joins a row's kept cells and its place; one string a row takes a fraction of the memory of one
   * a cell.
   */
  static final char JOINER = '\0';

  private final PointSet points;
  private final String source;
  private final Schema schema;
  private final int[] coordinates;
  private final int[] rays;
  private final int[] emptyRows;
  private final List<String> kept;
  private final List<String> notes;

  Table(
      PointSet points,
      String source,
      Schema schema,
      int[] coordinates,
      int[] rays,
      int[] emptyRows,
      List<String> kept,
      List<String> notes) {
    this.points = points;
    this.source = source;
    this.schema = schema;
    this.coordinates = coordinates;
    this.rays = rays;
    this.emptyRows = emptyRows;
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
   * Returns, for each column of the points, the sign of the ray that the file gives along it, or 0.
   * Only a V-representation of a frontier has any: 1 is a column to minimize, and -1 one to
   * maximize. They are known once the reader has reached the end of the file.
   */
  public int[] rays() {
    return rays.clone();
  }

  /**
   * Returns, in order, the rows that take a number although the file has no point there, not even
   * an incomplete one: lines with no values where incomplete rows are skipped, rays, and totals.
   */
  public int[] emptyRows() {
    return emptyRows.clone();
  }

  /**
   * Returns the columns of the points that a list such as {@link ReadOptions.Builder#columns} takes
   * names in the file.
   *
   * @throws InputException if one is unknown or is not a coordinate
   */
  public int[] pointColumns(String list) throws InputException {
    try {
      return amongCoordinates(ColumnList.resolve(list, schema));
    } catch (Refusal refusal) {
      throw new InputException(source, refusal);
    }
  }

  private int[] amongCoordinates(int[] columns) throws Refusal {
    List<Integer> chosen = Arrays.stream(coordinates).boxed().toList();
    for (int i = 0; i < columns.length; i++) {
      if (!chosen.contains(columns[i])) {
        throw new Refusal(schema.describe(columns[i]) + " is not among the coordinates");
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
    return parts(row).subList(0, schema.size());
  }

  /**
   * Returns where a row stands in the file, such as {@code line 7}.
   *
   * @throws IllegalStateException unless the cells were kept
   */
  public String place(int row) {
    return parts(row).getLast();
  }

  /**
   * Returns the places in {@link #header} of the columns that a list names, labels included.
   *
   * @throws InputException if one is unknown
   */
  public int[] headerColumns(String list) throws InputException {
    try {
      return ColumnList.resolve(list, schema);
    } catch (Refusal refusal) {
      throw new InputException(source, refusal);
    }
  }

  private List<String> parts(int row) {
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

package dev.hyperhull.io.source;

import dev.hyperhull.runtime.memory.RowLists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The columns in which a source gives its cells.
 *
 * @param names empty where a column has none
 * @param header whether the names come from a header, and not from a comment or from nowhere
 * @param separator what stands between a table's cells; a comma for other files
 * @param origin the file's own columns, if vectors among them were spread over one column an entry
 */
public record Schema(
    List<String> names, List<Kind> kinds, boolean header, char separator, @Nullable Origin origin) {
  /** The vertices of a mesh. */
  public static final Schema XYZ = numbers(List.of("x", "y", "z"));

  /** What a column holds. */
  public enum Kind {
    NUMBERS,
    TEXT,
    /** Row names, an index or a vertex's colour, which may look like numbers. */
    INDEX,
    /** A list of numbers in each cell. */
    VECTORS,
    /** A geometry in Well-Known Text in each cell. */
    GEOMETRIES
  }

  /** A file's columns, and for each spread column the one that it comes from. */
  public record Origin(Schema file, int[] columns) {}

  public Schema(List<String> names, List<Kind> kinds, boolean header, char separator) {
    this(names, kinds, header, separator, null);
  }

  public static Schema unnamed(int columns) {
    return numbers(Collections.nCopies(columns, ""));
  }

  /** Columns of numbers whose names the format gives, and not the file. */
  private static Schema numbers(List<String> names) {
    return new Schema(names, Collections.nCopies(names.size(), Kind.NUMBERS), false, ',');
  }

  public int size() {
    return names.size();
  }

  /** The columns of one kind. */
  public int[] columns(Kind kind) {
    return RowLists.at(RowLists.upTo(size()), column -> kinds.get(column) == kind);
  }

  /** Gives each column with a positive width that many columns, named as in {@code v[0]}. */
  public Schema spread(int[] widths) throws Refusal {
    if (Arrays.stream(widths).mapToLong(width -> Math.max(1, width)).sum() > Limits.COLUMNS) {
      throw Limits.tooManyColumns();
    }
    List<List<String>> spreadNames = new ArrayList<>();
    for (int column = 0; column < size(); column++) {
      String name = names.get(column);
      spreadNames.add(
          IntStream.range(0, widths[column])
              .mapToObj(entry -> name.isEmpty() ? name : name + "[" + entry + "]")
              .toList());
    }
    return spread(spreadNames);
  }

  /** Replaces each column that has new names with one column of numbers for each. */
  Schema spread(List<List<String>> newNames) throws Refusal {
    List<String> spreadNames = new ArrayList<>();
    List<Kind> spreadKinds = new ArrayList<>();
    IntArrayList origins = new IntArrayList();
    for (int column = 0; column < size(); column++) {
      boolean stays = newNames.get(column).isEmpty();
      for (String name : stays ? List.of(names.get(column)) : newNames.get(column)) {
        spreadNames.add(name);
        spreadKinds.add(stays ? kinds.get(column) : Kind.NUMBERS);
        origins.addInt(fileColumn(column));
      }
      if (origins.size() > Limits.COLUMNS) {
        throw Limits.tooManyColumns();
      }
    }
    return new Schema(
        spreadNames, spreadKinds, header, separator, new Origin(file(), origins.toIntArray()));
  }

  /** By column, its place among those that come from one column of the file. */
  public int[] entries() {
    int[] entries = new int[size()];
    for (int column = 1; column < entries.length; column++) {
      entries[column] = fileColumn(column) == fileColumn(column - 1) ? entries[column - 1] + 1 : 0;
    }
    return entries;
  }

  /** The columns as the file has them, which is how users count them. */
  public Schema file() {
    return origin == null ? this : origin.file;
  }

  public int fileColumn(int column) {
    return origin == null ? column : origin.columns[column];
  }

  /** The columns that come from these columns of the file, in that order. */
  public int[] from(int... fileColumns) {
    if (origin == null) {
      return fileColumns;
    }
    IntArrayList columns = new IntArrayList();
    for (int fileColumn : fileColumns) {
      int first = Arrays.binarySearch(origin.columns, fileColumn);
      while (first > 0 && origin.columns[first - 1] == fileColumn) {
        first--;
      }
      for (int column = first; column < size() && origin.columns[column] == fileColumn; column++) {
        columns.addInt(column);
      }
    }
    return columns.toIntArray();
  }

  /** A column as messages name it, counted from 1. */
  public String describe(int column) {
    String name = names.get(column);
    return "column "
        + (fileColumn(column) + 1)
        + (name.isEmpty() ? "" : " (" + Refusal.quote(name) + ")");
  }

  /** Refuses a vector that is not as long as the first in its column. */
  public Refusal otherLength(String place, int column, int length, int first) {
    return new Refusal(
        place + ", " + describe(column) + " has " + length + " values and not " + first);
  }

  /** The first few of some columns as messages name them, and how many more there are. */
  public String describe(int[] columns) {
    return Arrays.stream(columns)
            .limit(8)
            .mapToObj(this::describe)
            .collect(Collectors.joining(", "))
        + (columns.length > 8 ? " and " + (columns.length - 8) + " more" : "");
  }
}

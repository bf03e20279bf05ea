package dev.hyperhull.io.source;

import dev.hyperhull.runtime.memory.RowLists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Turns each column of categories into one coordinate for each category, which is 1 in the rows
 * that have it and else 0. That of {@code oak} in the column {@code kind} is named {@code
 * kind=oak}, so the names of the coordinates are all that it takes to read another file alike.
 */
public final class OneHotSource extends SpreadSource {
  /** More are ids or measurements, and would make every row a vertex. */
  public static final int MOST_CATEGORIES = 10_000;

  /** The most categories that a note lists. */
  private static final int LISTED = 5;

  /** By column of the file. */
  private final SortedMap<Integer, List<String>> categories;

  private final List<String> notes;
  private final List<Encoded> encoded = new ArrayList<>();
  private final Map<Integer, Encoded> byInnerColumn = new HashMap<>();

  /** One column, with the place of the category in hand. */
  private static final class Encoded {
    final Map<String, Integer> places = new HashMap<>();
    final SortedSet<String> unknown = new TreeSet<>();
    String description = "";
    int column;
    boolean blank;
    int place;
  }

  public OneHotSource(
      RowSource inner, SortedMap<Integer, List<String>> categories, List<String> notes) {
    super(inner);
    this.categories = categories;
    this.notes = notes;
  }

  /** Reads a source to its end, and returns the categories of some of its columns, sorted. */
  public static SortedMap<Integer, List<String>> find(RowSource source, int[] others, int[] columns)
      throws IOException {
    Schema schema = source.choose(others, true);
    int[] places = schema.from(columns);
    List<SortedSet<String>> found = new ArrayList<>();
    while (found.size() < columns.length) {
      found.add(new TreeSet<>());
    }
    for (long chars = 0; source.advance(); ) {
      for (int i = 0; i < places.length && source.isPoint(); i++) {
        String category = source.text(places[i]).strip();
        chars += !category.isEmpty() && found.get(i).add(category) ? category.length() : 0;
        if (found.get(i).size() > MOST_CATEGORIES || chars > Limits.LINE_CHARS) {
          throw new Refusal(
              schema.describe(places[i])
                  + " has too many categories for --one-hot, which takes "
                  + MOST_CATEGORIES);
        }
      }
    }
    SortedMap<Integer, List<String>> categories = new TreeMap<>();
    for (int i = 0; i < columns.length; i++) {
      if (found.get(i).isEmpty()) {
        throw new Refusal(schema.describe(places[i]) + " has no category for --one-hot");
      }
      categories.put(columns[i], List.copyOf(found.get(i)));
    }
    return categories;
  }

  /**
   * The categories that the names of other coordinates give a file's columns, unless it has those
   * names itself.
   */
  public static SortedMap<Integer, List<String>> like(List<String> coordinates, Schema file) {
    SortedMap<Integer, List<String>> categories = new TreeMap<>();
    List<String> spread =
        coordinates.stream()
            .filter(name -> name.indexOf('=') > 0 && !file.names().contains(name))
            .toList();
    for (int column = 0; column < file.size() && !spread.isEmpty(); column++) {
      String prefix = prefix(file, column);
      for (String name : spread) {
        if (name.regionMatches(true, 0, prefix, 0, prefix.length())) {
          categories
              .computeIfAbsent(column, _ -> new ArrayList<>())
              .add(name.substring(prefix.length()));
        }
      }
    }
    return categories;
  }

  private static String prefix(Schema file, int column) {
    return (file.names().get(column).isEmpty()
            ? Integer.toString(column + 1)
            : file.names().get(column))
        + "=";
  }

  @Override
  public Schema choose(int[] coordinates, boolean labelsToo) throws IOException {
    return spreadAll(
        inner.choose(RowLists.at(coordinates, i -> !categories.containsKey(coordinates[i])), true));
  }

  @Override
  protected List<String> spread(Schema of, int column) {
    List<String> own = categories.getOrDefault(of.fileColumn(column), List.of());
    if (!own.isEmpty()) {
      Encoded one = new Encoded();
      own.forEach(category -> one.places.put(category, one.places.size()));
      one.column = column;
      one.description = of.describe(column);
      encoded.add(one);
      byInnerColumn.put(column, one);
    }
    return own.stream()
        .map(category -> prefix(of.file(), of.fileColumn(column)) + category)
        .toList();
  }

  @Override
  public boolean advance() throws IOException {
    if (!inner.advance()) {
      encoded.stream()
          .filter(one -> !one.unknown.isEmpty())
          .map(OneHotSource::note)
          .forEach(notes::add);
      return false;
    }
    for (Encoded one : encoded) {
      String category = inner.text(one.column).strip();
      one.blank = category.isEmpty();
      one.place = one.places.getOrDefault(category, -1);
      if (one.place < 0 && !one.blank && one.unknown.size() <= LISTED) {
        one.unknown.add(Refusal.quote(category));
      }
    }
    return true;
  }

  private static String note(Encoded one) {
    return one.description
        + " has "
        + String.join(", ", one.unknown.stream().limit(LISTED).toList())
        + (one.unknown.size() > LISTED ? " and more" : "")
        + ", which the points lack; such a row is 0 in every category, and so outside";
  }

  @Override
  protected String entry(int innerColumn, int entry) {
    Encoded one = byInnerColumn.get(innerColumn);
    return one == null || one.blank ? "" : one.place == entry ? "1" : "0";
  }

  @Override
  protected double value(String entry) {
    return entry.isEmpty() ? Double.NaN : entry.charAt(0) - '0';
  }

  @Override
  public long declaredRows() {
    return inner.declaredRows();
  }
}

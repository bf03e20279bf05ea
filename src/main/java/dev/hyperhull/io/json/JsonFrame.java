package dev.hyperhull.io.json;

import dev.hyperhull.io.text.NumberSpelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table that is one JSON object: of columns or of rows that are objects themselves, as pandas
 * writes by default and with {@code orient="index"}, or of columns that are lists.
 *
 * @param indexed whether the first cell of each row is its key
 * @param note how it was read, if that was a guess; else empty
 */
record JsonFrame(List<JsonRows.Row> rows, boolean indexed, String note) {
  /** Fewer values than this are one point with its members in groups. */
  private static final int LEAST_CELLS = 4;

  /** The frame in a file's only object; null if it has none. */
  static @Nullable JsonFrame of(JsonRows.Row whole, List<String> outerNames) {
    if (whole.cells().size() > 1 && whole.names().equals(outerNames)) {
      return ofLists(whole);
    }
    Map<String, Map<String, JsonCell>> outer = new LinkedHashMap<>();
    Set<String> inner = new LinkedHashSet<>();
    for (int i = 0; i < outerNames.size(); i++) {
      String name = outerNames.get(i);
      if (name.length() == whole.names().get(i).length()) {
        return null;
      }
      String member = whole.names().get(i).substring(name.length() + 1);
      outer.computeIfAbsent(name, _ -> new LinkedHashMap<>()).put(member, whole.cells().get(i));
      inner.add(member);
    }
    boolean full = (long) outer.size() * inner.size() == outerNames.size();
    return full && outerNames.size() >= LEAST_CELLS ? pivot(whole.line(), outer, inner) : null;
  }

  /** The side whose keys are numbers or dates has the rows. Failing that, the longer side has. */
  private static JsonFrame pivot(
      long line, Map<String, Map<String, JsonCell>> outer, Set<String> inner) {
    boolean told = isIndex(outer.keySet()) != isIndex(inner);
    boolean byRows = told ? isIndex(outer.keySet()) : outer.size() > inner.size();
    List<String> names = new ArrayList<>(List.of(""));
    names.addAll(byRows ? inner : outer.keySet());
    List<JsonRows.Row> rows = new ArrayList<>();
    for (String key : byRows ? outer.keySet() : inner) {
      List<JsonCell> cells = new ArrayList<>(List.of(new JsonCell.Text(key)));
      for (String name : names.subList(1, names.size())) {
        cells.add(
            outer
                .getOrDefault(byRows ? key : name, Map.of())
                .getOrDefault(byRows ? name : key, JsonCell.Text.MISSING));
      }
      rows.add(new JsonRows.Row(line, names, cells));
    }
    String guess =
        "warning: it is read as "
            + rows.size()
            + " rows, as pandas writes with orient='"
            + (byRows ? "index" : "columns")
            + "'; if that is the wrong way round, write it with orient='records'";
    return new JsonFrame(rows, true, told ? "" : guess);
  }

  private static boolean isIndex(Set<String> keys) {
    return keys.stream()
        .allMatch(key -> NumberSpelling.isPlain(key) || key.matches("\\d{4}-\\d\\d.*"));
  }

  private static @Nullable JsonFrame ofLists(JsonRows.Row whole) {
    List<List<JsonCell>> columns = whole.cells().stream().map(JsonCell::entries).toList();
    int count = columns.getFirst().size();
    if (count == 0 || columns.stream().anyMatch(column -> column.size() != count)) {
      return null;
    }
    List<JsonRows.Row> rows =
        IntStream.range(0, count)
            .mapToObj(
                row ->
                    new JsonRows.Row(
                        whole.line(),
                        whole.names(),
                        columns.stream().map(column -> column.get(row)).toList()))
            .toList();
    return new JsonFrame(rows, false, "its " + columns.size() + " lists are read as columns");
  }
}

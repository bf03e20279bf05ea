package dev.hyperhull.io.source;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads and writes the lists of {@code --columns}: names, numbers from 1, and ranges of either. */
public final class ColumnList {
  /** The most commas within one name. */
  private static final int COMMAS = 8;

  private ColumnList() {}

  /** The columns, from 0, in the list's order. A name wins over a number or a range. */
  public static int[] resolve(String list, Schema schema) throws Refusal {
    Set<Integer> columns = new LinkedHashSet<>();
    List<String> items =
        schema.names().contains(list) ? List.of(list) : List.of(list.split(",", -1));
    for (int from = 0, to; from < items.size(); from = to) {
      to = endOfName(items, from, schema);
      String item = String.join(",", items.subList(from, to));
      for (int column : expand(schema.names().contains(item) ? item : item.strip(), schema)) {
        if (!columns.add(column)) {
          throw new Refusal(schema.describe(column) + " is listed twice");
        }
      }
    }
    return columns.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Items that name no column alone may be the parts of a name with commas in it. */
  private static int endOfName(List<String> items, int from, Schema schema) {
    boolean known = schema.names().contains(items.get(from).strip());
    for (int to = from + 2; !known && to <= Math.min(items.size(), from + 1 + COMMAS); to++) {
      if (schema.names().contains(String.join(",", items.subList(from, to)))) {
        return to;
      }
    }
    return from + 1;
  }

  private static int[] expand(String item, Schema schema) throws Refusal {
    List<String> names = schema.file().names();
    if (!item.isEmpty() && !names.contains(item) && schema.names().contains(item)) {
      return new int[] {schema.names().indexOf(item)};
    }
    int single = find(item, names);
    if (single >= 0) {
      return schema.from(single);
    }
    for (int dash = item.indexOf('-'); dash > 0; dash = item.indexOf('-', dash + 1)) {
      int from = find(item.substring(0, dash), names);
      int to = dash + 1 == item.length() ? names.size() - 1 : find(item.substring(dash + 1), names);
      if (from >= 0 && to >= from) {
        return schema.from(IntStream.rangeClosed(from, to).toArray());
      }
    }
    String known =
        names.stream()
            .filter(name -> !name.isEmpty())
            .limit(20)
            .map(Refusal::quote)
            .collect(Collectors.joining(", "));
    throw new Refusal(
        "it has no column "
            + Refusal.quote(item)
            + "; its columns are 1 to "
            + names.size()
            + (known.isEmpty() ? "" : ", named " + known));
  }

  /** By exact name, by number, or by the one name that differs only in case; else -1. */
  private static int find(String item, List<String> names) throws Refusal {
    int named = item.isEmpty() ? -1 : names.indexOf(item);
    if (named >= 0 && named != names.lastIndexOf(item)) {
      throw new Refusal("two columns are named " + Refusal.quote(item) + "; use their numbers");
    }
    if (named >= 0 || item.isEmpty()) {
      return named;
    }
    if (item.matches("\\d{1,9}")) {
      int number = Integer.parseInt(item);
      return number <= names.size() ? number - 1 : -1;
    }
    int[] alike =
        IntStream.range(0, names.size())
            .filter(column -> names.get(column).equalsIgnoreCase(item))
            .toArray();
    return alike.length == 1 ? alike[0] : -1;
  }

  /** The option that chooses these columns. It is safe in a shell: odd names become numbers. */
  public static String option(int[] columns, Schema schema) {
    int[] chosen = Arrays.stream(columns).map(schema::fileColumn).distinct().toArray();
    List<String> names = schema.file().names();
    StringJoiner list = new StringJoiner(",", "--columns ", "");
    for (int from = 0, to; from < chosen.length; from = to + 1) {
      to = from;
      while (to + 1 < chosen.length && chosen[to + 1] == chosen[to] + 1) {
        to++;
      }
      to = to - from < 3 ? from : to;
      list.add(word(chosen[from], names) + (to == from ? "" : "-" + word(chosen[to], names)));
    }
    return list.toString();
  }

  private static String word(int column, List<String> names) {
    String name = names.get(column);
    boolean plain =
        name.matches("\\w[\\w.]{0,39}") && names.indexOf(name) == names.lastIndexOf(name);
    return plain ? name : Integer.toString(column + 1);
  }
}

package dev.hyperhull.io;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Resolves a list of names, numbers from 1 and ranges of either against a file's columns. */
final class ColumnList {
  private final String source;
  private final List<String> names;

  private ColumnList(String source, Schema schema) {
    this.source = source;
    names = schema.names();
  }

  /** The file's columns, from 0, in the list's order. A name wins over a number or a range. */
  static int[] resolve(String list, String source, Schema schema) throws InputException {
    ColumnList resolver = new ColumnList(source, schema);
    Set<Integer> columns = new LinkedHashSet<>();
    for (String item : schema.names().contains(list) ? new String[] {list} : list.split(",", -1)) {
      for (int column : resolver.expand(item.strip())) {
        if (!columns.add(column)) {
          throw new InputException(source, schema.describe(column) + " is listed twice");
        }
      }
    }
    return columns.stream().mapToInt(Integer::intValue).toArray();
  }

  private int[] expand(String item) throws InputException {
    int single = find(item);
    if (single >= 0) {
      return new int[] {single};
    }
    for (int dash = item.indexOf('-'); dash > 0; dash = item.indexOf('-', dash + 1)) {
      int from = find(item.substring(0, dash));
      int to = dash + 1 == item.length() ? names.size() - 1 : find(item.substring(dash + 1));
      if (from >= 0 && to >= from) {
        return IntStream.rangeClosed(from, to).toArray();
      }
    }
    String known =
        names.stream()
            .filter(name -> !name.isEmpty())
            .limit(20)
            .map(InputException::quote)
            .collect(Collectors.joining(", "));
    throw new InputException(
        source,
        "it has no column "
            + InputException.quote(item)
            + "; its columns are 1 to "
            + names.size()
            + (known.isEmpty() ? "" : ", named " + known));
  }

  private int find(String item) throws InputException {
    int named = item.isEmpty() ? -1 : names.indexOf(item);
    if (named >= 0 && named != names.lastIndexOf(item)) {
      throw new InputException(
          source, "two columns are named " + InputException.quote(item) + "; use their numbers");
    }
    if (named >= 0 || !item.matches("\\d{1,9}")) {
      return named;
    }
    int number = Integer.parseInt(item);
    return number <= names.size() ? number - 1 : -1;
  }
}

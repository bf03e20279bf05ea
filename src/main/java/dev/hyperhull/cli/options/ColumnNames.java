package dev.hyperhull.cli.options;

import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.source.Geography;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.runtime.memory.RowLists;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The names of a file's coordinates, and how those of another file are matched to them. */
public record ColumnNames(String file, List<String> names, boolean hasHeader) {
  /** For each column of the points, the column of the queries that matches it. */
  public static int[] match(ColumnNames points, ColumnNames queries, Terminal terminal)
      throws IOException {
    String mismatch =
        InputOptions.name(queries.file)
            + ": its columns do not match those of "
            + InputOptions.name(points.file)
            + ": ";
    List<String> wanted = points.names;
    List<String> present = queries.names;
    // Case counts only where it tells two columns of one file apart.
    boolean folded = isDistinct(fold(wanted)) && isDistinct(fold(present));
    List<String> keys = folded ? fold(wanted) : wanted;
    List<String> askedKeys = folded ? fold(present) : present;
    boolean named = !String.join("", keys).isEmpty() && !String.join("", askedKeys).isEmpty();
    if (named
        && (keys.equals(askedKeys)
            || (isDistinct(keys)
                && keys.size() == askedKeys.size()
                && Set.copyOf(askedKeys).containsAll(keys)))) {
      return keys.equals(askedKeys)
          ? RowLists.upTo(keys.size())
          : keys.stream().mapToInt(askedKeys::indexOf).toArray();
    }
    if (hasOwnNames(points.hasHeader, wanted)
        && hasOwnNames(queries.hasHeader, present)
        && !keys.equals(askedKeys)) {
      List<String> missing =
          wanted.stream()
              .filter(name -> !askedKeys.contains(keys.get(wanted.indexOf(name))))
              .limit(20)
              .toList();
      List<String> extra =
          present.stream()
              .filter(name -> !keys.contains(askedKeys.get(present.indexOf(name))))
              .limit(20)
              .toList();
      throw new IOException(
          mismatch
              + (missing.isEmpty() && extra.isEmpty()
                  ? "a name comes twice"
                  : Refusal.printable("missing " + missing + ", extra " + extra)
                      + "; --columns chooses in both files"));
    }
    if (wanted.size() != present.size()) {
      throw new IOException(
          mismatch + "it has " + present.size() + " coordinates and not " + wanted.size());
    }
    terminal.say(
        InputOptions.name(queries.file)
            + ": its columns are matched by position, since "
            + (named ? "the names differ" : "a file has no names"));
    return RowLists.upTo(wanted.size());
  }

  /** Names from a comment, a mesh format or a vector's entries may differ and mean the same. */
  private static boolean hasOwnNames(boolean header, List<String> names) {
    return header && !names.stream().allMatch(name -> name.matches(".*\\[\\d+]"));
  }

  private static List<String> fold(List<String> names) {
    return names.stream().map(name -> Geography.canonical(name.toLowerCase(Locale.ROOT))).toList();
  }

  private static boolean isDistinct(List<String> names) {
    return Set.copyOf(names).size() == names.size();
  }
}

package dev.hyperhull.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A list option that is given more than once adds up. */
public final class ColumnLists {
  private ColumnLists() {}

  /** One list with the items of all, less those that an earlier list had; null if there is none. */
  public static @Nullable String join(List<String> lists) {
    List<String> items = new ArrayList<>();
    for (String list : lists) {
      items.addAll(Stream.of(list.split(",", -1)).filter(item -> !items.contains(item)).toList());
    }
    return lists.isEmpty() ? null : String.join(",", items);
  }
}

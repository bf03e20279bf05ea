package dev.hyperhull.io.review;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds coordinates that look like ids, codes or dates, from their names and their first cells. */
final class IdColumns {
  /** Fewer rows may count up by chance. */
  private static final int LEAST_ROWS = 5;

  /** So many rows rise by chance once in 3.6 million files. */
  private static final int RISING_ROWS = 10;

  private static final Set<String> ID_WORDS =
      Set.of(
          "id",
          "idx",
          "index",
          "key",
          "uid",
          "uuid",
          "guid",
          "pk",
          "serial",
          "code",
          "zip",
          "zipcode",
          "postcode",
          "postal",
          "fips",
          "sku",
          "isbn",
          "phone",
          "label",
          "class",
          "category",
          "cluster",
          "row",
          "rownames",
          "no",
          "nr");
  private static final Set<String> DATE_WORDS =
      Set.of("date", "datetime", "timestamp", "year", "month", "day", "epoch");

  private IdColumns() {}

  /** The words of a name, which end at a mark or where a capital follows a small letter. */
  private static List<String> words(String name) {
    return Stream.of(name.split("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}]+"))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  /** An id's word comes last, as in "customer_id"; "no_of_rooms" is a count. */
  static boolean isNamedAsId(String name) {
    List<String> words = words(name);
    return name.equals("#")
        || (!words.isEmpty()
            && (ID_WORDS.contains(words.getLast()) || words.getFirst().equals("id")));
  }

  /**
   * What a column looks like, as the end of a sentence; null if it looks like a measure.
   *
   * @param cells its first values
   * @param padded whether some were written with a leading zero
   */
  static @Nullable String suspicion(String name, double[] cells, boolean padded, boolean first) {
    if (padded) {
      return "has leading zeros, as a code has";
    }

    boolean whole = all(cells, value -> value == Math.rint(value));
    boolean enough = cells.length >= LEAST_ROWS;
    boolean moments = all(cells, IdColumns::isMoment);
    if (!whole && !moments) {
      return null;
    }
    List<String> words = name.isEmpty() ? List.of() : words(name);
    if (whole
        && enough
        && IntStream.range(1, cells.length).allMatch(row -> cells[row] == cells[row - 1] + 1)) {
      return "only counts the rows";
    }
    if ((!words.isEmpty() && DATE_WORDS.contains(words.getLast()) && !words.contains("per"))
        || (whole && enough && (moments || all(cells, IdColumns::isDate)))) {
      return "looks like a date";
    }
    boolean rising =
        first
            && cells.length >= RISING_ROWS
            && IntStream.range(1, cells.length).allMatch(row -> cells[row] > cells[row - 1]);
    return whole && (rising || (!name.isEmpty() && isNamedAsId(name)))
        ? "looks like an id or a code"
        : null;
  }

  private static boolean all(double[] cells, DoublePredicate test) {
    for (double cell : cells) {
      if (!test.test(cell)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether a value is a time from 1998 to 2039, in seconds since 1970 or in thousandths of those
   * and so on.
   */
  private static boolean isMoment(double value) {
    double seconds = value;
    for (int step = 0; step < 3 && seconds > 1e11; step++) {
      seconds /= 1000;
    }
    return seconds > 0.9e9 && seconds < 2.2e9;
  }

  /** As 20240131 or 202401. */
  private static boolean isDate(double value) {
    long month = value < 1e6 ? (long) value : (long) value / 100;
    long day = value < 1e6 ? 1 : (long) value % 100;
    return month / 100 >= 1900
        && month / 100 < 2100
        && month % 100 >= 1
        && month % 100 <= 12
        && day >= 1
        && day <= 31;
  }

  /** Whether a cell has a zero before another digit, as 07698 has. */
  static boolean isPadded(String cell) {
    String bare = cell.strip();
    return bare.length() > 1 && bare.charAt(0) == '0' && bare.chars().allMatch(Character::isDigit);
  }
}

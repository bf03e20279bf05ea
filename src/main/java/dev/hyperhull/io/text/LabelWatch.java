package dev.hyperhull.io.text;

import dev.hyperhull.io.source.ColumnList;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.RowSource;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.agrona.collections.IntArrayList;

/** Watches a column that was taken as a label for signs that it was meant to hold numbers. */
public final class LabelWatch {
  /** A number with a bound or a unit on it, a list of numbers, or a point in WKT. */
  private static final Pattern ALMOST_A_NUMBER =
      Pattern.compile(
          "[<>\u2264\u2265~]=? ?-?[\\d.,]*\\d.*|-?[\\d.,]*\\d ?[\\p{L}\u00b0*/]{1,5}|(?:POINT["
              + " ZM]*)?[\\[({][-+\\d.,eE ]*\\d[\\])}]?|\\d{1,4}/\\d{1,4}");

  /** Fewer numbers than one for so many words are names that happen to be numbers. */
  private static final int WORDS_PER_NUMBER = 20;

  private final int column;
  private long numbers;
  private long words;
  private long truths;
  private String firstWord = "";
  private String firstPlace = "";

  public LabelWatch(int column) {
    this.column = column;
  }

  public int column() {
    return column;
  }

  public void see(String cell, RowSource source) {
    if (NumberSpelling.isNumber(cell) && !isMonth(cell)) {
      numbers++;
    } else if (!NumberSpelling.isMissing(cell) && words++ == 0) {
      firstWord = NumberSpelling.trim(cell);
      firstPlace = source.place();
    }
    truths += truths == words - 1 && NumberSpelling.truth(cell) != null ? 1 : 0;
  }

  /** Whether a cell that would read as a fraction is a month or a season, as 03/2020 or 2019/20. */
  public static boolean isMonth(String cell) {
    return cell.indexOf('/') > 0
        && NumberSpelling.trim(cell)
            .matches(
                "(0?[1-9]|1[0-2])/(19|20)\\d\\d|(19|20)\\d\\d/(\\d\\d|(19|20)\\d\\d)|0[1-9]/\\d\\d");
  }

  public boolean isMostlyNumbers() {
    return numbers > words;
  }

  /** Notes on why some columns are no coordinates, where a user might expect them to be. */
  public static List<String> notes(List<LabelWatch> labels, Schema schema, int[] coordinates) {
    List<String> notes = new ArrayList<>();
    IntArrayList truthful = new IntArrayList();
    for (LabelWatch label : labels) {
      if (label.truths > 0 && label.truths == label.words) {
        truthful.addInt(label.column);
      } else {
        label.note(schema, coordinates).ifPresent(notes::add);
      }
    }
    if (!truthful.isEmpty()) {
      int[] all = RowLists.sorted(RowLists.concat(coordinates, truthful.toIntArray()));
      notes.add(
          "warning: True and False are taken as labels, in "
              + schema.describe(truthful.toIntArray())
              + "; "
              + ColumnList.option(all, schema)
              + " takes them as 1 and 0");
    }
    return notes;
  }

  private Optional<String> note(Schema schema, int[] coordinates) {
    boolean suspect =
        (numbers > 0 && numbers * WORDS_PER_NUMBER >= words)
            || ALMOST_A_NUMBER
                .matcher(firstWord.substring(0, Math.min(firstWord.length(), 60)))
                .matches();
    if (!suspect) {
      return Optional.empty();
    }
    String option =
        ColumnList.option(
            RowLists.sorted(RowLists.concat(coordinates, new int[] {column})), schema);
    return Optional.of(
        words == 0
            ? schema.describe(column)
                + " holds numbers as text, and is taken as a label; "
                + option
                + " takes it as a coordinate"
            : schema.describe(column)
                + " is taken as a label because of "
                + Refusal.quote(firstWord)
                + " on "
                + firstPlace
                + "; if it is a coordinate, mend such cells or pass "
                + option
                + " --skip-incomplete");
  }
}

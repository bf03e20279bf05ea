package dev.hyperhull.io.table;

import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.text.LabelWatch;
import dev.hyperhull.io.text.NumberSpelling;
import dev.hyperhull.io.text.WktPositions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Names a table's columns, and tells from their first cells what each holds. */
final class TableColumns {
  private TableColumns() {}

  /** A column holds numbers if at least a third of its cells that are not missing do. */
  static boolean[] numeric(List<TableSample.Line> lines, int width) {
    boolean[] numeric = new boolean[width];
    for (int column = 0; column < width; column++) {
      int numbers = 0;
      int months = 0;
      int words = 0;
      int notFinite = 0;
      for (TableSample.Line line : lines) {
        if (line.isNumber(column)) {
          numbers++;
          months += LabelWatch.isMonth(line.cell(column)) ? 1 : 0;
        } else if (!NumberSpelling.isMissing(line.cell(column))) {
          words++;
        } else if (line.cell(column).toLowerCase(Locale.ROOT).matches("[+-]?(nan|inf|infinity)")) {
          notFinite++;
        }
      }
      numeric[column] =
          numbers > 0 ? 2 * numbers >= words && months < numbers : words == 0 && notFinite > 0;
    }
    return numeric;
  }

  static Schema schema(
      TableSample sample, TableSample.@Nullable Line header, List<TableSample.Line> data) {
    List<String> names = new ArrayList<>();
    if (header != null) {
      if (header.cells().size() == sample.width - 1) {
        names.add("");
      }
      IntStream.range(0, header.extent()).mapToObj(header::cell).forEach(names::add);
    } else if (!data.isEmpty()) {
      names.addAll(namesInComment(data.getFirst().comment(), sample));
    }
    boolean unnamedFirst =
        names.size() > 1
            && (names.getFirst().isEmpty() || names.getFirst().equals("Unnamed: 0"))
            && !names.get(1).isEmpty();
    while (names.size() < sample.width) {
      names.add("");
    }
    List<Schema.Kind> kinds = new ArrayList<>();
    for (boolean numbers : numeric(data, names.size())) {
      kinds.add(
          kinds.isEmpty() && unnamedFirst
              ? Schema.Kind.INDEX
              : numbers || data.isEmpty() ? kind(data, kinds.size()) : Schema.Kind.TEXT);
    }
    return new Schema(names, kinds, header != null, sample.separator);
  }

  /** What the first value shows of a column that counts as numbers. */
  private static Schema.Kind kind(List<TableSample.Line> data, int column) {
    for (TableSample.Line line : data) {
      if (line.isNumber(column)) {
        return WktPositions.isGeometry(line.cell(column))
            ? Schema.Kind.GEOMETRIES
            : NumberSpelling.truth(line.cell(column)) == null
                ? Schema.Kind.NUMBERS
                : Schema.Kind.TEXT;
      }
    }
    return Schema.Kind.NUMBERS;
  }

  /** NumPy writes its header as a comment, with whatever the user put between the names. */
  private static List<String> namesInComment(@Nullable String comment, TableSample sample) {
    for (char separator :
        comment == null ? new char[0] : new char[] {sample.separator, ',', RecordCursor.BLANKS}) {
      List<String> words =
          RecordCursor.split(String.valueOf(comment).strip(), separator).stream()
              .map(NumberSpelling::trim)
              .toList();
      boolean sentence =
          separator != sample.separator
              && separator == RecordCursor.BLANKS
              && words.stream().anyMatch(word -> word.matches(".*[,:.]"));
      if (words.size() == sample.width
          && !sentence
          && words.stream().noneMatch(NumberSpelling::isNumber)) {
        return words;
      }
    }
    return List.of();
  }

  /** Refuses labels that are coordinates with a bracket on them, as in {@code (1, 2, 3)}. */
  static void refuseBrackets(List<TableSample.Line> lines, int width) throws Refusal {
    Pattern half =
        Pattern.compile("[\\[({]+ *[-+.\\d][-+.\\deE]*,?|[-+.\\d][-+.\\deE]* *[\\])}]+[,;]?");
    for (int column = 0; column < width; column++) {
      int at = column;
      List<TableSample.Line> bracketed =
          lines.stream()
              .filter(
                  line ->
                      !line.isNumber(at)
                          && line.cell(at).length() < 100
                          && half.matcher(line.cell(at)).matches())
              .toList();

      if (2 * bracketed.size() > lines.size()) {
        throw new Refusal(
            "line "
                + bracketed.getFirst().number()
                + " has brackets or parentheses around its numbers; remove them, as with: tr -d"
                + " '()[]{}'");
      }
    }
  }
}

package dev.hyperhull.io.polyhedra;

import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.text.Tokens;
import dev.hyperhull.numeric.exact.Rational;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A whole file of cdd or lrs: inequalities, or points and rays, with their cells as written.
 *
 * @param type integer, rational or real
 * @param linearity the rows, from 0, that are equations or lines
 * @param places by row, where it starts
 * @param nonnegative whether the option of that name adds that no variable is negative
 */
public record CddFile(
    boolean inequalities,
    String type,
    int columns,
    List<String[]> rows,
    int[] linearity,
    List<String> places,
    boolean nonnegative) {
  private static final String COMMENT = "*#";

  public static CddFile read(Tokens tokens) throws IOException {
    boolean inequalities = true;
    boolean nonnegative = false;
    SortedSet<Long> linearity = new TreeSet<>();
    for (String word = tokens.nextOutside(COMMENT);
        !"begin".equals(word);
        word = tokens.nextOutside(COMMENT)) {
      if (word == null) {
        throw new Refusal("it has no 'begin' line, so it is no file of cdd or lrs");
      }
      inequalities =
          word.equals("H-representation")
              || (inequalities && !word.matches("V-representation|hull"));
      nonnegative |= word.equals("nonnegative");
      readOption(word, tokens, linearity);
    }
    String count = tokens.next();
    while (count != null && count.startsWith("*") && !count.matches("\\*{3,}")) {
      tokens.skipLine();
      count = tokens.next();
    }
    long declared =
        count != null && count.startsWith("*") ? -1 : tokens.count(count, "the number of rows");
    long columns = tokens.count(tokens.next(), "the number of columns");
    String type = String.valueOf(tokens.next());
    if (!type.matches("integer|rational|real") || columns < 1 || columns > Limits.COLUMNS) {
      throw new Refusal(
          tokens.place() + " should give rows, columns, and integer, rational or real");
    }
    List<String[]> rows = new ArrayList<>();
    List<String> places = new ArrayList<>();
    for (String lead = tokens.nextOutside(COMMENT);
        !"end".equals(lead);
        lead = tokens.nextOutside(COMMENT)) {
      places.add(tokens.place());
      String[] row = new String[(int) columns];
      for (int column = 0; column < row.length; column++) {
        row[column] = number(column == 0 ? lead : tokens.nextOutside(COMMENT), column, tokens);
      }
      rows.add(row);
    }
    for (String word = tokens.nextOutside(COMMENT);
        word != null;
        word = tokens.nextOutside(COMMENT)) {
      inequalities &= !word.equals("hull");
      nonnegative |= word.equals("nonnegative");
      readOption(word, tokens, linearity);
    }
    if (nonnegative && !inequalities) {
      throw new Refusal(
          "it has the option nonnegative, which is for inequalities and not for points");
    }
    if (declared >= 0 && declared != rows.size()) {
      throw new Refusal("it declares " + declared + " rows and has " + rows.size());
    }
    if (!linearity.isEmpty() && (linearity.first() < 1 || linearity.last() > rows.size())) {
      throw new Refusal("its linearity names a row that is not among its " + rows.size());
    }
    return new CddFile(
        inequalities,
        type,
        (int) columns,
        rows,
        linearity.stream().mapToInt(row -> (int) (row - 1)).toArray(),
        places,
        nonnegative);
  }

  private static void readOption(String word, Tokens tokens, SortedSet<Long> linearity)
      throws IOException {
    if (word.matches("linearity|equality|partial_enum")) {
      for (long left = tokens.count(tokens.next(), "the count of the linearity");
          left > 0;
          left--) {
        linearity.add(tokens.count(tokens.next(), "a row of the linearity"));
      }
      String more = tokens.nextOnLine();
      if (more != null && Tokens.isCount(more)) {
        throw new Refusal(tokens.place() + " lists more rows than its count of the linearity");
      }
    }
    tokens.skipLine();
  }

  private static String number(@Nullable String word, int column, Tokens tokens) throws Refusal {
    if (word == null || word.equals("end")) {
      throw new Refusal("it is cut short on " + tokens.place());
    }
    try {
      Rational.parse(word);
      return word;
    } catch (NumberFormatException e) {
      throw new Refusal(
          tokens.place()
              + ", column "
              + (column + 1)
              + ": "
              + Refusal.quote(word)
              + " is not a number");
    }
  }

  /** The rows that the option {@code nonnegative} stands for; none without it. */
  public List<String[]> impliedRows() {
    List<String[]> implied = new ArrayList<>();
    for (int column = 1; nonnegative && column < columns; column++) {
      implied.add(new String[columns]);
      Arrays.fill(implied.getLast(), "0");
      implied.getLast()[column] = "1";
    }
    return implied;
  }

  /** The lines above the rows of a file, whose linearity is numbered from 0. */
  public static String opening(
      boolean inequalities, int[] linearity, long rows, int columns, String type) {
    StringBuilder text = new StringBuilder(inequalities ? "H" : "V").append("-representation\n");
    if (linearity.length > 0) {
      text.append("linearity ").append(linearity.length);
      Arrays.stream(linearity).forEach(row -> text.append(' ').append(row + 1));
      text.append('\n');
    }
    return text + "begin\n" + rows + " " + columns + " " + type + "\n";
  }

  /** Writes the file with only some of its rows, which ascend. */
  public void write(int[] chosen, Writer out) throws IOException {
    int[] kept =
        Arrays.stream(linearity)
            .map(row -> Arrays.binarySearch(chosen, row))
            .filter(row -> row >= 0)
            .toArray();
    out.write(
        opening(inequalities, kept, chosen.length, columns, type)
            .replaceFirst("\n", nonnegative ? "\nnonnegative\n" : "\n"));
    for (int row : chosen) {
      out.write(String.join(" ", rows.get(row)) + "\n");
    }
    out.write("end\n");
  }
}

package dev.hyperhull.io;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Qhull's input, as rbox writes it: the dimension and a comment, the count, then the coordinates.
 */
final class QhullSource extends TokenRows {
  private static final String COMMENT = "#";

  private final long count;

  /** Whether text starts as no table does: with two counts that are not a row like those below. */
  static boolean recognises(String head) {
    List<String[]> lines = firstLines(head);
    if (lines.size() < 2 || !isCount(lines.getFirst()[0])) {
      return false;
    }
    String[] first = lines.get(0);
    String[] second = lines.get(1);
    if (first.length == 2 && isCount(first[1])) {
      return second.length > 2
          && Arrays.asList(first).contains(Integer.toString(second.length))
          && Spelling.isNumber(second[0]);
    }
    boolean commented = first.length > 1 && !Spelling.isNumber(first[1]);
    boolean counted = isCount(second[0]) && (second.length == 1 || second[1].startsWith(COMMENT));
    return counted
        && (commented || (first.length == 1 && lines.size() > 2 && lines.get(2).length > 1));
  }

  private static List<String[]> firstLines(String head) {
    return head.lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith(COMMENT))
        .limit(3)
        .map(line -> line.split("\\s+"))
        .toList();
  }

  private static boolean isCount(String word) {
    return !word.isEmpty() && word.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  QhullSource(Tokens tokens, String head, String name) throws IOException {
    super(tokens, name);
    long first = tokens.count(tokens.nextOutside(COMMENT), "the dimension");
    List<String[]> lines = firstLines(head);
    boolean oneLine =
        !lines.isEmpty() && lines.getFirst().length > 1 && isCount(lines.getFirst()[1]);
    if (!oneLine) {
      tokens.skipLine();
    }
    long second = tokens.count(tokens.nextOutside(COMMENT), "the number of points");
    // Qhull takes the count first too. Here the length of a line must bear that out.
    int below = oneLine ? 1 : 2;
    boolean swapped = first > second && lines.size() > below && lines.get(below).length == second;
    setColumns(swapped ? second : first);
    count = swapped ? first : second;
  }

  @Override
  public boolean advance() throws IOException {
    if (rows == count) {
      if (tokens.nextOutside(COMMENT) != null) {
        throw new InputException(
            name,
            tokens.place() + " goes on after the " + count + " points that the file declares");
      }
      return false;
    }
    for (int column = 0; column < row.length; column++) {
      String token = tokens.nextOutside(COMMENT);
      if (token == null) {
        throw new InputException(
            name,
            "it declares "
                + count
                + " points of "
                + row.length
                + " coordinates, and ends after "
                + rows);
      }
      row[column] = token;
    }
    rows++;
    return true;
  }
}

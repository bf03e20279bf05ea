package dev.hyperhull.io.polyhedra;

import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.text.NumberSpelling;
import dev.hyperhull.io.text.TextInput;
import dev.hyperhull.io.text.TokenRows;
import dev.hyperhull.io.text.Tokens;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Qhull's input, as rbox writes it: two counts, then the coordinates on any lines. */
public final class QhullSource extends TokenRows {
  private final QhullHeader header;

  /** Whether text starts as no table does: with two counts that are not a row like those below. */
  public static boolean recognises(TextInput text) throws IOException {
    List<String[]> lines = text.firstLines(3, "#");
    if (lines.size() < 2 || !Tokens.isCount(lines.getFirst()[0])) {
      return lines.size() > 2 && countsFit(text);
    }
    String[] first = lines.get(0);
    String[] second = lines.get(1);
    if (first.length == 2 && Tokens.isCount(first[1])) {
      return second.length > 2
          && NumberSpelling.isNumber(second[0])
          && (Arrays.asList(first).contains(Integer.toString(second.length)) || countsFit(text));
    }
    boolean commented = first.length > 1 && !NumberSpelling.isNumber(first[1]);
    boolean counted =
        Tokens.isCount(second[0]) && (second.length == 1 || second[1].startsWith("#"));
    return (counted
            && (commented || (first.length == 1 && lines.size() > 2 && lines.get(2).length > 1)))
        || countsFit(text);
  }

  /** Whether there are counts among remarks, above lines that cannot be more rows of their kind. */
  private static boolean countsFit(TextInput text) throws IOException {
    Tokens tokens = new Tokens(new StringReader(text.head()), 0);
    QhullHeader header;
    try {
      header = QhullHeader.read(tokens, text.head());
    } catch (Refusal noCounts) {
      return false;
    }
    boolean remarkOrEnd =
        !QhullHeader.isNumber(Objects.requireNonNullElse(tokens.nextOnLine(), "#"));
    if (!remarkOrEnd
        || header.dimension() < 2
        || header.lineLength() <= (header.oneLine() ? 2 : 1)) {
      return false;
    }
    tokens.skipLine();
    long numbers = 0;
    while (QhullHeader.nextNumber(tokens) != null) {
      numbers++;
    }
    double declared = (double) header.dimension() * header.count();
    return text.isShort()
        ? numbers == declared
        : numbers <= declared && header.lineLength() % header.dimension() == 0;
  }

  public QhullSource(TextInput text) throws IOException {
    super(new Tokens(text));
    header = QhullHeader.read(tokens, text.head());
    setColumns(header.dimension());
  }

  @Override
  public boolean advance() throws IOException {
    if (rows == header.count()) {
      if (QhullHeader.nextNumber(tokens) != null) {
        throw new Refusal(
            tokens.place() + " goes on after the " + rows + " points that the file declares");
      }
      return false;
    }
    for (int column = 0; column < row.length; column++) {
      // With one point a line, a word within a point is a mistyped coordinate and no remark.
      String word =
          column > 0 && header.lineLength() == row.length
              ? tokens.nextOutside("#")
              : QhullHeader.nextNumber(tokens);
      if (word == null) {
        throw new Refusal(
            "it declares "
                + header.count()
                + " points of "
                + row.length
                + " coordinates, and ends after "
                + rows);
      }
      row[column] = word;
    }
    rows++;
    return true;
  }
}

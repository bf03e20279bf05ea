package dev.hyperhull.io;

import java.io.IOException;

/** A V-representation of cdd or lrs that holds points only. */
final class CddSource extends TokenRows {
  private static final String COMMENT = "*#";
  private static final long UNCOUNTED = -1;

  private final long count;

  static boolean recognises(String head) {
    return (head.contains("begin") || head.contains("-representation"))
        && head.lines()
            .map(String::strip)
            .anyMatch(line -> line.equals("begin") || line.matches("[VH]-representation"))
        && head.lines()
            .anyMatch(
                line ->
                    line.contains("-representation")
                        || line.strip().matches("\\S+\\s+\\d+\\s+(integer|rational|real)"));
  }

  CddSource(Tokens tokens, String name) throws IOException {
    super(tokens, name);
    readPreamble();
    String rowCount = tokens.next();
    while (rowCount != null && rowCount.startsWith("*") && !rowCount.matches("\\*{3,}")) {
      tokens.skipLine();
      rowCount = tokens.next();
    }
    count =
        rowCount != null && rowCount.startsWith("*")
            ? UNCOUNTED
            : tokens.count(rowCount, "the number of rows");
    setColumns(tokens.count(tokens.next(), "the number of columns") - 1);
    if (!String.valueOf(tokens.next()).matches("integer|rational|real")) {
      throw new InputException(name, tokens.place() + " should end with integer, rational or real");
    }
  }

  private void readPreamble() throws IOException {
    boolean points = false;
    for (String word = tokens.nextOutside(COMMENT);
        !"begin".equals(word);
        word = tokens.nextOutside(COMMENT)) {
      if (word == null) {
        throw new InputException(name, "it has no 'begin' line");
      }
      refuseLines(word);
      points =
          word.equals("V-representation")
              || word.equals("hull")
              || (points && !word.equals("H-representation"));
      tokens.skipLine();
    }
    if (!points) {
      throw new InputException(
          name,
          "it is an H-representation (inequalities); only a V-representation of points can be"
              + " read");
    }
  }

  private void refuseLines(String word) throws IOException {
    if (word.equals("linearity") && !"0".equals(tokens.next())) {
      throw new InputException(
          name,
          tokens.place() + " declares lines or equations (linearity); only points can be read");
    }
  }

  @Override
  public boolean advance() throws IOException {
    String lead = word();
    if (lead.equals("end")) {
      finish();
      return false;
    }
    double kind = Spelling.value(Spelling.plain(lead, '.'));
    if (kind != 1) {
      String problem =
          kind == 0
              ? " is a ray; only points can be read"
              : " starts with " + InputException.quote(lead) + " and not with the 1 of a point";
      throw new InputException(name, "row " + rows + " on " + tokens.place() + problem);
    }
    for (int column = 0; column < row.length; column++) {
      row[column] = word();
      if (row[column].equals("end")) {
        throw new InputException(name, "row " + rows + " is cut short on " + tokens.place());
      }
    }
    rows++;
    return true;
  }

  private String word() throws IOException {
    String word = tokens.nextOutside(COMMENT);
    if (word == null) {
      throw new InputException(name, "it is cut short: there is no 'end' line");
    }
    return word;
  }

  private void finish() throws IOException {
    if (count != UNCOUNTED && count != rows) {
      throw new InputException(name, "it declares " + count + " rows and has " + rows);
    }
    for (String word = tokens.nextOutside(COMMENT);
        word != null;
        word = tokens.nextOutside(COMMENT)) {
      refuseLines(word);
      tokens.skipLine();
    }
  }
}

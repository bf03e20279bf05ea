package dev.hyperhull.io.polyhedra;

import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.text.NumberSpelling;
import dev.hyperhull.io.text.TokenRows;
import dev.hyperhull.io.text.Tokens;
import dev.hyperhull.numeric.exact.Rational;
import java.io.IOException;
import java.util.stream.IntStream;

/**
 * A V-representation of cdd or lrs that holds points, and rays only along the axes, as a frontier
 * has.
 */
public final class CddSource extends TokenRows {
  private static final String COMMENT = "*#";
  private static final long UNCOUNTED = -1;

  private final long count;
  private final int[] rays;
  private boolean point;

  /**
   * Whether the file has said that it holds points, which the option "hull" may do after the rows.
   */
  private boolean points;

  public static boolean recognises(String head) {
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

  public CddSource(Tokens tokens) throws IOException {
    super(tokens);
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
      throw new Refusal(tokens.place() + " should end with integer, rational or real");
    }
    rays = new int[row.length];
  }

  private void readPreamble() throws IOException {
    boolean inequalities = false;
    for (String word = tokens.nextOutside(COMMENT);
        !"begin".equals(word);
        word = tokens.nextOutside(COMMENT)) {
      if (word == null) {
        throw new Refusal("it has no 'begin' line");
      }
      refuseLines(word);
      inequalities |= word.equals("H-representation");
      points =
          word.equals("V-representation")
              || word.equals("hull")
              || (points && !word.equals("H-representation"));
      tokens.skipLine();
    }
    if (!points && inequalities) {
      throw noPoints();
    }
  }

  private static Refusal noPoints() {
    return new Refusal(
        "it is an H-representation (inequalities); only a V-representation of points can be read");
  }

  private void refuseLines(String word) throws IOException {
    if (word.equals("linearity") && !"0".equals(tokens.next())) {
      throw new Refusal(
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
    double kind = NumberSpelling.value(NumberSpelling.plain(lead, '.'));
    if (!(kind >= 0)) {
      throw !points
          ? noPoints()
          : new Refusal(
              "row "
                  + rows
                  + " on "
                  + tokens.place()
                  + " starts with "
                  + Refusal.quote(lead)
                  + " and not with the positive number of a point");
    }
    for (int column = 0; column < row.length; column++) {
      row[column] = word();
      if (row[column].equals("end")) {
        throw new Refusal("row " + rows + " is cut short on " + tokens.place());
      }
    }
    point = kind > 0;
    if (!point) {
      takeRay();
    } else if (!lead.equals("1")) {
      divideBy(lead);
    }
    rows++;
    return true;
  }

  /**
   * A point's first entry is the denominator of the others. A cell that is no number stays, to be
   * refused.
   */
  private void divideBy(String lead) throws Refusal {
    try {
      Rational denominator = Rational.parse(lead);
      for (int column = 0; column < row.length && !denominator.equals(Rational.ONE); column++) {
        row[column] =
            Double.isFinite(number(column))
                ? Rational.parse(exact(column)).divide(denominator).toString()
                : row[column];
      }
    } catch (NumberFormatException e) {
      throw new Refusal(
          "row " + rows + " on " + tokens.place() + " has a number that cannot be divided exactly");
    }
  }

  private void takeRay() throws Refusal {
    int[] axes = IntStream.range(0, row.length).filter(column -> number(column) != 0).toArray();
    int sign = axes.length == 1 ? (int) Math.signum(number(axes[0])) : 0;
    if (sign == 0 || rays[axes[0]] == -sign) {
      throw !points
          ? noPoints()
          : new Refusal(
              "row "
                  + rows
                  + " on "
                  + tokens.place()
                  + " is a ray; only points can be read, and one ray along each axis");
    }
    rays[axes[0]] = sign;
  }

  @Override
  public boolean isPoint() {
    return point;
  }

  @Override
  public int ray(int column) {
    return rays[column];
  }

  private String word() throws IOException {
    String word = tokens.nextOutside(COMMENT);
    if (word == null) {
      throw new Refusal("it is cut short: there is no 'end' line");
    }
    return word;
  }

  private void finish() throws IOException {
    if (count != UNCOUNTED && count != rows) {
      throw new Refusal("it declares " + count + " rows and has " + rows);
    }
    for (String word = tokens.nextOutside(COMMENT);
        word != null;
        word = tokens.nextOutside(COMMENT)) {
      refuseLines(word);
      points |= word.equals("hull");
      tokens.skipLine();
    }
    if (!points) {
      throw noPoints();
    }
  }
}

package dev.hyperhull.io.text;

import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.Refusal;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The positions of geometries in Well-Known Text, one after another, with their numbers as written.
 * A measure is left out. Curves are refused, since they bulge past their positions.
 */
public final class WktPositions {
  private static final String TYPES =
      "(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION|POLYHEDRALSURFACE|TIN|TRIANGLE|LINEARRING";

  /** The start of a geometry, in any case. */
  public static final String START =
      "(?i:(?:SRID=\\d+;)?(?:"
          + TYPES
          + "|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON|MULTICURVE|MULTISURFACE)"
          + " ?[ZM]{0,2}\\s*(?:\\((?=[\\s(]*(?:[-+.\\d]|[A-Z]{5}))|EMPTY))";

  /** Compiled only for a cell that may be a geometry. */
  private static final class Patterns {
    static final Pattern GEOMETRY = Pattern.compile("\\s*" + START);
    static final Pattern KEYWORD =
        Pattern.compile("(?:SRID=\\d+;)?(" + TYPES + ")?(Z?M?)(?:EMPTY)?");
  }

  private final Reader text;
  private final LongFunction<String> places;
  private final StringBuilder word = new StringBuilder();
  private final List<String> numbers = new ArrayList<>();
  private final char[] buffer;
  private int at;
  private int filled;
  private long line = 1;
  private long depth;
  private boolean measured;

  /** Takes how a line of the text, counted from 1, is named in messages. */
  public WktPositions(Reader text, int bufferChars, LongFunction<String> places) {
    this.text = text;
    this.places = places;
    buffer = new char[Math.max(1, bufferChars)];
  }

  public static boolean isGeometry(String cell) {
    return (cell.indexOf('(') > 2 || cell.endsWith("EMPTY"))
        && Patterns.GEOMETRY.matcher(cell).lookingAt();
  }

  public String place() {
    return places.apply(line);
  }

  /** The next position's two or three numbers; null at the end. */
  public String @Nullable [] next() throws IOException {
    numbers.clear();
    while (true) {
      if (at == filled) {
        at = 0;
        filled = Math.max(0, text.read(buffer));
      }
      int next = filled == 0 ? -1 : buffer[at++];
      if (next > ' ' && "(),\"".indexOf(next) < 0) {
        word.append((char) next);
        require(word.length() <= Limits.CELL_CHARS, "a word that is too long");
        continue;
      }
      takeWord();
      line += next == '\n' ? 1 : 0;
      require(next != '(' || numbers.isEmpty(), "a number before a parenthesis");
      depth += next == '(' ? 1 : next == ')' ? -1 : 0;
      require(depth >= 0 && (next >= 0 || depth == 0), "parentheses that do not match");
      if (next < 0) {
        return null;
      }
      if ((next == ',' || next == ')') && !numbers.isEmpty()) {
        require(numbers.size() > 1, "a position with one number");
        return numbers
            .subList(0, Math.min(numbers.size(), measured ? 2 : 3))
            .toArray(String[]::new);
      }
    }
  }

  private void takeWord() throws Refusal {
    if (word.isEmpty()) {
      return;
    }
    String taken = word.toString();
    word.setLength(0);
    Matcher keyword =
        Character.isLetter(taken.charAt(0))
            ? Patterns.KEYWORD.matcher(taken.toUpperCase(Locale.ROOT))
            : null;
    if (keyword != null && keyword.matches() && numbers.isEmpty()) {
      boolean tagged = !keyword.group(2).isEmpty();
      measured =
          (tagged || (depth == 0 && keyword.group(1) != null))
              ? keyword.group(2).equals("M")
              : measured;
      return;
    }
    boolean number = keyword == null || NumberSpelling.isMissing(taken);
    require(
        number && depth > 0,
        Refusal.quote(taken) + ", which is no geometry of points and straight lines");
    numbers.add(taken);
    require(numbers.size() <= 4, "a position with more than four numbers");
  }

  private void require(boolean holds, String fault) throws Refusal {
    if (!holds) {
      throw new Refusal(place() + " has WKT with " + fault);
    }
  }
}

package dev.hyperhull.io.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.hyperhull.numeric.exact.Rational;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How numbers are written in tables: with either decimal mark, grouped thousands, a typographic
 * minus, a currency sign, a percent sign, an accountant's parentheses, a Fortran exponent, or as a
 * fraction.
 */
public final class NumberSpelling {
  private static final Set<String> MISSING =
      Set.of(
          "",
          "na",
          "n/a",
          "#n/a",
          "nan",
          "-nan",
          "+nan",
          "null",
          "none",
          "?",
          "-",
          ".",
          "inf",
          "+inf",
          "-inf",
          "infinity",
          "+infinity",
          "-infinity");

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|DIV/0!|VALUE!|NUM!|REF!|NULL!|NAME\\?).*", Pattern.DOTALL);
  private static final Pattern DRESS =
      Pattern.compile(
          "(\\(?)([+-]?)(?:\\p{Sc} ?)?([+-]?)([0-9.,][0-9.,' ]*?)(?:[eEdD]([+-]?[0-9]+))?"
              + " ?(?:(%)|\\p{Sc})?(\\)?)");
  private static final Pattern FRACTION = Pattern.compile("[+-]?[0-9]+/[0-9]+");
  private static final Pattern WITH_POINT = digits("\\.", ",");
  private static final Pattern WITH_COMMA = digits(",", "\\.");

  private NumberSpelling() {}

  private static Pattern digits(String mark, String group) {
    String grouped = "[1-9][0-9]{0,2}([" + group + "' ])(?:[0-9]{2,3}\\1){0,100}[0-9]{3}";
    return Pattern.compile(
        "(?:[0-9]++|" + grouped + ")(?:" + mark + "[0-9]*+)?|" + mark + "[0-9]++");
  }

  /** Whether a cell stands for a number that is not there or not finite. */
  public static boolean isMissing(String cell) {
    String bare = trim(cell);
    return bare.length() < 10
        && (MISSING.contains(bare.toLowerCase(Locale.ROOT)) || isSpreadsheetError(bare));
  }

  /** Whether a cell is one of the spellings of infinity. */
  public static boolean isInfinite(String cell) {
    return isMissing(cell) && cell.toLowerCase(Locale.ROOT).contains("inf");
  }

  /** Whether a cell is a sign, digits around a point, and an exponent, and no more. */
  public static boolean isPlain(String cell) {
    return isPlainDecimal(cell, '.');
  }

  /** Whether text starts with a value such as #N/A, which is no comment. */
  public static boolean isSpreadsheetError(String text) {
    return text.startsWith("#") && SPREADSHEET_ERROR.matcher(text).matches();
  }

  /** Whether a cell is a number under either decimal mark. */
  public static boolean isNumber(String cell) {
    return plain(cell, '.') != null || plain(cell, ',') != null;
  }

  /** A cell without the spaces, of any kind, around it. */
  public static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isSpace(cell.charAt(from))) {
      from++;
    }
    while (to > from && isSpace(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  public static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff'));
  }

  /** As {@link #plain} with a decimal point, for formats in which no number has a comma. */
  public static @Nullable String withoutCommas(String cell) {
    return cell.indexOf(',') >= 0 ? null : plain(cell, '.');
  }

  /** The number as a plain decimal or {@code p/q}; null if it is none under that decimal mark. */
  public static @Nullable String plain(String cell, char mark) {
    String bare = trim(cell);
    if (isPlainDecimal(bare, mark)) {
      return bare.replace(',', '.');
    }
    if (bare.isEmpty()
        || Character.isLetter(bare.charAt(0))
        || bare.length() > Rational.MAX_DIGITS) {
      return null;
    }
    bare =
        bare.replace('\u2212', '-')
            .replace('\u2013', '-')
            .replace('\u00a0', ' ')
            .replace('\u202f', ' ')
            .replace('\u2019', '\'');
    if (FRACTION.matcher(bare).matches()) {
      return bare;
    }
    Matcher parts = DRESS.matcher(bare);
    if (!parts.matches() || parts.group(1).length() != parts.group(7).length()) {
      return null;
    }
    String sign = parts.group(1).replace('(', '-') + parts.group(2) + parts.group(3);
    if (sign.length() > 1
        || !(mark == '.' ? WITH_POINT : WITH_COMMA).matcher(parts.group(4)).matches()) {
      return null;
    }
    String digits = parts.group(4).replaceAll("[^0-9" + mark + "]", "").replace(',', '.');
    BigInteger exponent = new BigInteger(Objects.requireNonNullElse(parts.group(5), "0"));
    exponent = parts.group(6) == null ? exponent : exponent.subtract(BigInteger.TWO);
    return sign + digits + (exponent.signum() == 0 ? "" : "e" + exponent);
  }

  /** The common case, told without a pattern: a sign, digits around one mark, an exponent. */
  private static boolean isPlainDecimal(String text, char mark) {
    int start = skipSign(text, 0);
    int at = skipDigits(text, start);
    int digits = at - start;
    if (at < text.length() && text.charAt(at) == mark) {
      int fraction = at + 1;
      at = skipDigits(text, fraction);
      digits += at - fraction;
    }
    if (at < text.length() && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
      int exponent = skipSign(text, at + 1);
      at = skipDigits(text, exponent);
      digits = at > exponent ? digits : 0;
    }
    return digits > 0 && at == text.length();
  }

  private static int skipSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /**
   * The correctly rounded value of what {@link #plain} returned; NaN for null or a zero
   * denominator.
   */
  public static double value(@Nullable String plain) {
    try {
      if (plain == null) {
        return Double.NaN;
      }
      return plain.indexOf('/') >= 0
          ? Rational.parse(plain).toDouble()
          : JavaDoubleParser.parseDouble(plain);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** "1" for true and "0" for false, in any case; null for any other cell. */
  public static @Nullable String truth(String cell) {
    String word = trim(cell);
    return word.equalsIgnoreCase("true") ? "1" : word.equalsIgnoreCase("false") ? "0" : null;
  }

  /** As {@link #withoutCommas}, but a truth value counts as a number. */
  public static @Nullable String plainOrTruth(String cell) {
    String plain = withoutCommas(cell);
    return plain == null ? truth(cell) : plain;
  }
}

package dev.hyperhull.analysis.score;

import dev.hyperhull.numeric.kernel.Vectors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Reads a chemical formula such as {@code Li3Fe2(PO4)3}, {@code La0.7Sr0.3MnO3} or {@code
 * CuSO4·5H2O}. Brackets of any kind may nest, and spaces may stand between the parts. Counts may be
 * subscripts or have an exponent. Parts are joined by any middle dot, by {@code *} or {@code @}, by
 * x before a count, or by a period that cannot be a decimal point.
 */
public final class Formula {
  /** The symbols of IUPAC's periodic table, and then the two heavy isotopes of hydrogen. */
  public static final List<String> ELEMENTS =
      List.of(
          """
          H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se
          Br Kr Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb
          Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm
          Bk Cf Es Fm Md No Lr Rf Db Sg Bh Hs Mt Ds Rg Cn Nh Fl Mc Lv Ts Og D T\
          """
              .split("\\s+"));

  private static final Map<String, Integer> NUMBERS = new HashMap<>();
  private static final String OPENING = "([{";
  private static final String CLOSING = ")]}";
  private static final String JOINING = "·•∙⋅・･×*@.";

  /**
   * A period and a count before a solvent, which may as well be the decimals of the count before
   * it.
   */
  private static final Pattern HYDRATE =
      Pattern.compile("(?<![.\\d])\\d*\\.\\d+ ?\\(?(H2O|D2O|NH3|HCl)");

  private static final int DEEPEST = 32;

  static {
    ELEMENTS.forEach(symbol -> NUMBERS.put(symbol, NUMBERS.size()));
  }

  private final String text;
  private int at;

  private Formula(String text) {
    StringBuilder plain = new StringBuilder(text);
    for (int i = 0; i < plain.length(); i++) {
      char next = plain.charAt(i);
      plain.setCharAt(i, next >= '₀' && next <= '₉' ? (char) (next - '₀' + '0') : next);
    }
    this.text = plain.toString();
  }

  /** Whether a period that is read as a decimal point may be meant as a hydrate's dot. */
  public static boolean mayBeHydrate(String text) {
    if (text.indexOf('.') < 0) {
      return false;
    }
    String plain = new Formula(text).text;
    return HYDRATE
        .matcher(plain)
        .results()
        .anyMatch(
            found -> !plain.substring(0, found.start()).matches("(?s).*[x" + JOINING + "] *"));
  }

  private boolean atJoint() {
    return JOINING.indexOf(peek()) >= 0
        || (peek() == 'x' && text.substring(at + 1).matches("(?s) *\\d.*"));
  }

  /** Throws IllegalArgumentException with the reason if the text is no formula. */
  public static Composition parse(String text) {
    Formula formula = new Formula(text);
    double[] amounts = formula.group(0);
    while (formula.atJoint()) {
      formula.at++;
      double count = formula.count();
      Vectors.addScaled(formula.group(0), count, amounts, amounts.length);
    }
    if (formula.at < text.length()) {
      throw formula.mistake("an element or an opening bracket");
    }
    return Composition.of(amounts);
  }

  /** The next character that is no space, or 0 at the end. */
  private char peek() {
    while (at < text.length() && text.charAt(at) == ' ') {
      at++;
    }
    return at < text.length() ? text.charAt(at) : 0;
  }

  private double[] group(int depth) {
    double[] amounts = new double[ELEMENTS.size()];
    int parts = 0;
    for (char next = peek(); ; next = peek(), parts++) {
      int bracket = OPENING.indexOf(next);
      if (bracket >= 0 && depth < DEEPEST) {
        at++;
        double[] inner = group(depth + 1);
        if (peek() != CLOSING.charAt(bracket)) {
          throw mistake("'" + CLOSING.charAt(bracket) + "'");
        }
        at++;
        Vectors.addScaled(inner, count(), amounts, amounts.length);
      } else if (next >= 'A' && next <= 'Z') {
        int element = element();
        amounts[element] += count();
      } else if (parts == 0) {
        throw mistake("an element");
      } else {
        return amounts;
      }
    }
  }

  private int element() {
    int from = at++;
    while (at < text.length()
        && at < from + 3
        && text.charAt(at) >= 'a'
        && text.charAt(at) <= 'z') {
      at++;
    }
    Integer number = NUMBERS.get(text.substring(from, at));
    if (number == null) {
      throw new IllegalArgumentException("'" + text.substring(from, at) + "' is no element");
    }
    return number;
  }

  private double count() {
    peek();
    int from = at;
    int whole = endOfDigits(from);
    int decimals = has(whole, ".") ? endOfDigits(whole + 1) : whole;
    // Of two periods in a row of digits, as in CaSO4.0.5H2O, the first joins two parts.
    boolean joint =
        decimals == whole + 1
            || (has(decimals, ".")
                && endOfDigits(decimals + 1) > decimals + 1
                && has(endOfDigits(decimals + 1), "H"));
    at = joint ? whole : decimals;
    int exponent = has(at + 1, "+-") ? at + 2 : at + 1;
    at =
        at > from && has(at, "eE") && endOfDigits(exponent) > exponent ? endOfDigits(exponent) : at;
    String digits = text.substring(from, at);
    // A zero before a digit, as in C02, is a mistyped O.
    if ((whole - from > 1 && has(from, "0"))
        || (!joint && has(at, ".") && endOfDigits(at + 1) > at + 1)) {
      at = from;
      throw mistake("a count such as 2 or 0.5");
    }
    return digits.isEmpty() ? 1 : Double.parseDouble(digits);
  }

  private boolean has(int place, String characters) {
    return place < text.length() && characters.indexOf(text.charAt(place)) >= 0;
  }

  private int endOfDigits(int from) {
    int end = from;
    while (has(end, "0123456789")) {
      end++;
    }
    return end;
  }

  private IllegalArgumentException mistake(String expected) {
    return new IllegalArgumentException(
        expected
            + " should stand at "
            + (at < text.length() ? "character " + (at + 1) : "its end"));
  }
}

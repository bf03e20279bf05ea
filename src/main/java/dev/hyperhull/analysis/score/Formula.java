package dev.hyperhull.analysis.score;

import dev.hyperhull.numeric.kernel.Vectors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads a chemical formula such as {@code Li3Fe2(PO4)3}, {@code La0.7Sr0.3MnO3} or {@code
 * CuSO4·5H2O}. Brackets of any kind may nest, and spaces may stand between the parts.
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
  private static final String JOINING = "·•*";
  private static final int DEEPEST = 32;

  static {
    ELEMENTS.forEach(symbol -> NUMBERS.put(symbol, NUMBERS.size()));
  }

  private final String text;
  private int at;

  private Formula(String text) {
    this.text = text;
  }

  /** Throws IllegalArgumentException with the reason if the text is no formula. */
  public static Composition parse(String text) {
    Formula formula = new Formula(text);
    double[] amounts = formula.group(0);
    while (JOINING.indexOf(formula.peek()) >= 0) {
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
    while (at < text.length()
        && (text.charAt(at) == '.' || (text.charAt(at) >= '0' && text.charAt(at) <= '9'))) {
      at++;
    }
    String digits = text.substring(from, at);
    // A zero before a digit, as in C02, is a mistyped O.
    if (digits.indexOf('.') != digits.lastIndexOf('.')
        || digits.endsWith(".")
        || (digits.length() > 1 && digits.charAt(0) == '0' && digits.charAt(1) != '.')) {
      at = from;
      throw mistake("a count such as 2 or 0.5");
    }
    return digits.isEmpty() ? 1 : Double.parseDouble(digits);
  }

  private IllegalArgumentException mistake(String expected) {
    return new IllegalArgumentException(
        expected
            + " should stand at "
            + (at < text.length() ? "character " + (at + 1) : "its end"));
  }
}

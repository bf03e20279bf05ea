package dev.hyperhull.proof.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads one line of a certificate: a JSON object of numbers, strings, booleans and flat arrays. */
final class Json {
  private static final int FIRST_LENGTH = 16;

  private final String line;
  private final char[] text;
  private int at;

  private Json(String line) {
    this.line = line;
    text = line.toCharArray();
  }

  /**
   * Numbers become doubles, arrays of numbers {@code double[]}, and other arrays lists. Throws
   * IllegalArgumentException for anything else.
   */
  static Map<String, Object> object(String line) {
    Json json = new Json(line);
    Map<String, Object> members = new HashMap<>();
    json.expect('{');
    do {
      String name = json.string();
      json.expect(':');
      if (members.put(name, json.take('[') ? json.array() : json.scalar()) != null) {
        throw new IllegalArgumentException("\"" + name + "\" comes twice");
      }
    } while (json.take(','));
    json.expect('}');
    json.skipSpace();
    if (json.at < line.length()) {
      throw json.unexpected();
    }
    return members;
  }

  private Object array() {
    if (take(']')) {
      return new double[0];
    }
    int start = at;
    double[] numbers = new double[FIRST_LENGTH];
    for (int count = 0; at < text.length && isInNumber(text[at]); skipSpace()) {
      numbers = count < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * count);
      numbers[count++] = number();
      if (take(']')) {
        return Arrays.copyOf(numbers, count);
      }
      expect(',');
    }
    at = start;
    return mixedArray();
  }

  private List<Object> mixedArray() {
    List<Object> items = new ArrayList<>();
    do {
      items.add(scalar());
    } while (take(','));
    expect(']');
    return items;
  }

  private Object scalar() {
    skipSpace();
    if (line.startsWith("\"", at)) {
      return string();
    }
    boolean truth = line.startsWith("true", at);
    if (truth || line.startsWith("false", at)) {
      at += truth ? 4 : 5;
      return truth;
    }
    return number();
  }

  private double number() {
    int start = at;
    int end = start;
    while (end < text.length && isInNumber(text[end])) {
      end++;
    }
    at = end;
    double number = start == end ? Double.NaN : Decimals.parse(text, start, end - start);
    if (!Double.isFinite(number)) {
      throw unexpected();
    }
    return number;
  }

  private static boolean isInNumber(char next) {
    return (next >= '0' && next <= '9')
        || next == '.'
        || next == '-'
        || next == 'E'
        || next == 'e'
        || next == '+';
  }

  private String string() {
    expect('"');
    int end = line.indexOf('"', at);
    if (end < 0) {
      throw unexpected();
    }
    String value = line.substring(at, end);
    at = end + 1;
    return value;
  }

  private boolean take(char wanted) {
    skipSpace();
    boolean found = at < text.length && text[at] == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private void expect(char wanted) {
    if (!take(wanted)) {
      throw unexpected();
    }
  }

  private void skipSpace() {
    while (at < text.length && text[at] <= ' ') {
      at++;
    }
  }

  private IllegalArgumentException unexpected() {
    return new IllegalArgumentException("the line is cut or malformed at character " + (at + 1));
  }
}

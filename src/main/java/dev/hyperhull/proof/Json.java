package dev.hyperhull.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads one line of a certificate: a JSON object of numbers, strings, booleans and flat arrays. */
final class Json {
  private final String text;
  private int at;

  private Json(String text) {
    this.text = text;
  }

  /** Numbers become doubles and arrays lists; throws IllegalArgumentException for anything else. */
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

  private List<Object> array() {
    List<Object> items = new ArrayList<>();
    if (take(']')) {
      return items;
    }
    do {
      items.add(scalar());
    } while (take(','));
    expect(']');
    return items;
  }

  private Object scalar() {
    skipSpace();
    if (text.startsWith("\"", at)) {
      return string();
    }
    boolean truth = text.startsWith("true", at);
    if (truth || text.startsWith("false", at)) {
      at += truth ? 4 : 5;
      return truth;
    }
    int start = at;
    while (at < text.length() && isInNumber(text.charAt(at))) {
      at++;
    }
    double number = start == at ? Double.NaN : Double.parseDouble(text.substring(start, at));
    if (!Double.isFinite(number)) {
      throw unexpected();
    }
    return number;
  }

  private static boolean isInNumber(char next) {
    return (next >= '0' && next <= '9') || "+-.eE".indexOf(next) >= 0;
  }

  private String string() {
    expect('"');
    int end = text.indexOf('"', at);
    if (end < 0) {
      throw unexpected();
    }
    String value = text.substring(at, end);
    at = end + 1;
    return value;
  }

  private boolean take(char wanted) {
    skipSpace();
    boolean found = at < text.length() && text.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private void expect(char wanted) {
    if (!take(wanted)) {
      throw unexpected();
    }
  }

  private void skipSpace() {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
  }

  private IllegalArgumentException unexpected() {
    return new IllegalArgumentException("the line is cut or malformed at character " + (at + 1));
  }
}

package dev.hyperhull.io.json;

import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.text.TextInput;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * Finds the features in GeoJSON: one collection, or features and geometries in an array or on
 * lines.
 */
final class Features {
  private static final String TYPES =
      "Feature(Collection)?|GeometryCollection|(Multi)?(Point|LineString|Polygon)";

  /** A feature's properties as text, and the positions of all its geometries. */
  record Feature(long line, Map<String, String> properties, List<String[]> positions) {}

  private final JsonParser parser;
  private final int skippedLines;
  private long held;

  Features(TextInput text) {
    parser = Json.parser(text);
    skippedLines = text.skippedLines();
  }

  /**
   * Whether the first object has a type of GeoJSON. Where sorted names put that out of sight, a
   * member that only GeoJSON has at that level will do.
   */
  static boolean recognises(String opening) {
    boolean hinted = false;
    try (JsonParser first = Json.parser(new StringReader(opening))) {
      JsonToken token = first.nextToken();
      token = token == JsonToken.START_ARRAY ? first.nextToken() : token;
      while (token == JsonToken.START_OBJECT && first.nextToken() == JsonToken.PROPERTY_NAME) {
        String name = first.currentName();
        boolean isStructure = first.nextToken().isStructStart();
        if (name.equals("type") && !isStructure) {
          return first.getString().matches(TYPES)
              && opening.matches("(?s).*\"(coordinates|features|geometry|geometries)\".*");
        }
        hinted |=
            isStructure
                && name.matches("features|geometr(y|ies)|coordinates")
                && opening.matches("(?s).*\"coordinates\"\\s*:\\s*\\[.*")
                && (!name.equals("coordinates")
                    || opening.matches("(?s).*\"coordinates\"\\s*:\\s*\\[\\s*\\[.*"));
        first.skipChildren();
      }
      return false;
    } catch (JacksonException cutShort) {
      return hinted;
    }
  }

  /** The next feature or bare geometry, or null at the end. */
  @Nullable Feature next() throws IOException {
    try {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.START_OBJECT) {
          held = 0;
          Feature feature = new Feature(line(), new LinkedHashMap<>(), new ArrayList<>());
          if (readMembers(feature, true)) {
            return feature;
          }
        } else if (token == JsonToken.PROPERTY_NAME) {
          // What a collection has after its features.
          parser.nextToken();
          parser.skipChildren();
        } else if (token.isScalarValue()) {
          throw refusal("a value where a feature should be");
        }
      }
      return null;
    } catch (JacksonException e) {
      throw Json.failure(e, parser, skippedLines);
    }
  }

  private long line() {
    return (long) skippedLines + parser.currentLocation().getLineNr();
  }

  private Refusal refusal(String fault) {
    return new Refusal("line " + line() + " has GeoJSON with " + fault);
  }

  /**
   * Reads an object to its end; returns false once it turns out to be a collection, at the start of
   * its features.
   */
  private boolean readMembers(Feature feature, boolean outermost) throws Refusal {
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String name = parser.currentName();
      JsonToken value = parser.nextToken();
      if (outermost && name.equals("features") && value == JsonToken.START_ARRAY) {
        return false;
      } else if (name.equals("coordinates") && value == JsonToken.START_ARRAY) {
        readPositions(feature.positions);
      } else if (name.equals("geometry") && value == JsonToken.START_OBJECT) {
        readMembers(feature, false);
      } else if (name.equals("geometries") && value == JsonToken.START_ARRAY) {
        while (parser.nextToken() == JsonToken.START_OBJECT) {
          readMembers(feature, false);
        }
        if (parser.currentToken() != JsonToken.END_ARRAY) {
          throw refusal("a geometry that is no object");
        }
      } else if (outermost && name.equals("properties") && value == JsonToken.START_OBJECT) {
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String property = parser.currentName();
          parser.nextToken();
          feature.properties.put(property, text(property));
        }
      } else if (outermost && name.equals("id")) {
        feature.properties.putIfAbsent(name, text(name));
      } else if (name.matches("coordinates|geometry") && value != JsonToken.VALUE_NULL) {
        throw refusal(Refusal.quote(name) + " of the wrong kind");
      } else {
        parser.skipChildren();
      }
    }
    return true;
  }

  private String text(String name) throws Refusal {
    JsonToken token = parser.currentToken();
    parser.skipChildren();
    String text =
        token.isStructStart() ? "[...]" : token == JsonToken.VALUE_NULL ? "" : parser.getString();
    if (text.length() > Limits.CELL_CHARS) {
      throw Limits.lineTooLong(line());
    }
    hold(1 + (name.length() + text.length()) / 64);
    return text;
  }

  /** Reads the rest of an array, which is a position or holds them at some depth. */
  private void readPositions(List<String[]> positions) throws Refusal {
    List<String> numbers = new ArrayList<>();
    for (JsonToken token = parser.nextToken();
        token != JsonToken.END_ARRAY;
        token = parser.nextToken()) {
      if (token == JsonToken.START_ARRAY && numbers.isEmpty()) {
        readPositions(positions);
      } else if (token.isStructStart()) {
        throw refusal("coordinates that are no positions");
      } else if (numbers.size() < 3) {
        hold(1);
        numbers.add(text(""));
      }
    }
    if (!numbers.isEmpty()) {
      positions.add(numbers.toArray(String[]::new));
    }
  }

  private void hold(long values) throws Refusal {
    held += values;
    if (held > 2 * Json.MOST_HELD) {
      throw Refusal.forMemory("the feature on line " + line() + " outgrows the memory limit");
    }
  }
}

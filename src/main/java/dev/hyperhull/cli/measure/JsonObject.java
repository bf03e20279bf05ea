package dev.hyperhull.cli.measure;

import java.io.InputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

/**
 * A JSON object whose keys keep their order. Values are objects, lists, texts, numbers, truths and
 * null.
 */
public final class JsonObject {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final Map<String, @Nullable Object> entries = new LinkedHashMap<>();

  /** Adds a value. A map becomes an object, an array a list, and any unknown kind its text. */
  public JsonObject put(String key, @Nullable Object value) {
    entries.put(
        key,
        switch (value) {
          case Map<?, ?> map -> of(map);
          case double[] numbers -> Arrays.stream(numbers).boxed().toList();
          case null, default -> value;
        });
    return this;
  }

  public JsonObject putAll(JsonObject other) {
    entries.putAll(other.entries);
    return this;
  }

  private static JsonObject of(Map<?, ?> map) {
    JsonObject object = new JsonObject();
    map.forEach((key, value) -> object.put(key.toString(), value));
    return object;
  }

  public Map<String, @Nullable Object> entries() {
    return Collections.unmodifiableMap(entries);
  }

  public boolean has(String key) {
    return entries.get(key) != null;
  }

  /** The value of a key; one that is missing or of another kind is refused by name. */
  public <T> T get(String key, Class<T> kind) {
    return checked(key, entries.get(key), kind);
  }

  public double number(String key) {
    return get(key, Number.class).doubleValue();
  }

  public String text(String key) {
    return get(key, String.class);
  }

  public <T> List<T> list(String key, Class<T> kind) {
    List<?> values = get(key, List.class);
    return values.stream().map(value -> checked(key, value, kind)).toList();
  }

  private static <T> T checked(String key, @Nullable Object value, Class<T> kind) {
    if (!kind.isInstance(value)) {
      throw new IllegalArgumentException(
          "\"" + key + "\" is missing or holds the wrong kind of value");
    }
    return kind.cast(Objects.requireNonNull(value));
  }

  /** Reads one object, and refuses any other text with the place of its fault. */
  public static JsonObject read(InputStream in) {
    try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), in)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new IllegalArgumentException("it is not a JSON object");
      }
      JsonObject object = readObject(parser);
      if (parser.nextToken() != null) {
        throw new IllegalArgumentException("it holds more than one JSON value");
      }
      return object;
    } catch (JacksonException e) {
      String place =
          e.getLocation() == null
              ? ""
              : " at line "
                  + e.getLocation().getLineNr()
                  + ", column "
                  + e.getLocation().getColumnNr();
      throw new IllegalArgumentException("it is not valid JSON" + place, e);
    }
  }

  private static JsonObject readObject(JsonParser parser) {
    JsonObject object = new JsonObject();
    for (String key = parser.nextName(); key != null; key = parser.nextName()) {
      parser.nextToken();
      object.put(key, readValue(parser));
    }
    return object;
  }

  private static @Nullable Object readValue(JsonParser parser) {
    return switch (parser.currentToken()) {
      case START_OBJECT -> readObject(parser);
      case START_ARRAY -> {
        List<@Nullable Object> values = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          values.add(readValue(parser));
        }
        yield values;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NULL -> null;
      default -> parser.getString();
    };
  }

  private static void write(@Nullable Object value, JsonGenerator out) {
    switch (value) {
      case null -> out.writeNull();
      case JsonObject object -> {
        out.writeStartObject();
        object.entries.forEach((key, entry) -> write(entry, out.writeName(key)));
        out.writeEndObject();
      }
      case List<?> list -> {
        out.writeStartArray();
        list.forEach(entry -> write(entry, out));
        out.writeEndArray();
      }
      case Double number -> out.writeNumber(Double.isFinite(number) ? number.toString() : "null");
      case Number whole -> out.writeNumber(whole.toString());
      case Boolean truth -> out.writeBoolean(truth);
      default -> out.writeString(value.toString());
    }
  }

  /** The object as JSON, on one line. */
  @Override
  public String toString() {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(ObjectWriteContext.empty(), text)) {
      write(this, out);
    }
    return text.toString();
  }
}

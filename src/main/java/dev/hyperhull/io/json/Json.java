package dev.hyperhull.io.json;

import dev.hyperhull.io.source.Refusal;
import java.io.IOException;
import java.io.Reader;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** The parser that the readers of JSON share, and its failures. */
final class Json {
  /** A value that is held takes up to about this many bytes, and all may take half of the heap. */
  static final long MOST_HELD = Runtime.getRuntime().maxMemory() / 512;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_RS_CONTROL_CHAR)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  private Json() {}

  static JsonParser parser(Reader text) {
    return FACTORY.createParser(ObjectReadContext.empty(), text);
  }

  static IOException failure(JacksonException e, JsonParser parser, int skippedLines) {
    if (e instanceof JacksonIOException && e.getCause() instanceof IOException failed) {
      return failed;
    }
    return new Refusal(
        "line "
            + ((long) skippedLines + parser.currentLocation().getLineNr())
            + ", character "
            + parser.currentLocation().getColumnNr()
            + " is not valid JSON: "
            + Refusal.printable(e.getOriginalMessage())
                .replaceAll(" \\(start marker.*|: enable `.*", ""));
  }

  static Refusal tooMuchHeld() {
    return Refusal.forMemory(
        "it must be held whole to be read, and its "
            + MOST_HELD
            + " values outgrow the memory limit; write it as records or as CSV");
  }
}

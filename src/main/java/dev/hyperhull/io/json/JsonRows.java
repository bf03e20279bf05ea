package dev.hyperhull.io.json;

import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.text.TextInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * Finds the rows in JSON: the values of JSON Lines, the entries of one array, or those of an array
 * under a name such as "points". Only one row is held at a time.
 */
final class JsonRows {
  /** The members of a lone object that are taken as its list of points. */
  private static final Set<String> LISTS =
      Set.of("points", "vertices", "data", "rows", "records", "items", "embeddings", "vectors");

  private static final JsonCell STRUCTURE = new JsonCell.Text("[...]");

  /**
   * A row's cells, and their names if it is a record. Members of inner objects have dotted names.
   *
   * @param names empty for an array
   */
  record Row(long line, List<String> names, List<JsonCell> cells) {}

  private final JsonParser parser;
  private final int skippedLines;
  private final boolean byLine;

  /** The names that a wrapping object gives in "columns", as pandas writes them. */
  private List<String> columnNames = List.of();

  /** The members that a wrapping object calls its primary key, as pandas does its index. */
  private List<String> keyNames = List.of();

  /** For each cell of the first object, the name of the outermost member that it is in. */
  private final List<String> outerNames = new ArrayList<>();

  /** A first object may be a whole table, which is held at once. */
  private long mostValues = Limits.COLUMNS;

  /** The arrays and objects around the rows, or -1 before the first row. */
  private int depth = -1;

  private @Nullable JsonToken next;
  private long values;

  /** Takes {@code byLine} as the user's word that each value at the top is a row. */
  JsonRows(TextInput text, boolean byLine) {
    parser = Json.parser(text);
    skippedLines = text.skippedLines();
    this.byLine = byLine;
  }

  List<String> columnNames() {
    return columnNames;
  }

  List<String> keyNames() {
    return keyNames;
  }

  List<String> outerNames() {
    return outerNames;
  }

  /** Whether the rows are in an object, which may name their columns after them. */
  boolean isWrapped() {
    return depth == 2;
  }

  /** Whether the first row was the whole file. */
  boolean isLone() {
    return depth == 0 && next == null && !byLine;
  }

  /** The next row, or null at the end. */
  @Nullable Row next() throws IOException {
    try {
      values = 0;
      mostValues = Limits.COLUMNS;
      Row row = depth < 0 ? first() : next == null ? null : read(next);
      next = row == null ? null : following();
      return row;
    } catch (JacksonException e) {
      throw Json.failure(e, parser, skippedLines);
    }
  }

  private long line() {
    return (long) skippedLines + parser.currentLocation().getLineNr();
  }

  private @Nullable Row first() throws Refusal {
    depth = 0;
    JsonToken token = parser.nextToken();
    if (token != JsonToken.START_ARRAY) {
      return token == null
          ? null
          : token == JsonToken.START_OBJECT && !byLine ? firstObject() : read(token);
    }
    JsonToken entry = parser.nextToken();
    if (entry.isStructStart() || (entry == JsonToken.VALUE_NULL && !byLine)) {
      depth = 1;
      return read(entry);
    }
    return entry == JsonToken.END_ARRAY ? null : new Row(line(), List.of(), entries(entry));
  }

  /** A first object is a record, unless it turns out to wrap the list of points. */
  private Row firstObject() throws Refusal {
    Row record = new Row(line(), new ArrayList<>(), new ArrayList<>());
    mostValues = Math.max(Limits.COLUMNS, Json.MOST_HELD);
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String name = parser.currentName();
      if (parser.nextToken() != JsonToken.START_ARRAY) {
        addMember(name, parser.currentToken(), record);
      } else if (parser.nextToken().isStructStart() && LISTS.contains(name)) {
        depth = 2;
        values = 0;
        mostValues = Limits.COLUMNS;
        takeNames(record);
        return read(parser.currentToken());
      } else {
        record.names.add(name);
        record.cells.add(asCell(entries(parser.currentToken())));
      }
      outerNames.addAll(Collections.nCopies(record.names.size() - outerNames.size(), name));
    }
    return record;
  }

  private void takeNames(Row wrapper) {
    for (int i = 0; i < wrapper.names.size(); i++) {
      String name = wrapper.names.get(i);
      if (name.equals("columns") || name.equals("schema.primaryKey")) {
        List<String> listed = wrapper.cells.get(i).entries().stream().map(JsonCell::text).toList();
        columnNames = name.equals("columns") ? listed : columnNames;
        keyNames = name.equals("columns") ? keyNames : listed;
      }
    }
  }

  /** The first token of the next row; null at the end, after checking that nothing else follows. */
  private @Nullable JsonToken following() throws Refusal {
    JsonToken token = parser.nextToken();
    if (depth == 0 || token != JsonToken.END_ARRAY) {
      return token;
    }
    Row rest = new Row(line(), new ArrayList<>(), new ArrayList<>());
    while (depth == 2 && parser.nextToken() != JsonToken.END_OBJECT) {
      String name = parser.currentName();
      JsonToken value = parser.nextToken();
      if (name.equals("columns") || name.equals("schema")) {
        addMember(name, value, rest);
      } else {
        parser.skipChildren();
      }
    }
    takeNames(rest);
    if (parser.nextToken() != null) {
      throw new Refusal("line " + line() + " goes on after the JSON list of points");
    }
    return null;
  }

  private Row read(JsonToken token) throws Refusal {
    if (token == JsonToken.START_OBJECT) {
      Row record = new Row(line(), new ArrayList<>(), new ArrayList<>());
      addMembers("", record);
      return record;
    }
    return new Row(
        line(),
        List.of(),
        token == JsonToken.START_ARRAY ? entries(parser.nextToken()) : List.of(cell(token)));
  }

  private void addMembers(String prefix, Row record) throws Refusal {
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      addMember(prefix + parser.currentName(), parser.nextToken(), record);
    }
  }

  private void addMember(String name, JsonToken token, Row record) throws Refusal {
    if (name.length() > 1000) {
      throw new Refusal("line " + line() + " has a name of more than 1000 characters");
    }
    if (token == JsonToken.START_OBJECT) {
      addMembers(name + ".", record);
    } else {
      record.names.add(name);
      record.cells.add(
          token == JsonToken.START_ARRAY ? asCell(entries(parser.nextToken())) : cell(token));
    }
  }

  /** The rest of an array, from its first token on. An array within it may be a vector. */
  private List<JsonCell> entries(JsonToken first) throws Refusal {
    List<JsonCell> entries = new ArrayList<>();
    for (JsonToken token = first; token != JsonToken.END_ARRAY; token = parser.nextToken()) {
      JsonCell cell = cell(token);
      entries.add(token == JsonToken.START_ARRAY ? asCell(entries(parser.nextToken())) : cell);
    }
    return entries;
  }

  private static JsonCell asCell(List<JsonCell> entries) {
    if (entries.stream()
        .allMatch(
            entry -> entry instanceof JsonCell.Numeral || entry.equals(JsonCell.Text.MISSING))) {
      return entries.isEmpty() ? JsonCell.Text.MISSING : new JsonCell.Vector(entries);
    }
    return new JsonCell.Text(new JsonCell.Vector(entries).text(), entries);
  }

  private JsonCell cell(JsonToken token) throws Refusal {
    if (++values > Json.MOST_HELD) {
      throw Json.tooMuchHeld();
    }
    if (values > mostValues) {
      throw new Refusal(
          "line " + line() + " has more than " + Limits.COLUMNS + " values in one row of JSON");
    }
    if (token == JsonToken.START_OBJECT) {
      parser.skipChildren();
    }
    if (token.isStructStart()) {
      return STRUCTURE;
    }
    return token.isNumeric()
        ? new JsonCell.Numeral(parser.getString())
        : token == JsonToken.VALUE_NULL
            ? JsonCell.Text.MISSING
            : new JsonCell.Text(parser.getString());
  }
}

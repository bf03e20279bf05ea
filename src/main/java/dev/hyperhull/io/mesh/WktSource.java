package dev.hyperhull.io.mesh;

import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.RowSource;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.text.NumberSpelling;
import dev.hyperhull.io.text.TextInput;
import dev.hyperhull.io.text.WktPositions;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Geometries in Well-Known Text, perhaps in quotes under one name. Each position is a row. */
public final class WktSource implements RowSource {
  private static final String NAME = "\\s*(\"?\\w+\"?\\R)?";

  /** A geometry that a separator and another cell follow starts a table. */
  private static final Pattern START =
      Pattern.compile(
          NAME
              + "\"?(?="
              + WktPositions.START
              + ")(?![^\\r\\n]*\\)\"?[,;\\t|] ?(?!\\s|\\(|"
              + WktPositions.START
              + "))");

  private final WktPositions positions;
  private final Schema schema;
  private final List<String> notes;
  private String @Nullable [] ahead;
  private String[] row = {};
  private long rows;
  private boolean warned;

  public static boolean recognises(String opening) {
    return (opening.indexOf('(') > 0 || opening.contains("EMPTY"))
        && START.matcher(opening).lookingAt();
  }

  public WktSource(TextInput text, List<String> notes) throws IOException {
    this.notes = notes;
    Matcher start = START.matcher(text.opening());
    boolean named = start.lookingAt() && start.group(1) != null;
    long skipped = text.skip(named ? start.end(1) : 0);
    long above = text.skippedLines() + text.opening().substring(0, (int) skipped).lines().count();
    positions = new WktPositions(text, 1 << 14, line -> "line " + (line + above));
    ahead = positions.next();
    if (ahead == null) {
      throw new Refusal("it has no positions");
    }
    List<String> names = Schema.XYZ.names().subList(0, ahead.length);
    schema = new Schema(names, Collections.nCopies(names.size(), Schema.Kind.NUMBERS), false, ',');
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public boolean advance() throws IOException {
    String[] next = ahead == null ? positions.next() : ahead;
    ahead = null;
    if (next == null) {
      return false;
    }
    row = next;
    rows++;
    if (row.length > schema.size() && !warned) {
      warned = true;
      notes.add(
          "warning: "
              + place()
              + " has a height, which is left out since the first position has none");
    }
    return true;
  }

  @Override
  public double number(int column) {
    return NumberSpelling.value(NumberSpelling.withoutCommas(text(column)));
  }

  @Override
  public String text(int column) {
    return column < row.length ? row[column] : "";
  }

  @Override
  public String exact(int column) {
    return Objects.requireNonNull(NumberSpelling.withoutCommas(text(column)));
  }

  @Override
  public String place() {
    return "row " + (rows - 1) + " (" + positions.place() + ")";
  }
}

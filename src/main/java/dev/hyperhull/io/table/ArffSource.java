package dev.hyperhull.io.table;

import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.text.TextInput;
import dev.hyperhull.io.text.TokenRows;
import dev.hyperhull.io.text.Tokens;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Weka's ARFF with dense rows. Numeric attributes are coordinates, and all others labels. */
public final class ArffSource extends TokenRows {
  private static final String COMMENT = "%";
  private static final Pattern ATTRIBUTE = Pattern.compile("('[^']*'|\"[^\"]*\"|[^ {]+) ?(.*)");

  private final Schema schema;

  public static boolean recognises(TextInput text) throws IOException {
    List<String[]> lines = text.firstLines(1, COMMENT);
    return !lines.isEmpty() && lines.getFirst()[0].equalsIgnoreCase("@relation");
  }

  public ArffSource(TextInput text) throws IOException {
    super(new Tokens(text));
    List<String> names = new ArrayList<>();
    List<Schema.Kind> kinds = new ArrayList<>();
    for (String keyword = tokens.nextOutside(COMMENT);
        !"@data".equalsIgnoreCase(keyword);
        keyword = tokens.nextOutside(COMMENT)) {
      if (keyword == null || names.size() > Limits.COLUMNS) {
        throw new Refusal("its ARFF header has no @data line");
      }
      Matcher attribute = ATTRIBUTE.matcher(String.join(" ", tokens.restOfLine()));
      if (keyword.equalsIgnoreCase("@attribute") && attribute.matches()) {
        names.add(split(attribute.group(1)).getFirst());
        kinds.add(
            attribute.group(2).matches("(?i)(numeric|real|integer)\\b.*")
                ? Schema.Kind.NUMBERS
                : Schema.Kind.TEXT);
      }
    }
    setColumns(names.size());
    schema = new Schema(names, kinds, true, ',');
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public boolean advance() throws IOException {
    String first = tokens.nextOutside(COMMENT);
    if (first == null) {
      return false;
    }
    if (first.startsWith("{")) {
      throw new Refusal(
          tokens.place()
              + " is a sparse ARFF row; make the file dense with Weka's SparseToNonSparse filter");
    }
    List<String> cells = split(first + " " + String.join(" ", tokens.restOfLine()));
    if (cells.size() == row.length + 1 && cells.getLast().startsWith("{")) {
      cells.removeLast(); // the row's weight
    }
    if (cells.size() != row.length) {
      throw new Refusal(
          tokens.place()
              + " has "
              + cells.size()
              + " values, and the ARFF header declares "
              + row.length);
    }
    cells.toArray(row);
    return true;
  }

  /** Values stand between commas or spaces, in either kind of quotes with backslash escapes. */
  private static List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    char quote = 0;
    boolean started = false;
    for (int at = 0; at <= line.length(); at++) {
      char next = at < line.length() ? line.charAt(at) : ' ';
      if (at == line.length() || (quote == 0 && (next == ',' || next == ' '))) {
        if (started) {
          cells.add(cell.toString());
        }
        cell.setLength(0);
        started = false;
      } else if (!started && next == '%' && !cells.isEmpty()) {
        break;
      } else if (quote == 0 ? !started && (next == '\'' || next == '"') : next == quote) {
        quote = quote == 0 ? next : 0;
        started = true;
      } else {
        at += quote != 0 && next == '\\' && at + 1 < line.length() ? 1 : 0;
        cell.append(line.charAt(at));
        started = true;
      }
    }
    return cells.isEmpty() ? new ArrayList<>(List.of("")) : cells;
  }

  @Override
  protected boolean takesTruths() {
    return true;
  }
}

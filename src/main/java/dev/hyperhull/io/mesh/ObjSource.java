package dev.hyperhull.io.mesh;

import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.text.NumberSpelling;
import dev.hyperhull.io.text.TextInput;
import dev.hyperhull.io.text.TokenRows;
import dev.hyperhull.io.text.Tokens;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The geometric vertices of a Wavefront OBJ file. A weight or a colour after x, y and z is left
 * out.
 */
public final class ObjSource extends TokenRows {
  /** The statements that a mesh starts with, as they differ from a labelled row of numbers. */
  private static final Pattern STATEMENT =
      Pattern.compile(
          "v( \\S+){1,7}( #.*)?|v[ntp] .*|[fl]("
              + " -?[1-9][-\\d/]*+)++( \\\\)?|s \\w+|[og]( \\S+| .*\\p{L}{2}.*)?|(mtllib|usemtl)"
              + " .*");

  public static boolean recognises(TextInput text) throws IOException {
    List<String[]> lines = text.firstLines(40, "#");
    return lines.stream()
            .anyMatch(
                words ->
                    words[0].equals("v") && words.length > 3 && NumberSpelling.isPlain(words[1]))
        && IntStream.range(0, lines.size())
            .allMatch(
                i ->
                    STATEMENT.matcher(String.join(" ", lines.get(i))).matches()
                        || (i > 0 && List.of(lines.get(i - 1)).getLast().equals("\\")));
  }

  public ObjSource(TextInput text) throws Refusal {
    super(new Tokens(text));
    setColumns(3);
  }

  @Override
  public Schema schema() {
    return Schema.XYZ;
  }

  @Override
  public boolean advance() throws IOException {
    for (String keyword = tokens.next(); keyword != null; keyword = tokens.next()) {
      if (keyword.equals("v")) {
        readVertex();
        return true;
      }
      tokens.skipLine();
    }
    return false;
  }

  private void readVertex() throws IOException {
    for (int column = 0; column < row.length; column++) {
      readCell(column);
      // A backslash continues the statement on the next line.
      if (row[column].equals("\\")) {
        row[column] = Objects.requireNonNullElse(tokens.next(), "");
      }
    }
    tokens.skipLine();
  }
}

package dev.hyperhull.io.mesh;

import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.text.TextInput;
import dev.hyperhull.io.text.TokenRows;
import dev.hyperhull.io.text.Tokens;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The vertices of a Geomview OFF file in text, one a line, in any dimension. */
public final class OffSource extends TokenRows {
  private static final String COMMENT = "#";

  /** Some writers leave out the line end between the keyword and the first count. */
  private static final Pattern KEYWORD = Pattern.compile("(?:ST)?C?N?(4?)(n?)OFF(\\d*)");

  private final long vertices;
  private final long faces;

  public static boolean recognises(TextInput text) throws IOException {
    List<String[]> lines = text.firstLines(1, COMMENT);
    return !lines.isEmpty()
        && KEYWORD.matcher(lines.getFirst()[0]).matches()
        && !isTableRow(lines.getFirst());
  }

  /**
   * Whether text starts as Qhull's option o writes it: with the dimension in the place of the
   * keyword.
   */
  public static boolean isQhulls(TextInput text) throws IOException {
    List<String[]> lines = text.firstLines(3, COMMENT);
    if (lines.size() < 3
        || lines.get(0).length != 1
        || lines.get(1).length != 3
        || !Arrays.stream(lines.get(1)).allMatch(Tokens::isCount)
        || !lines.get(0)[0].equals(Integer.toString(lines.get(2).length))) {
      return false;
    }
    long vertices = Long.parseLong(lines.get(1)[0]);
    long faces = Long.parseLong(lines.get(1)[1]);
    return lines.get(2).length > 1
        && vertices > lines.get(2).length
        && faces > 0
        && (!text.isShort()
            || text.firstLines(Integer.MAX_VALUE, COMMENT).size() == 2 + vertices + faces);
  }

  private static boolean isTableRow(String[] words) {
    return words.length > 1 && !words[1].matches("\\d+|BINARY|#.*");
  }

  public OffSource(TextInput text, long bytes) throws IOException {
    super(new Tokens(text));
    boolean qhulls = isQhulls(text);
    String word = tokens.nextOutside(COMMENT);
    Matcher keyword = KEYWORD.matcher(String.valueOf(word));
    long dimension = 3;
    if (keyword.matches()) {
      word = keyword.group(3).isEmpty() ? tokens.nextOutside(COMMENT) : keyword.group(3);
      if ("BINARY".equals(word) || !keyword.group(1).isEmpty()) {
        throw new Refusal(
            "it is a binary or homogeneous OFF file; save it as plain OFF, PLY or OBJ");
      }
      if (!keyword.group(2).isEmpty()) {
        dimension = tokens.count(word, "the dimension");
        word = tokens.nextOutside(COMMENT);
      }
    } else if (qhulls) {
      dimension = tokens.count(word, "the dimension");
      word = tokens.nextOutside(COMMENT);
    } else if (text.firstLines(1, COMMENT).stream().anyMatch(words -> words.length == 1)) {
      throw new Refusal(
          tokens.place()
              + " should say OFF, or give the dimension above counts that match the file");
    }
    setColumns(dimension);
    vertices = tokens.count(word, "the number of vertices");
    faces = tokens.count(tokens.nextOutside(COMMENT), "the number of faces");
    tokens.skipLine();
    Limits.requireRoom(vertices, "vertices", 2 * dimension, bytes);
  }

  @Override
  public Schema schema() {
    return row.length == 3 ? Schema.XYZ : super.schema();
  }

  @Override
  public boolean advance() throws IOException {
    String first = tokens.nextOutside(COMMENT);
    if (rows == vertices) {
      checkFaces(first);
      return false;
    }
    if (first == null) {
      throw new Refusal("it declares " + vertices + " vertices, and ends after " + rows);
    }
    row[0] = first;
    for (int column = 1; column < row.length; column++) {
      readCell(column);
    }
    tokens.skipLine();
    rows++;
    return true;
  }

  /** A wrong count would take faces as vertices, or leave vertices out. */
  private void checkFaces(@Nullable String first) throws IOException {
    long lines = 0;
    for (String word = first; word != null; word = tokens.nextOutside(COMMENT), lines++) {
      if (!Tokens.isCount(word)
          || faces == 0
          || (lines == 0 && tokens.restOfLine().size() < Long.parseLong(word))) {
        throw new Refusal(
            tokens.place()
                + " is no face, yet follows the "
                + vertices
                + " vertices that the file declares");
      }
      tokens.skipLine();
    }
    if (lines < faces) {
      throw new Refusal(
          "it declares "
              + vertices
              + " vertices and "
              + faces
              + " faces, and has lines for only "
              + lines
              + " faces");
    }
  }
}

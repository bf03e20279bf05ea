package dev.hyperhull.io.mesh;

import dev.hyperhull.io.source.BinaryRows;
import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.NumberType;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.RowSource;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.text.TextInput;
import dev.hyperhull.io.text.TokenRows;
import dev.hyperhull.io.text.Tokens;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** The corners of an STL file's triangles, in text or binary: three rows for each triangle. */
public final class StlSource {
  /** A binary file starts with 80 bytes of its writer's choice and the count of triangles. */
  private static final int HEADER_BYTES = 84;

  /** A normal, three corners, and two bytes of attributes. */
  private static final int TRIANGLE_BYTES = 50;

  private static final Pattern TEXT =
      Pattern.compile("(?i)\\s*solid[^\\r\\n\\x00]*\\s+(facet\\s+normal|endsolid)");

  private StlSource() {}

  /** Whether the first characters are those of STL in text. */
  public static boolean recognises(String start) {
    return TEXT.matcher(start).lookingAt();
  }

  /**
   * Whether a file is binary STL, which has no mark and may start with "solid" too.
   *
   * @param start the first bytes, one a character
   * @param named whether the file's name or the user says that it is STL
   */
  public static boolean isBinary(String start, long bytes, boolean named) {
    boolean utf16 = recognises(start.replaceAll("[\\x00\\xfe\\xff]", ""));
    return start.length() >= HEADER_BYTES
        && start.indexOf(0) >= 0
        && (bytes == size(start) || (named && !utf16));
  }

  /**
   * Whether the first bytes of a stream with no name and no size are those of binary STL: each
   * triangle that they hold has finite corners, and a normal of length 1 or 0.
   */
  public static boolean hasTriangles(String start) {
    if (start.length() < HEADER_BYTES + TRIANGLE_BYTES
        || size(start) <= start.length() - TRIANGLE_BYTES) {
      return false;
    }
    ByteBuffer bytes =
        ByteBuffer.wrap(start.getBytes(StandardCharsets.ISO_8859_1)).order(ByteOrder.LITTLE_ENDIAN);
    boolean fits = true;
    for (int at = HEADER_BYTES; at + TRIANGLE_BYTES <= start.length(); at += TRIANGLE_BYTES) {
      double squares = 0;
      for (int value = 0; value < 12; value++) {
        double cell = bytes.getFloat(at + value * Float.BYTES);
        squares += value < 3 ? cell * cell : 0;
        fits &= Double.isFinite(cell);
      }
      fits &= squares == 0 || Math.abs(squares - 1) < 0.01;
    }
    return fits;
  }

  public static RowSource open(TextInput text) throws Refusal {
    return new Text(text);
  }

  private static long size(String start) {
    ByteBuffer header =
        ByteBuffer.wrap(start.getBytes(StandardCharsets.ISO_8859_1)).order(ByteOrder.LITTLE_ENDIAN);
    return HEADER_BYTES
        + TRIANGLE_BYTES * Integer.toUnsignedLong(header.getInt(HEADER_BYTES - Integer.BYTES));
  }

  /** Opens a stream of the given size, or -1 if that is not known. */
  public static RowSource open(InputStream in, String start, long bytes) throws IOException {

    in.skipNBytes(HEADER_BYTES);
    long triangles = (size(start) - HEADER_BYTES) / TRIANGLE_BYTES;
    Limits.requireRoom(triangles, "triangles", TRIANGLE_BYTES, bytes);
    return new Binary(in, triangles);
  }

  private static final class Text extends TokenRows {
    private boolean ended;

    Text(TextInput text) throws Refusal {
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
        ended = keyword.equalsIgnoreCase("endsolid") || keyword.equalsIgnoreCase("end");
        if (keyword.equalsIgnoreCase("vertex")) {
          for (int column = 0; column < row.length; column++) {
            readCell(column);
          }
          return true;
        }
        if (ended || keyword.equalsIgnoreCase("solid")) {
          tokens.skipLine();
        }
      }
      if (!ended) {
        throw new Refusal("it is cut short: there is no 'endsolid' line");
      }
      return false;
    }
  }

  private static final class Binary extends BinaryRows {
    private final InputStream in;
    private final long triangles;
    private final ByteBuffer triangle =
        ByteBuffer.allocate(TRIANGLE_BYTES).order(ByteOrder.LITTLE_ENDIAN);

    Binary(InputStream in, long triangles) {
      this.in = in;
      this.triangles = triangles;
    }

    @Override
    public Schema schema() {
      return Schema.XYZ;
    }

    @Override
    public boolean advance() throws IOException {
      if (++row % 3 != 0) {
        return true;
      }
      // Fewer bytes than a triangle at the end are padding.
      boolean whole = in.readNBytes(triangle.array(), 0, TRIANGLE_BYTES) == TRIANGLE_BYTES;
      if (whole != (row / 3 < triangles)) {
        throw new Refusal(
            "it declares "
                + triangles
                + " triangles, and has "
                + (whole ? "more" : Long.toString(row / 3)));
      }
      return whole;
    }

    @Override
    protected ByteBuffer buffer() {
      return triangle;
    }

    @Override
    protected NumberType type(int column) {
      return NumberType.FLOAT32;
    }

    @Override
    protected int offset(int column) {
      return (3 * (1 + (int) (row % 3)) + column) * Float.BYTES;
    }
  }
}

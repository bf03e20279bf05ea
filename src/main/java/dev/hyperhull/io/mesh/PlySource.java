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
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** The vertices of a PLY file, in text or in either byte order. */
public final class PlySource {
  private static final Pattern START = Pattern.compile("\\s*ply\\s+(format|comment|obj_info) ");

  private PlySource() {}

  /** Whether the first bytes or characters are those of a PLY header. */
  public static boolean recognises(String start) {
    return START.matcher(start).lookingAt();
  }

  /** Whether the first bytes, one a character, are those of a header that does not declare text. */
  public static boolean isBinary(String start) {
    return recognises(start) && !start.contains("format ascii");
  }

  /** Opens a stream of the given size, or -1 if that is not known. */
  public static RowSource open(InputStream in, long bytes) throws IOException {
    PlyHeader header = checked(PlyHeader.read(in::read, '\n'), bytes);
    ByteOrder order = header.order();
    return order == null
        ? new Text(header, new InputStreamReader(in, StandardCharsets.ISO_8859_1))
        : new Binary(header, order, in);
  }

  /** Opens text in any encoding, with any line end. */
  public static RowSource open(TextInput text, long bytes) throws IOException {
    PlyHeader header = PlyHeader.read(text::read, text.opening().indexOf('\n') < 0 ? '\r' : '\n');
    if (header.order() != null) {
      throw new Refusal("it is binary PLY with something before its header");
    }
    return new Text(checked(header, bytes), text);
  }

  private static PlyHeader checked(PlyHeader header, long bytes) throws Refusal {
    long least =
        header.columns().stream()
            .mapToLong(column -> header.order() == null ? 2 : column.type().bytes())
            .sum();
    Limits.requireRoom(header.vertices().count(), "vertices", least, bytes);
    return header;
  }

  private static Refusal endsEarly(PlyHeader header, long rows) {
    return new Refusal(
        "it declares " + header.vertices().count() + " vertices, and ends after " + rows);
  }

  /** One element a line. */
  private static final class Text extends TokenRows {
    private final PlyHeader header;

    Text(PlyHeader header, Reader text) throws IOException {
      super(new Tokens(text, header.lines()));
      this.header = header;
      setColumns(header.columns().size());
      for (PlyHeader.Element element : header.before()) {
        for (long i = 0; i < element.count() && tokens.next() != null; i++) {
          tokens.skipLine();
        }
      }
    }

    @Override
    public Schema schema() {
      return header.schema();
    }

    @Override
    public int[] inOrder(int[] coordinates) {
      return header.inOrder(coordinates);
    }

    @Override
    public boolean advance() throws IOException {
      if (rows == header.vertices().count()) {
        return false;
      }
      String first = tokens.next();
      if (first == null) {
        throw endsEarly(header, rows);
      }
      List<String> words = tokens.restOfLine();
      words.addFirst(first);
      long at = 0;
      int column = 0;
      for (PlyHeader.Property property : header.vertices().properties()) {
        String word = at < words.size() ? words.get((int) at) : "0";
        if (property.length() == null) {
          row[column++] = word;
        }
        at +=
            1
                + (property.length() == null
                    ? 0
                    : Math.min(words.size(), tokens.count(word, "the length of a list")));
      }
      if (at != words.size()) {
        throw new Refusal(
            tokens.place() + " has " + words.size() + " values, and a vertex has " + at);
      }
      rows++;
      return true;
    }
  }

  private static final class Binary extends BinaryRows {
    private final PlyHeader header;
    private final InputStream in;
    private final NumberType[] types;
    private final ByteBuffer cells;
    private final ByteBuffer length;

    Binary(PlyHeader header, ByteOrder order, InputStream in) throws IOException {
      this.header = header;
      this.in = in;
      types = header.columns().stream().map(PlyHeader.Property::type).toArray(NumberType[]::new);
      cells = ByteBuffer.allocate(types.length * Double.BYTES).order(order);
      length = ByteBuffer.allocate(Double.BYTES).order(order);
      for (PlyHeader.Element element : header.before()) {
        for (long i = 0; i < element.count() && !element.properties().isEmpty(); i++) {
          for (PlyHeader.Property property : element.properties()) {
            skip(property);
          }
        }
      }
    }

    private void skip(PlyHeader.Property property) throws IOException {
      NumberType counter = property.length();
      if (counter != null && in.readNBytes(length.array(), 0, counter.bytes()) < counter.bytes()) {
        throw new EOFException();
      }
      double count = counter == null ? 1 : counter.value(length, 0);
      if (!(count >= 0 && count <= Integer.MAX_VALUE)) {
        throw new Refusal("it has a list of length " + count);
      }
      in.skipNBytes(((long) count) * property.type().bytes());
    }

    @Override
    public Schema schema() {
      return header.schema();
    }

    @Override
    public int[] inOrder(int[] coordinates) {
      return header.inOrder(coordinates);
    }

    @Override
    public boolean advance() throws IOException {
      if (++row == header.vertices().count()) {
        return false;
      }
      int column = 0;
      for (PlyHeader.Property property : header.vertices().properties()) {
        int bytes = property.type().bytes();
        if (property.length() != null) {
          skip(property);
        } else if (in.readNBytes(cells.array(), offset(column++), bytes) < bytes) {
          throw endsEarly(header, row);
        }
      }
      return true;
    }

    @Override
    protected ByteBuffer buffer() {
      return cells;
    }

    @Override
    protected NumberType type(int column) {
      return types[column];
    }

    @Override
    protected int offset(int column) {
      return column * Double.BYTES;
    }
  }
}

package dev.hyperhull.io.array;

import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.Refusal;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * The header of a .npy file, versions 1 to 3. No object passes, so nothing is ever unpickled.
 *
 * @param kind NumPy's letter: f, i, u or b
 * @param size the bytes of one value
 * @param length the bytes before the data
 * @param fields those of a record, which then counts as one value; empty for plain numbers
 */
public record NpyHeader(
    char kind,
    int size,
    ByteOrder order,
    boolean fortranOrder,
    long rows,
    int columns,
    int length,
    List<NpyRecords.Field> fields) {
  public static final String MAGIC = "\u0093NUMPY";

  private static final int MAX_LENGTH = 1 << 20;

  /** More rows than a disk holds; a stream that claims them is refused without being read. */
  private static final long MAX_ROWS = 1L << 39;

  public static NpyHeader read(InputStream in) throws IOException {
    ByteBuffer start = take(in, MAGIC.length() + 2);
    int version = start.get(MAGIC.length());
    if (!latin(start).startsWith(MAGIC) || version < 1 || version > 3) {
      throw new Refusal("it is not a .npy file of version 1, 2 or 3");
    }
    int length = version == 1 ? Short.toUnsignedInt(take(in, 2).getShort()) : take(in, 4).getInt();
    if (length < 0 || length > MAX_LENGTH) {
      throw new Refusal("its header is longer than " + MAX_LENGTH + " bytes");
    }
    String whole =
        (version == 3 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1)
            .decode(take(in, length))
            .toString();
    int before = start.capacity() + (version == 1 ? 2 : 4) + length;
    int bracket = whole.indexOf('[');
    if (bracket > 0 && whole.substring(0, bracket).stripTrailing().endsWith(":")) {
      return ofRecords(whole, bracket, before);
    }
    String text = whole.replace('"', '\'').replace(" ", "");
    String type = between(text, "'descr':'", "'");
    if (type.length() != 3
        || "<>|=".indexOf(type.charAt(0)) < 0
        || !List.of("f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "b1")
            .contains(type.substring(1))) {
      throw new Refusal(
          "it holds "
              + "values of type "
              + Refusal.quote(type)
              + "; only integers, booleans and float16 to float64 can be read");
    }
    boolean fortran = text.contains("'fortran_order':True");
    if (!fortran && !text.contains("'fortran_order':False")) {
      throw new Refusal("its header does not give the order of the values");
    }
    long[] shape = shape(between(text, "'shape':(", ")"));
    ByteOrder order = type.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return new NpyHeader(
        type.charAt(1),
        type.charAt(2) - '0',
        order,
        fortran,
        shape[0],
        (int) shape[1],
        before,
        List.of());
  }

  private static NpyHeader ofRecords(String whole, int bracket, int before) throws Refusal {
    List<NpyRecords.Field> fields = NpyRecords.fields(whole.substring(bracket + 1));
    String rest = whole.substring(0, bracket) + whole.substring(whole.lastIndexOf(']'));
    long[] shape = shape(between(rest.replace('"', '\'').replace(" ", ""), "'shape':(", ")"));
    if (shape[1] > 1) {
      throw new Refusal("its array of records has two axes; points need one record for each row");
    }
    return new NpyHeader(
        'V',
        (int) fields.getLast().end(),
        ByteOrder.LITTLE_ENDIAN,
        false,
        shape[0],
        1,
        before,
        fields);
  }

  private static long[] shape(String text) throws Refusal {
    String[] axes = text.replace("L", "").split(",", -1);
    int count = axes[axes.length - 1].isEmpty() ? axes.length - 1 : axes.length;
    if (count < 1 || count > 2) {
      throw new Refusal("its array has " + count + " axes; points need rows and columns");
    }
    try {
      long[] shape = {Long.parseLong(axes[0]), count == 2 ? Long.parseLong(axes[1]) : 1};
      if (shape[1] > Limits.COLUMNS) {
        throw Limits.tooManyColumns();
      }
      if (shape[0] < 1 || shape[1] < 1 || shape[0] > MAX_ROWS) {
        throw new Refusal("its header claims " + shape[0] + " rows of " + shape[1] + " columns");
      }
      return shape;
    } catch (NumberFormatException e) {
      throw new Refusal("its header has the shape " + Refusal.quote(text));
    }
  }

  private static String between(String text, String opening, String closing) {
    int from = text.indexOf(opening);
    int to = from < 0 ? -1 : text.indexOf(closing, from + opening.length());
    return to < 0 ? "" : text.substring(from + opening.length(), to);
  }

  private static String latin(ByteBuffer bytes) {
    return StandardCharsets.ISO_8859_1.decode(bytes).toString();
  }

  private static ByteBuffer take(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Refuses data that are shorter or longer than the shape says. */
  public void requireBytes(long present) throws Refusal {
    if (present % size != 0 || present / size != rows * columns) {
      throw new Refusal(
          "its header claims "
              + rows
              + (fields.isEmpty() ? " rows of " + columns + " columns" : " records")
              + ", and it has data for "
              + present / size / columns);
    }
  }
}

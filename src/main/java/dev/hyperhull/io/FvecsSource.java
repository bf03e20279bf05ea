package dev.hyperhull.io;

import dev.hyperhull.memory.Rational;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Vectors in the .fvecs format: each is its length as an int32, then float32 values, little-endian.
 */
final class FvecsSource implements RowSource {
  private final InputStream in;
  private final String name;
  private final int columns;
  private final ByteBuffer vector;
  private long row = -1;

  FvecsSource(InputStream in, String name) throws IOException {
    this.in = in;
    this.name = name;
    in.mark(Integer.BYTES);
    byte[] start = in.readNBytes(Integer.BYTES);
    in.reset();
    columns =
        start.length < Integer.BYTES
            ? 0
            : ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if (columns < 1 || columns > Limits.COLUMNS) {
      throw new InputException(
          name, "it does not start with a vector length from 1 to " + Limits.COLUMNS);
    }
    vector = ByteBuffer.allocate((columns + 1) * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public Schema schema() {
    return Schema.unnamed(columns);
  }

  @Override
  public boolean advance() throws IOException {
    row++;
    int read = in.readNBytes(vector.array(), 0, vector.capacity());
    if (read >= Integer.BYTES && vector.getInt(0) != columns) {
      throw new InputException(
          name, place() + " has " + vector.getInt(0) + " values and not " + columns);
    }
    if (read > 0 && read < vector.capacity()) {
      throw new InputException(name, place() + " is cut short");
    }
    return read > 0;
  }

  @Override
  public double number(int column) {
    return vector.getFloat((column + 1) * Float.BYTES);
  }

  @Override
  public String text(int column) {
    return Double.toString(number(column));
  }

  @Override
  public String exact(int column) {
    return Rational.of(number(column)).toString();
  }

  @Override
  public String place() {
    return "row " + row;
  }
}

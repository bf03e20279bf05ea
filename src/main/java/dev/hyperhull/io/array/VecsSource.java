package dev.hyperhull.io.array;

import dev.hyperhull.io.source.BinaryRows;
import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.NumberType;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Vectors in the .fvecs, .ivecs or .bvecs format: each is its length as an int32, then its values,
 * all little-endian.
 */
public final class VecsSource extends BinaryRows {
  private final InputStream in;
  private final int columns;
  private final ByteBuffer vector;
  private final NumberType type;

  public VecsSource(InputStream in, NumberType type) throws IOException {
    this.type = type;
    this.in = in;
    in.mark(Integer.BYTES);
    byte[] start = in.readNBytes(Integer.BYTES);
    in.reset();
    columns =
        start.length < Integer.BYTES
            ? 0
            : ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if (columns < 1 || columns > Limits.COLUMNS) {
      throw new Refusal("it does not start with a vector length from 1 to " + Limits.COLUMNS);
    }
    vector =
        ByteBuffer.allocate(Integer.BYTES + columns * type.bytes()).order(ByteOrder.LITTLE_ENDIAN);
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
      throw new Refusal(place() + " has " + vector.getInt(0) + " values and not " + columns);
    }
    if (read > 0 && read < vector.capacity()) {
      throw new Refusal(place() + " is cut short");
    }
    return read > 0;
  }

  @Override
  protected ByteBuffer buffer() {
    return vector;
  }

  @Override
  protected NumberType type(int column) {
    return type;
  }

  @Override
  protected int offset(int column) {
    return Integer.BYTES + column * type.bytes();
  }
}

package dev.hyperhull.io.source;

import java.nio.ByteBuffer;

/** Rows whose cells lie in a buffer, as binary formats store them. */
public abstract class BinaryRows implements RowSource {
  /** The row in hand, from 0. */
  protected long row = -1;

  protected BinaryRows() {}

  protected abstract ByteBuffer buffer();

  protected abstract NumberType type(int column);

  /** Where a cell of the row in hand is in the buffer. */
  protected abstract int offset(int column);

  @Override
  public double number(int column) {
    return type(column).value(buffer(), offset(column));
  }

  @Override
  public final String text(int column) {
    return type(column).text(buffer(), offset(column));
  }

  @Override
  public final String exact(int column) {
    return type(column).exact(buffer(), offset(column));
  }

  @Override
  public final String place() {
    return "row " + row;
  }
}

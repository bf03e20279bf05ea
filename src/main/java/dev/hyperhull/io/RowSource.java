package dev.hyperhull.io;

import java.io.Closeable;
import java.io.IOException;

/** One format's reader: a cursor over rows, whose cells are asked for by the file's column. */
interface RowSource extends Closeable {
  Schema schema();

  /** Moves to the next row; false at the end, after checking that the file was whole. */
  boolean advance() throws IOException;

  /** The cell's nearest float64; not finite if it is empty, mistyped or not finite. */
  double number(int column) throws InputException;

  /** The cell as the file has it. */
  String text(int column);

  /** A finite cell's exact value, as a plain decimal or {@code p/q}. */
  String exact(int column) throws InputException;

  /** The row's place in the file, for messages. */
  String place();

  /** The row count that the file declares, or -1. */
  default long declaredRows() {
    return -1;
  }

  @Override
  default void close() throws IOException {}
}

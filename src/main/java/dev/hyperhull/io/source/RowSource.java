package dev.hyperhull.io.source;

import java.io.Closeable;
import java.io.IOException;

/** One format's reader: a cursor over rows, whose cells are asked for by the file's column. */
public interface RowSource extends Closeable {
  Schema schema();

  /**
   * Says which columns are coordinates, before the first row. Cells are then asked for by the
   * schema returned, which has a column for each entry of a chosen vector.
   *
   * @param labelsToo whether the text of the other columns will be asked for
   */
  default Schema choose(int[] coordinates, boolean labelsToo) throws IOException {
    return schema();
  }

  /** The order of the coordinates that the reader has chosen, which ascend. */
  default int[] inOrder(int[] coordinates) {
    return coordinates;
  }

  /** Whether a column that counts as numbers is stored as true and false. */
  default boolean holdsTruths(int column) {
    return false;
  }

  /** Moves to the next row; false at the end, after checking that the file was whole. */
  boolean advance() throws IOException;

  /**
   * Moves past up to this many rows at once, and returns all their cells, one row after another.
   * They are points with finite cells. It may return none, and only {@link #advance} tells the end.
   */
  default double[] takeRows(int most) {
    return new double[0];
  }

  /** The cell's nearest float64; not finite if it is empty, mistyped or not finite. */
  double number(int column) throws Refusal;

  /** The cell as the file has it. */
  String text(int column);

  /** A finite cell's exact value, as a plain decimal or {@code p/q}. */
  String exact(int column) throws Refusal;

  /** The row's place in the file, for messages. */
  String place();

  /** False for a row that holds no point, and only keeps the numbers of the rows after it. */
  default boolean isPoint() {
    return true;
  }

  /** A further way out for a row that is refused, as a clause to append; empty if there is none. */
  default String advice() {
    return "";
  }

  /** 1 or -1 if the rows so far extend the hull without end along this column, else 0. */
  default int ray(int column) {
    return 0;
  }

  /** The row count that the file declares, or -1. */
  default long declaredRows() {
    return -1;
  }

  @Override
  default void close() throws IOException {}
}

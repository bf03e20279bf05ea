package dev.hyperhull.io.polyhedra;

import dev.hyperhull.runtime.memory.RowLists;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;

/** Writes an H-representation in integers, whose rows b, -A say that b - Ax is at least 0. */
public final class IneWriter {
  private final Writer out;
  private boolean fits = true;

  /** Starts a file whose first rows are equalities. */
  public IneWriter(Writer out, int equalities, int inequalities, int columns) throws IOException {
    this.out = out;
    out.write(
        CddFile.opening(
            true,
            RowLists.upTo(equalities),
            (long) equalities + inequalities,
            columns + 1,
            "rational"));
  }

  /** Writes a normal and an offset for which normal · x + offset is at most 0. */
  public void write(BigInteger[] equation) throws IOException {
    for (int i = 0; i < equation.length; i++) {
      BigInteger entry = equation[i == 0 ? equation.length - 1 : i - 1].negate();
      fits &= entry.bitLength() < Long.SIZE;
      out.write((i == 0 ? "" : " ") + entry);
    }
    out.write('\n');
  }

  /** Ends the file; returns whether all its integers fit 64 bits. */
  public boolean finish() throws IOException {
    out.write("end\n");
    return fits;
  }
}

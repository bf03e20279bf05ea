package dev.hyperhull.cli.shell;

import dev.hyperhull.Representation;
import dev.hyperhull.io.polyhedra.CddFile;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.RowLists;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;

/** Writes a representation as a file of cdd and lrs. */
public final class CddText {
  private CddText() {}

  public static void write(Representation rows, boolean generators, int threads, Writer out)
      throws IOException {
    out.write(
        CddFile.opening(
            !generators, RowLists.upTo(rows.linearity()), rows.rows(), rows.columns(), "rational"));
    OrderedText.writeLines(
        rows.rows(),
        2 * rows.columns(),
        threads,
        (line, index) -> {
          BigInteger[] row = rows.integerRow(index);
          BigInteger unit = generators && row[0].signum() > 0 ? row[0] : BigInteger.ONE;
          for (BigInteger entry : row) {
            Rational.of(entry, unit).appendTo(line).append(' ');
          }
          line.setCharAt(line.length() - 1, '\n');
        },
        out);
    out.write("end\n");
  }
}

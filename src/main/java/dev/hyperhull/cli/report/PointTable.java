package dev.hyperhull.cli.report;

import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.io.array.NpyWriter;
import dev.hyperhull.io.table.SafeCsvWriter;
import java.util.BitSet;
import java.util.List;

/** Writes rows of numbers as CSV or as a float64 array. */
public final class PointTable {
  private PointTable() {}

  /** Takes the names of the columns, which are all empty if there is to be no header. */
  public static Output.Content of(double[][] rows, List<String> names, boolean array) {
    if (array) {
      return out -> {
        NpyWriter writer = new NpyWriter(out, rows.length, names.size());
        for (double[] row : rows) {
          writer.write(row);
        }
      };
    }
    return Output.text(
        out -> {
          if (!String.join("", names).isEmpty()) {
            new SafeCsvWriter(out, ',').write(names, new BitSet());
          }
          for (double[] row : rows) {
            out.write(Figures.joined(row, ",") + "\n");
          }
        });
  }
}

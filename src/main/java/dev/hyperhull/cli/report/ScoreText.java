package dev.hyperhull.cli.report;

import static dev.hyperhull.tuning.JobTuning.NUMBERS_PER_TASK;
import static dev.hyperhull.tuning.JobTuning.TASKS_PER_ROUND;

import dev.hyperhull.Blend;
import dev.hyperhull.PointSet;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.parallel.Workers;
import java.io.IOException;
import java.io.Writer;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.LongFunction;

/**
 * CSV with a line for each row that was not skipped: its number, its labels and some more cells.
 *
 * @param header the names of those cells
 */
public record ScoreText(Labels labels, String header, IntFunction<String> cells) {
  /** Scores are good to about this many digits, and more would show 1/2 as 0.4999999999999999. */
  private static final int DIGITS = 12;

  /** The greatest power of ten that float64 holds exactly. */
  private static final int EXACT_POWER = 22;

  private static final int ROWS_PER_TASK = NUMBERS_PER_TASK / 8;

  public static String number(double value) {
    int places = value == 0 ? 0 : DIGITS - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
    double power = Math.pow(10, places);
    return Figures.shortest(
        places < 0 || places > EXACT_POWER ? value : Math.rint(value * power) / power);
  }

  /** A blend as pairs of a name and a weight. */
  public static String pairs(Blend blend, LongFunction<String> names) {
    StringJoiner pairs = new StringJoiner(" ");
    for (int i = 0; i < blend.size(); i++) {
      pairs.add(names.apply(blend.row(i)) + ":" + number(blend.weight(i)));
    }
    return pairs.toString();
  }

  public void write(int threads, Writer out) throws IOException {
    out.write(labels.header() + header + "\n");
    PointSet points = labels.table().points();
    int tasks = Workers.tasks(points.rows(), ROWS_PER_TASK);
    try (Workers workers = Workers.of(Kernels.scalar(), threads)) {
      for (int start = 0; start < tasks; start += TASKS_PER_ROUND) {
        int first = start;
        String[] lines = new String[Math.min(TASKS_PER_ROUND, tasks - start)];
        workers.forEach(
            "writing",
            lines.length,
            task -> lines[task] = lines(points, (first + task) * ROWS_PER_TASK));
        for (String text : lines) {
          out.write(text);
        }
      }
    }
  }

  private String lines(PointSet points, int from) {
    StringBuilder text = new StringBuilder();
    for (int row = from; row < Math.min(points.rows(), from + ROWS_PER_TASK); row++) {
      if (points.hasRow(row)) {
        labels.begin(row, row, text).append(cells.apply(row)).append('\n');
      }
    }
    return text.toString();
  }
}

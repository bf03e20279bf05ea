package dev.hyperhull.cli.shell;

import static dev.hyperhull.tuning.JobTuning.NUMBERS_PER_TASK;
import static dev.hyperhull.tuning.JobTuning.TASKS_PER_ROUND;

import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.parallel.Workers;
import java.io.IOException;
import java.io.Writer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;

/** Text that is made in pieces on all threads, and written in their order. */
public final class OrderedText {
  private OrderedText() {}

  public static void write(int pieces, int threads, IntFunction<String> piece, Writer out)
      throws IOException {
    try (Workers workers = Workers.of(Kernels.scalar(), threads)) {
      for (int start = 0; start < pieces; start += TASKS_PER_ROUND) {
        int first = start;
        String[] texts = new String[Math.min(TASKS_PER_ROUND, pieces - start)];
        workers.forEach("writing", texts.length, task -> texts[task] = piece.apply(first + task));
        for (String text : texts) {
          out.write(text);
        }
      }
    }
  }

  /** Writes a line for each of some items, of about this many numbers. */
  public static void writeLines(
      int count, int numbers, int threads, ObjIntConsumer<StringBuilder> line, Writer out)
      throws IOException {
    int grain = Math.max(1, NUMBERS_PER_TASK / Math.max(1, numbers));
    write(
        Workers.tasks(count, grain),
        threads,
        task -> {
          StringBuilder text = new StringBuilder();
          for (int item = task * grain; item < count && item - task * grain < grain; item++) {
            line.accept(text, item);
          }
          return text.toString();
        },
        out);
  }
}

package dev.hyperhull;

import dev.hyperhull.memory.Numbering;
import dev.hyperhull.memory.Rational;
import dev.hyperhull.proof.Header;
import dev.hyperhull.search.Answer;
import dev.hyperhull.search.Goal;
import dev.hyperhull.search.Witness;
import dev.hyperhull.search.Witnesses;
import dev.hyperhull.search.space.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntFunction;

/** Writes a header and then one line of JSON for each row's {@link Witness}. */
final class CertificateWriter {
  /** Rows that a task takes hold about this many numbers. */
  private static final int NUMBERS_PER_TASK = 4096;

  /** The tasks whose lines are held before they are written. */
  private static final int TASKS_PER_ROUND = 64;

  private final Numbering numbering;

  CertificateWriter(Numbering numbering) {
    this.numbering = numbering;
  }

  void write(Answer answer, Goal goal, Workers workers, OutputStream out) throws IOException {
    double tolerance = goal.exact() ? 0 : answer.cloud().scale().tolerance();
    String header =
        new Header(numbering.total(), tolerance, goal.exact(), goal.worse()).toJson() + "\n";
    out.write(header.getBytes(StandardCharsets.US_ASCII));
    Witnesses witnesses = new Witnesses(answer, goal.exact(), workers);
    Queue<IntFunction<Witness>> finders = new ConcurrentLinkedQueue<>();
    int grain = Math.max(1, NUMBERS_PER_TASK / goal.worse().length);
    int tasks = Workers.tasks(numbering.held(), grain);
    for (int start = 0; start < tasks; start += TASKS_PER_ROUND) {
      int first = start;
      byte[][] lines = new byte[Math.min(TASKS_PER_ROUND, tasks - start)][];
      workers.forEach(
          "certifying",
          lines.length,
          finders,
          witnesses::newFinder,
          (finder, task) -> {
            StringBuilder text = new StringBuilder();
            int from = (first + task) * grain;
            for (int row = from; row < Math.min(numbering.held(), from + grain); row++) {
              append(row, finder.apply(row), text);
            }
            lines[task] = text.toString().getBytes(StandardCharsets.US_ASCII);
          });
      for (byte[] chunk : lines) {
        out.write(chunk);
      }
    }
    out.flush();
  }

  private void append(int row, Witness witness, StringBuilder text) {
    text.append("{\"row\":").append(numbering.number(row));
    switch (witness) {
      case Witness.Duplicate(int original) ->
          text.append(",\"duplicate\":").append(numbering.number(original));
      case Witness.Direction(Witness.Numbers entries) ->
          append(entries, text.append(",\"direction\":"));
      case Witness.Blend(int[] rows, Witness.Numbers weights) -> {
        text.append(",\"rows\":[");
        for (int i = 0; i < rows.length; i++) {
          text.append(i == 0 ? "" : ",").append(numbering.number(rows[i]));
        }
        append(weights, text.append("],\"weights\":"));
      }
    }
    text.append("}\n");
  }

  private static void append(Witness.Numbers numbers, StringBuilder text) {
    text.append('[');
    switch (numbers) {
      case Witness.Floats(double[] values) -> {
        for (int i = 0; i < values.length; i++) {
          text.append(i == 0 ? "" : ",").append(values[i]);
        }
      }
      case Witness.Fractions(Rational[] values) -> {
        for (int i = 0; i < values.length; i++) {
          text.append(i == 0 ? "\"" : ",\"").append(values[i]).append('"');
        }
      }
    }
    text.append(']');
  }
}

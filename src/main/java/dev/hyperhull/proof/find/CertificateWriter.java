package dev.hyperhull.proof.find;

import static dev.hyperhull.tuning.JobTuning.NUMBERS_PER_TASK;
import static dev.hyperhull.tuning.JobTuning.TASKS_PER_ROUND;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.proof.check.CertificateHeader;
import dev.hyperhull.runtime.memory.Numbering;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Goal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Writes a header and then one line of JSON for each row's {@link Witness}. */
public final class CertificateWriter {

  private final int rows;
  private final Numbering numbering;
  private final CertificateHeader.@Nullable Slice slice;

  /** Takes the rows of the input, the numbers of those that get a witness, and a cone's slice. */
  public CertificateWriter(int rows, Numbering numbering, CertificateHeader.@Nullable Slice slice) {
    this.rows = rows;
    this.numbering = numbering;
    this.slice = slice;
  }

  /** Writes the proof of an answer, which only a cone of zeros lacks. */
  public void write(@Nullable Answer answer, Goal goal, Workers workers, OutputStream out)
      throws IOException {
    double tolerance = goal.exact() || answer == null ? 0 : answer.cloud().scale().tolerance();
    String header =
        new CertificateHeader(rows, tolerance, goal.exact(), goal.worse(), slice).toJson() + "\n";
    out.write(header.getBytes(StandardCharsets.US_ASCII));
    if (answer == null) {
      out.flush();
      return;
    }
    WitnessFinder witnesses = new WitnessFinder(answer, goal.exact(), workers);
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
      case Witness.Blend(int[] members, Witness.Numbers weights) -> {
        text.append(",\"rows\":[");
        for (int i = 0; i < members.length; i++) {
          text.append(i == 0 ? "" : ",").append(numbering.number(members[i]));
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

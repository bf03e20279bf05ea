package dev.hyperhull.cli.bench;

import dev.hyperhull.HullOptions;
import dev.hyperhull.KernelWidth;
import dev.hyperhull.PointSet;
import dev.hyperhull.cli.measure.JsonObject;
import dev.hyperhull.cli.measure.Workload;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.numeric.kernel.Kernels;
import java.io.IOException;

/**
 * What one result is about: a job on an input, under one choice of settings.
 *
 * @param width the width that ran: scalar, 128, 256 or 512
 * @param kernel that width with the reason for it
 */
record Subject(
    String input,
    Job job,
    int rows,
    int columns,
    long bytes,
    int threads,
    String width,
    String kernel,
    String solver) {
  static Subject of(Workload input, Job job, HullOptions options, String width) throws IOException {
    String kernel =
        options.kernel() == KernelWidth.AUTO
            ? Kernels.describe()
            : options.kernel() + ", as chosen";
    PointSet points = input.points();
    return new Subject(
        input.name(),
        job,
        points.rows(),
        points.columns(),
        job.bytes(input),
        options.threads(),
        width,
        kernel,
        options.solver().toString());
  }

  static Subject from(JsonObject stored) {
    return new Subject(
        stored.text("input"),
        Job.parse(stored.text("job")),
        (int) stored.number("rows"),
        (int) stored.number("columns"),
        (long) stored.number("bytes"),
        (int) stored.number("threads"),
        stored.text("width"),
        stored.text("kernel"),
        stored.text("solver"));
  }

  JsonObject json() {
    return new JsonObject()
        .put("input", input)
        .put("job", job)
        .put("threads", threads)
        .put("width", width)
        .put("kernel", kernel)
        .put("solver", solver)
        .put("bytes", bytes)
        .put("rows", rows)
        .put("columns", columns);
  }

  /** Whether the other is the same job on a file of the same name and size, in whatever folder. */
  boolean isSameWork(Subject other) {
    return job == other.job
        && rows == other.rows
        && columns == other.columns
        && fileName().equals(other.fileName());
  }

  private String fileName() {
    return input.replaceFirst("(?s).*[/\\\\](?=.)", "");
  }

  String settings() {
    return Figures.count(threads, "thread", "threads") + ", kernel " + width;
  }

  @Override
  public String toString() {
    return Refusal.printable(input) + ", " + job + ", " + settings();
  }
}

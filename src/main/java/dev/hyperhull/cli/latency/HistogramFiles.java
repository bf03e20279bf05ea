package dev.hyperhull.cli.latency;

import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that write HdrHistogram's own files. */
final class HistogramFiles {
  @Option(
      names = "--hgrm",
      paramLabel = "FILE",
      description = "Write HdrHistogram's percentile distribution, in microseconds.")
  @Nullable Path hgrm;

  @Option(
      names = "--hlog",
      paramLabel = "FILE",
      description = "Write HdrHistogram's interval log, in nanoseconds, one histogram a second.")
  @Nullable Path hlog;

  void write(LatencyFindings findings, Terminal terminal) throws IOException {
    if (hgrm != null) {
      Histogram total = findings.chief().orElseThrow().queries().total();
      Output.write(
          hgrm,
          terminal,
          printed(out -> total.outputPercentileDistribution(out, Trial.NANOS_PER_MICRO)));
    }
    if (hlog != null) {
      Output.write(
          hlog, terminal, printed(out -> log(findings.trials(), new HistogramLogWriter(out))));
    }
  }

  /** Where there are several trials, each interval is tagged with its rate. */
  private static void log(List<Trial> trials, HistogramLogWriter log) {
    long start = trials.getFirst().queries().intervals().getFirst().getStartTimeStamp();
    log.outputLogFormatVersion();
    log.outputStartTime(start);
    log.setBaseTime(start);
    log.outputBaseTime(start);
    log.outputLegend();
    for (Trial trial : trials) {
      for (Histogram interval : trial.queries().intervals()) {
        if (trials.size() > 1) {
          interval.setTag(trial.rate() == 0 ? "closed" : Figures.shortest(trial.rate()));
        }
        log.outputIntervalHistogram(interval);
      }
    }
  }

  /** Prints to memory first, since a PrintStream would swallow a full disk. */
  private static Output.Content printed(Consumer<PrintStream> printer) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    printer.accept(new PrintStream(bytes, true, StandardCharsets.UTF_8));
    return bytes::writeTo;
  }
}

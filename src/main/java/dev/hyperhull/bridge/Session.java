package dev.hyperhull.bridge;

import dev.hyperhull.FacetLimitException;
import dev.hyperhull.HullTimeoutException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Answers one request after another. Any thread may cancel a call, or free what one has kept. */
final class Session {
  private static final long PROGRESS_NANOS = 100_000_000;

  private final Channel channel;
  private final Map<Long, Object> kept = new ConcurrentHashMap<>();
  private final AtomicLong reported = new AtomicLong();
  private volatile long running;
  private volatile long cancelled = -1;

  /** Those of the last request, which the next often repeats. */
  private Settings settings;

  Session(Channel channel) {
    this.channel = channel;
    settings = parse("kept");
  }

  void cancel(long call) {
    cancelled = call;
  }

  void free(long call) {
    kept.remove(call);
  }

  void serve() throws IOException {
    for (Message request = channel.read(); request != null; request = channel.read()) {
      running = request.call();
      reported.set(System.nanoTime());
      channel.write(answer(request));
    }
  }

  private Settings parse(String text) {
    return Settings.of(text, () -> running <= cancelled, this::report);
  }

  private Message answer(Message request) {
    try {
      String text = request.values().getFirst().text();
      settings = text.equals(settings.text()) ? settings : parse(text);
      try (Call call = new Call(request, settings, kept)) {
        return new Message(request.call(), Message.Kind.VALUES, run(call));
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      Message.Kind kind =
          switch (e) {
            case IOException _, IllegalArgumentException _ -> Message.Kind.BAD_INPUT;
            case FacetLimitException _ -> Message.Kind.LIMIT;
            case HullTimeoutException _ -> Message.Kind.TIMEOUT;
            case OutOfMemoryError _ -> Message.Kind.MEMORY;
            default -> Message.Kind.FAULT;
          };
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      return new Message(
          request.call(),
          kind,
          List.of(
              Value.of(
                  kind == Message.Kind.FAULT ? trace.toString() : String.valueOf(e.getMessage()))));
    }
  }

  private List<Value> run(Call call) throws IOException {
    String job = call.settings.job();
    if (job.equals("kept")) {
      return List.of(Value.of(new int[] {kept.size()}));
    }
    return job.startsWith("mesh.")
        ? MeshJobs.run(job, call)
        : job.startsWith("hull.")
            ? HullJobs.run(job, call)
            : job.startsWith("live.") ? HullJobs.runLive(job, call) : PointJobs.run(job, call);
  }

  private void report(String stage, long done, long total) {
    long last = reported.get();
    long now = System.nanoTime();
    if (now - last > PROGRESS_NANOS && reported.compareAndSet(last, now)) {
      try {
        channel.write(
            new Message(
                running,
                Message.Kind.PROGRESS,
                List.of(Value.of(stage), Value.of(new long[] {done, total}))));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}

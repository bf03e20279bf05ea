package dev.hyperhull.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.Hull;
import dev.hyperhull.HullOptions;
import dev.hyperhull.LiveHull;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A seeded sequence of changes, made to a live hull and to a plain map of the same rows. */
public final class LiveTrial {
  private final Random random;
  private final double[][] stream;
  private final int order;
  private final int window;
  public final HullOptions options;
  public final LiveHull live;
  public final TreeMap<Long, double[]> rows = new TreeMap<>();
  private int next;

  public LiveTrial(Random random, double[][] stream, int window, HullOptions options) {
    this.random = random;
    this.stream = stream;
    this.window = window;
    this.options = options;
    order = random.nextInt(6);
    live = LiveHull.create(stream[0].length, options);
  }

  /** Ties, repeats, flat rows, drift and ranges that jump, with no near-ties. */
  private static double[][] stream(int seed, Random random) {
    int columns = 1 + random.nextInt(6);
    double[][] rows =
        switch (seed % 7) {
          case 0 -> Clouds.of(600, columns, () -> random.nextInt(3));
          case 1 -> Clouds.of(600, columns, random::nextGaussian);
          case 2 -> Clouds.walk(random, 600, columns);
          case 3 -> Clouds.of(600, columns, () -> Math.exp(2 * random.nextGaussian()));
          case 4 -> Clouds.of(600, columns, () -> random.nextInt(40) == 0 ? 0.1 : 0);
          default -> Clouds.of(600, columns + 1, () -> Math.rint(3 * random.nextGaussian()));
        };
    for (int row = 0; seed % 7 >= 5 && row < rows.length; row++) {
      rows[row][columns] = seed % 7 == 5 ? row / 3 : Arrays.stream(rows[row], 0, columns).sum();
    }
    return rows;
  }

  /** Compares the vertices with those of a new search after every change of one sequence. */
  public static void run(int seed) {
    Random random = RouteTrials.random(seed);
    double[][] stream = stream(seed, random);
    HullOptions.Builder options = HullOptions.builder().threads(1);
    if (seed % 3 == 0) {
      options
          .minimize(0)
          .maximize(stream[0].length > 2 && random.nextBoolean() ? new int[] {1} : new int[0]);
    }
    LiveTrial trial = new LiveTrial(random, stream, 3 + random.nextInt(150), options.build());
    for (int step = 0; step < 200; step++) {
      trial.change();
      trial.compare("seed " + seed + ", step " + step);
    }
  }

  /** Makes one change. Some are cancelled part of the way. */
  public void change() {
    int kind = random.nextInt(40);
    int count = kind % 20 == 0 ? random.nextInt(2 * window) : kind % 20 < 3 ? 3 : 1;
    if (kind == 39) {
      attempt(LiveHull::prepare);
    } else if (rows.isEmpty()
        || (kind < 20 ? rows.size() < 2 * window : 2 * rows.size() < window)) {
      long[] ids = new long[count];
      double[][] batch = new double[count][];
      for (int i = 0; i < count; i++, next++) {
        ids[i] = nextId();
        batch[i] = stream[next % stream.length];
      }
      boolean done = attempt(view -> view.putAll(ids, batch));
      for (int i = 0; done && i < count; i++) {
        rows.put(ids[i], batch[i]);
      }
    } else if (random.nextInt(3) > 0) {
      long bound = rows.keySet().stream().skip(count).findFirst().orElse(rows.lastKey() + 1);
      if (attempt(view -> assertEquals(rows.headMap(bound).size(), view.removeBelow(bound)))) {
        rows.headMap(bound).clear();
      }
    } else {
      long[] from = random.nextBoolean() ? live.vertices() : ids();
      long[] ids = random.ints(count, 0, from.length).mapToLong(i -> from[i]).toArray();
      if (attempt(
          view -> assertEquals(Arrays.stream(ids).distinct().count(), view.removeAll(ids)))) {
        Arrays.stream(ids).forEach(rows::remove);
      }
    }
  }

  /** Ids are times, nearly in order, falling, or drawn from so few that many rows are replaced. */
  private long nextId() {
    return switch (order) {
      case 0 -> -next;
      case 1 -> random.nextInt(2 * window) - window;
      case 2 -> 1_000_000_000_000L + next + random.nextInt(8);
      default -> 7L * next;
    };
  }

  private boolean attempt(Consumer<LiveHull> change) {
    AtomicInteger polls =
        new AtomicInteger(random.nextInt(8) == 0 ? random.nextInt(24) : Integer.MAX_VALUE);
    try {
      change.accept(
          live.withOptions(
              options.toBuilder().cancelWhen(() -> polls.decrementAndGet() < 0).build()));
      return true;
    } catch (CancellationException e) {
      return false;
    }
  }

  public long[] ids() {
    return rows.keySet().stream().mapToLong(Long::longValue).toArray();
  }

  public double[][] points() {
    return rows.values().toArray(double[][]::new);
  }

  /** The ids of some places among the rows. */
  public long[] ids(long[] places) {
    long[] ids = ids();
    return Arrays.stream(places).map(place -> ids[(int) place]).toArray();
  }

  private void compare(String where) {
    assertEquals(rows.size(), live.size(), where);
    double[] query = stream[random.nextInt(stream.length)];
    if (rows.isEmpty()) {
      assertEquals(0, live.vertices().length, where);
      assertFalse(live.contains(query), where);
      return;
    }
    Hull fresh = Clouds.hull(points(), options);
    assertArrayEquals(ids(fresh.vertices()), live.vertices(), where);
    assertEquals(fresh.contains(query), live.contains(query), where);
    Hull snapshot = live.snapshot();
    assertArrayEquals(live.vertices(), snapshot.vertices(), where);
    assertEquals(fresh.contains(query), snapshot.contains(query), where);
    assertEquals(rows.size(), snapshot.rows(), where);
  }

  /** Readers ask about rows that are surely in the window, and about points that surely are not. */
  public static void readWhileSliding(int readers, int window, int steps) throws Exception {
    double[][] stream = Clouds.walk(new Random(1), window + steps, 3);
    LiveHull live = LiveHull.create(3, HullOptions.defaults());
    live.putAll(LongStream.range(0, window).toArray(), Arrays.copyOf(stream, window));
    AtomicLong oldest = new AtomicLong();
    Callable<Long> reader =
        () -> {
          Random random = new Random(Thread.currentThread().threadId());
          long queries = 0;
          for (long from = 0; from < steps; from = oldest.get(), queries++) {
            int row = (int) from + random.nextInt(window);
            Hull snapshot = live.snapshot();
            boolean inside = live.contains(stream[row]) && snapshot.contains(stream[row]);
            assertTrue(inside || oldest.get() >= row, "row " + row);
            assertTrue(snapshot.rows() == window || snapshot.rows() == window + 1);
            long best = snapshot.maximize(stream[row]);
            assertArrayEquals(stream[(int) best], snapshot.row(best));
            assertFalse(live.contains(new double[] {1e6, 0, 0}));
          }
          return queries;
        };
    try (ExecutorService pool = Executors.newFixedThreadPool(readers)) {
      List<Future<Long>> asked = Stream.generate(() -> pool.submit(reader)).limit(readers).toList();
      try {
        for (int step = 0; step < steps; oldest.set(++step)) {
          live.put(window + step, stream[window + step]);
          live.remove(step);
          assertTrue(live.sizeInBytes() < (4 * 3 * Double.BYTES + 100L) * window);
        }
      } finally {
        oldest.set(steps);
      }
      for (Future<Long> queries : asked) {
        assertTrue(queries.get() > 0);
      }
    }
    long[] fresh = Clouds.vertices(Arrays.copyOfRange(stream, steps, steps + window));
    assertArrayEquals(Arrays.stream(fresh).map(row -> row + steps).toArray(), live.vertices());
  }
}

package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.testing.BentCloud;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.ExactReference;
import dev.hyperhull.testing.LiveTrial;
import dev.hyperhull.testing.RouteTrials;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class LiveHullTest {
  private static final int SEEDS = Integer.getInteger("hyperhull.seeds", 3);
  private static final HullOptions PLAIN = HullOptions.builder().threads(1).build();
  private static final double[][] SQUARE = {{0, 0}, {4, 0}, {4, 4}, {0, 4}, {1, 2}};

  private static LiveHull of(double[][] rows, HullOptions options) {
    LiveHull live = LiveHull.create(rows[0].length, options);
    live.putAll(LongStream.range(0, rows.length).toArray(), rows);
    return live;
  }

  @Test
  void everyChangeLeavesTheVerticesOfANewSearch() {
    for (int seed = 0; seed < 14 * SEEDS; seed++) {
      LiveTrial.run(seed);
    }
  }

  @Test
  void onALatticeTheyAreThoseOfExactArithmetic() {
    for (int seed = 0; seed < 3 * SEEDS; seed++) {
      Random random = RouteTrials.random(seed);
      int[] worse = new int[2 + seed % 3];
      worse[0] = seed % 2;
      HullOptions options = seed % 2 == 0 ? PLAIN : PLAIN.toBuilder().minimize(0).build();
      LiveTrial trial =
          new LiveTrial(random, Clouds.of(99, worse.length, () -> random.nextInt(4)), 6, options);
      for (int step = 0; step < 50; step++) {
        trial.change();
        long[] exact =
            trial.rows.isEmpty() ? new long[0] : ExactReference.vertices(trial.points(), worse);
        assertArrayEquals(trial.ids(exact), trial.live.vertices(), "seed " + seed);
      }
    }
  }

  /** Near-ties may fall either way, so this asks for cover, and for no vertex that is none. */
  @Test
  void wildColumnsStayCoveredByTrueVertices() {
    for (int seed = 0; seed < 8 * SEEDS; seed++) {
      Random random = RouteTrials.random(seed);
      LiveTrial trial = new LiveTrial(random, Clouds.wild(random), 4, PLAIN);
      for (int step = 0; step < 30; step++) {
        trial.change();
        double[][] vertices = assertCovered(trial, "seed " + seed + ", step " + step);
        assertTrue(
            vertices.length == 0 || ExactReference.vertices(vertices).length == vertices.length);
      }
    }
  }

  @Test
  void bentCloudsStayCovered() {
    for (int seed = 0; seed < 6 * SEEDS; seed++) {
      BentCloud cloud = BentCloud.of(seed);
      LiveTrial trial = new LiveTrial(RouteTrials.random(seed), cloud.points(), 60, PLAIN);
      for (int step = 0; step < 150; step++) {
        trial.change();
        if (step % 30 == 29) {
          assertCovered(trial, cloud.name());
        }
      }
    }
  }

  private static double[][] assertCovered(LiveTrial trial, String where) {
    double[][] vertices =
        Arrays.stream(trial.live.vertices()).mapToObj(trial.rows::get).toArray(double[][]::new);
    if (!trial.rows.isEmpty()) {
      try (PointSet points = PointSet.of(vertices);
          Hull hull = Hull.ofAllRows(points, PLAIN)) {
        assertTrue(trial.rows.values().stream().allMatch(hull::contains), where);
      }
      assertTrue(trial.rows.values().stream().allMatch(trial.live::contains), where);
    }
    return vertices;
  }

  @Test
  void gapsDoNotAddUpAlongAChainOfCoveredVertices() {
    LiveHull live = of(new double[][] {{0, 0}, {1, 0}, {0.5, 1}}, PLAIN);
    // Each tip is covered by the next only within a tenth of the tolerance, and then removed.
    double[][] tips = new double[200][];
    for (int step = 0; step < tips.length; step++) {
      tips[step] = new double[] {0.5 + step * 1e-13, 2 + step * 1e-13 * (step % 2)};
      live.put(10 + step, tips[step]);
    }
    for (int step = tips.length - 1; step > 0; step--) {
      live.remove(10 + step);
      assertTrue(Arrays.stream(tips, 0, step).allMatch(live.snapshot()::contains));
    }
  }

  @Test
  void theToleranceShrinksWithTheRanges() {
    LiveHull live = of(new double[][] {{0, 0}, {1, 0}, {0, 1}, {1e9, 1e9}}, PLAIN);
    live.put(4, new double[] {0.5, -1e-6});
    assertArrayEquals(new long[] {0, 1, 2, 3}, live.vertices());
    assertTrue(live.contains(new double[] {-1e-6, 0.5}));
    live.remove(3);
    assertArrayEquals(new long[] {0, 1, 2, 4}, live.vertices());
    assertFalse(live.contains(new double[] {-1e-6, 0.5}));
  }

  @Test
  void aRangeMayShrinkByMoreThanFloat64Counts() {
    for (double small : new double[] {1e-13, 1e-300}) {
      LiveHull live = of(new double[][] {{0, 0}, {0, 1}, {small, 1}, {1e300, 0}}, PLAIN);
      live.put(4, new double[] {small, 0});
      live.remove(3);
      assertArrayEquals(new long[] {0, 1, 2, 4}, live.vertices());
    }
  }

  @Test
  void aCoarseToleranceAndAVertexLimitThinTheAnswerAlone() {
    double[][] circle = Clouds.sphere(1, 300, 2);
    LiveHull coarse = of(circle, PLAIN.toBuilder().tolerance(0.01).build());
    LiveHull limited = of(circle, PLAIN.toBuilder().maxVertices(5).build());
    coarse.removeBelow(2);
    limited.removeBelow(2);
    assertTrue(coarse.vertices().length < 40);
    assertTrue(Arrays.stream(circle, 2, 300).allMatch(coarse.snapshot()::contains));
    assertTrue(coarse.contains(new double[] {1.01, 0}) && !coarse.contains(new double[] {1.03, 0}));
    assertEquals(5, limited.vertices().length);
    assertTrue(Arrays.stream(circle, 2, 300).allMatch(limited::contains));
  }

  /** The polls of {@code cancelWhen} count scans and tasks, on any machine. */
  @Test
  void afterALargeBatchSmallChangesSoonTakeAFewQueriesEach() {
    for (double[][] stream :
        List.of(Clouds.gaussian(1, 7000, 5), Clouds.of(7000, 3, new Random(1)::nextInt))) {
      Arrays.stream(stream)
          .filter(row -> row.length == 3)
          .forEach(row -> Arrays.setAll(row, j -> row[j] < 0 ? 0 : 1));
      AtomicLong polls = new AtomicLong();
      LiveHull live =
          of(
              Arrays.copyOf(stream, 4000),
              PLAIN.toBuilder().cancelWhen(() -> polls.incrementAndGet() < 0).build());
      for (int row = 4000; row < stream.length; row++) {
        polls.set(row == 6000 ? 0 : polls.get());
        live.put(row, stream[row]);
        live.remove(row - 4000);
      }
      assertTrue(polls.get() < 1000 * 40, polls::toString);
    }
  }

  @Test
  void aChangeThatKeepsPassingItsLimitGetsThroughInTheEnd() {
    LiveHull live = of(Clouds.gaussian(2, 3000, 6), PLAIN);
    long[] before = live.vertices();
    AtomicInteger polls = new AtomicInteger();
    LiveHull hurried =
        live.withOptions(PLAIN.toBuilder().cancelWhen(() -> polls.decrementAndGet() < 0).build());
    int tries = 0;
    while (live.size() == 3000) {
      assertArrayEquals(before, live.vertices());
      assertTrue(tries++ < 500);
      polls.set(600);
      try {
        hurried.remove(before[0]);
      } catch (CancellationException expected) {
        // The witnesses that it has found stay.
      }
    }
    assertTrue(tries > 1);
  }

  @Test
  void aRefusedChangeLeavesItAsItWas() {
    LiveHull live = of(SQUARE, PLAIN);
    double[][] batch = {{9, 9}, {1, Double.NaN}};
    assertEquals(
        1, assertThrows(RowException.class, () -> live.putAll(new long[] {0, 9}, batch)).row());
    assertThrows(IllegalArgumentException.class, () -> live.put(0, new double[3]));
    assertThrows(IllegalArgumentException.class, () -> live.putAll(new long[1], batch));
    assertThrows(HullTimeoutException.class, () -> live.withDeadline(Instant.MIN).remove(0));
    assertFalse(live.remove(77));
    assertArrayEquals(new long[] {0, 1, 2, 3}, live.vertices());
    assertEquals(5, live.size());
  }

  @Test
  void aSkippedRowOfAPointSetLeavesItsIdAlone() {
    LiveHull live = of(SQUARE, PLAIN);
    try (PointSet batch = PointSet.builder(2).skip().add(9, 9).build()) {
      live.putAll(new long[] {0, 2}, batch);
    }
    assertArrayEquals(new double[] {0, 0}, live.snapshot().row(0));
    assertArrayEquals(new double[] {9, 9}, live.snapshot().row(2));
  }

  @Test
  void readersDoNotWaitForAWriterThatIsStuck() {
    LiveHull live = of(SQUARE, PLAIN);
    AtomicInteger polls = new AtomicInteger();
    Runnable read =
        () -> {
          assertArrayEquals(new long[] {0, 1, 2, 3}, live.snapshot().vertices());
          assertTrue(live.contains(SQUARE[2]) && live.size() == 5);
        };
    HullOptions reading =
        PLAIN.toBuilder()
            .cancelWhen(
                () -> {
                  CompletableFuture.runAsync(read, Thread.ofVirtual()::start).join();
                  return polls.incrementAndGet() < 0;
                })
            .build();
    live.withOptions(reading).remove(2);
    assertTrue(polls.get() > 2 && !live.contains(SQUARE[2]));
  }

  @Test
  void readersSeeWholeWindows() throws Exception {
    LiveTrial.readWhileSliding(2, 2000, 6000);
  }

  @Test
  void memoryFollowsTheWindowDown() {
    for (int columns : new int[] {2, 30}) {
      double[][] rows = Clouds.sphere(1, 3000, columns);
      LiveHull live = of(rows, PLAIN);
      for (int bound = 0; bound <= 2400; bound += 150) {
        live.removeBelow(bound);
        assertTrue(live.sizeInBytes() > 8L * columns * live.size());
        assertTrue(live.sizeInBytes() < (32L * columns + 100) * live.size(), columns + " columns");
      }
    }
  }

  @Test
  void aSnapshotIsAnOrdinaryHullThatOutlivesItsChanges() throws IOException {
    LiveHull live = LiveHull.create(2, PLAIN);
    assertThrows(IllegalStateException.class, live::snapshot);
    live.putAll(new long[] {Long.MIN_VALUE, -1, 1L << 40, 5, 6}, SQUARE);
    live.prepare();
    Hull snapshot = live.snapshot();
    live.put(7, new double[] {2, 2});
    assertSame(snapshot.index(), live.snapshot().index());
    live.removeBelow(6);
    live.close();
    assertThrows(IllegalStateException.class, live::vertices);
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    snapshot.save(saved);
    for (Hull hull : List.of(snapshot, Hull.load(new ByteArrayInputStream(saved.toByteArray())))) {
      assertArrayEquals(new long[] {Long.MIN_VALUE, -1, 5, 1L << 40}, hull.vertices());
      assertEquals(16, hull.volume().volume());
      assertArrayEquals(hull.vertices(), hull.surface().vertexIds());
      assertArrayEquals(new long[] {Long.MIN_VALUE, -1}, hull.surface().facetIds(0));
      assertThrows(IllegalStateException.class, hull.surface()::vertices);
      assertEquals(
          (1L << 40) + 1, hull.addRows(new double[][] {{9, 9}}).maximize(new double[] {1, 1}));
    }
    assertThrows(IllegalArgumentException.class, () -> snapshot.merge(snapshot));
  }

  @Test
  void itIsSavedAndLoadedWholeAndDamageIsRefused() throws IOException {
    HullOptions frontier = PLAIN.toBuilder().maximize(1).build();
    LiveTrial trial = new LiveTrial(new Random(3), Clouds.gaussian(3, 300, 3), 30, frontier);
    byte[] bytes = {};
    for (int step = 0; step < 60; step++) {
      ByteArrayOutputStream saved = new ByteArrayOutputStream();
      trial.live.save(saved);
      bytes = saved.toByteArray();
      LiveHull loaded = LiveHull.load(new ByteArrayInputStream(bytes), PLAIN);
      assertArrayEquals(trial.live.vertices(), loaded.vertices());
      assertEquals(trial.rows.size(), loaded.removeAll(trial.ids()));
      trial.change();
    }
    for (int at = 0; at < bytes.length; at += 7) {
      byte[] cut = Arrays.copyOf(bytes, at);
      byte[] altered = bytes.clone();
      altered[at] ^= 4;
      assertThrows(IOException.class, () -> LiveHull.load(new ByteArrayInputStream(cut), PLAIN));
      assertThrows(
          IOException.class, () -> LiveHull.load(new ByteArrayInputStream(altered), PLAIN));
    }
  }
}

package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.PointStore;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Exact;
import dev.hyperhull.testing.Stages;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.reflect.Proxy;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointSetTest {
  private static final double[] BY_ROW = {0, 0, 4, 0, 1, 1.5, 0, 4};
  private static final double[] BY_COLUMN = {0, 4, 1, 0, 0, 0, 1.5, 4};

  @Test
  void everyLayoutGivesTheSamePoints() {
    // Agrona's own buffers need a JVM flag that embedders need not pass; the interface needs none.
    DirectBuffer buffer =
        (DirectBuffer)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {DirectBuffer.class},
                (self, method, arguments) ->
                    method.getName().equals("capacity")
                        ? (Object) 64
                        : (Object) BY_ROW[(int) arguments[0] / 8]);
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment columns = arena.allocateFrom(ValueLayout.JAVA_DOUBLE, BY_COLUMN);
      List<PointSet> sets =
          List.of(
              PointSet.of(new float[][] {{0, 0}, {4, 0}, {1, 1.5f}, {0, 4}}),
              PointSet.ofRowMajor(BY_ROW, 2),
              PointSet.ofRowMajor(new float[] {0, 0, 4, 0, 1, 1.5f, 0, 4}, 2),
              PointSet.ofRowMajor(buffer, 2, ByteOrder.LITTLE_ENDIAN),
              PointSet.ofRowMajor(arena.allocateFrom(ValueLayout.JAVA_DOUBLE, BY_ROW), 2),
              PointSet.ofRowMajor(MemorySegment.ofArray(Exact.narrow(BY_ROW)), 2),
              PointSet.ofFloatRowMajor(
                  arena.allocateFrom(ValueLayout.JAVA_FLOAT, Exact.narrow(BY_ROW)), 2),
              PointSet.builder(2).add(0, 0).addRows(Arrays.copyOfRange(BY_ROW, 2, 8)).build(),
              PointSet.ofColumnMajor(BY_COLUMN, 2),
              PointSet.ofColumnMajor(new float[] {0, 4, 1, 0, 0, 0, 1.5f, 4}, 2),
              PointSet.ofColumns(columns.asSlice(0, 32), columns.asSlice(32)));
      for (PointSet set : sets) {
        assertArrayEquals(
            BY_ROW,
            IntStream.range(0, set.rows())
                .mapToObj(set::row)
                .flatMapToDouble(Arrays::stream)
                .toArray());
        set.close();
      }
    }
  }

  @Test
  void badInputNamesItsPlaceAndLeaksNothing() {
    long before = PointStore.liveBytes();
    double[][] points = Clouds.gaussian(1, 9000, 2);
    points[8999][1] = Double.NaN;
    assertEquals(
        "row 8999, column 1 is NaN",
        assertThrows(IllegalArgumentException.class, () -> PointSet.of(points)).getMessage());
    assertEquals(
        "row 1 has 1 values, expected 2",
        assertThrows(
                IllegalArgumentException.class, () -> PointSet.of(new double[][] {{1, 2}, {3}}))
            .getMessage());
    assertThrows(
        IllegalArgumentException.class,
        () -> Hyperhull.vertices(new double[][] {{Double.NEGATIVE_INFINITY}}));
    assertThrows(IllegalArgumentException.class, () -> Hyperhull.vertices(new double[0][]));
    assertThrows(IllegalArgumentException.class, () -> Hyperhull.vertices(new double[][] {{}}));
    assertThrows(IllegalArgumentException.class, () -> PointSet.ofRowMajor(BY_ROW, 3));
    assertEquals(before, PointStore.liveBytes());
  }

  @Test
  void useAfterCloseThrows() {
    PointSet set = PointSet.ofRowMajor(BY_ROW, 2);
    set.close();
    set.close();
    assertThrows(
        IllegalStateException.class, () -> Hyperhull.vertices(set, HullOptions.defaults()));
    assertThrows(IllegalStateException.class, () -> set.row(0));
  }

  @Test
  void skippedRowsKeepTheNumbering() {
    try (PointSet set =
        PointSet.builder(1).skip().add(5).skip().skip().add(3).add(1).skip().build()) {
      assertArrayEquals(new long[] {1, 5}, Clouds.proved(set, HullOptions.defaults()).vertices());
      assertArrayEquals(
          new int[] {0, 1, 0, 0, 2, 1, 0}, Hyperhull.layers(set, 9, HullOptions.defaults()));
      assertArrayEquals(
          new long[] {1, 5}, Hull.of(set, HullOptions.defaults()).add(set).vertices());
    }
  }

  @Test
  void noOptionTurnsExactnessOffSilently() {
    assertThrows(
        IllegalArgumentException.class,
        () -> HullOptions.builder().exact(true).tolerance(0.1).build());
    assertThrows(
        IllegalArgumentException.class,
        () -> HullOptions.builder().exact(true).maxVertices(3).build());
    assertThrows(
        IllegalArgumentException.class,
        () -> Clouds.hull(new double[][] {{1}}, HullOptions.builder().exact(true).build()));
  }

  /**
   * Each way in for the same cells, of which a confined arena's may be read by this thread alone.
   */
  private static List<Supplier<PointSet>> loaders(double[][] rows, Arena arena) {
    int columns = rows[0].length;
    double[] cells = Stages.points(rows).cells();
    double[] turned = new double[cells.length];
    Arrays.setAll(turned, at -> rows[at % rows.length][at / rows.length]);
    MemorySegment byColumn = arena.allocateFrom(ValueLayout.JAVA_DOUBLE, turned);
    long bytes = (long) Double.BYTES * rows.length;
    return List.of(
        () -> PointSet.of(rows),
        () -> PointSet.ofRowMajor(cells, columns),
        () -> PointSet.ofRowMajor(Exact.narrow(cells), columns),
        () -> PointSet.ofRowMajor(MemorySegment.ofArray(cells), columns),
        () ->
            PointSet.ofFloatRowMajor(
                arena.allocateFrom(ValueLayout.JAVA_FLOAT, Exact.narrow(cells)), columns),
        () ->
            PointSet.viewOfRowMajor(
                Arena.ofAuto().allocateFrom(ValueLayout.JAVA_DOUBLE, cells), columns),
        () -> PointSet.viewOfRowMajor(arena.allocateFrom(ValueLayout.JAVA_DOUBLE, cells), columns),
        () -> PointSet.ofColumnMajor(turned, columns),
        () ->
            PointSet.ofColumns(
                IntStream.range(0, columns)
                    .mapToObj(j -> byColumn.asSlice(j * bytes, bytes))
                    .toArray(MemorySegment[]::new)),
        () -> {
          try (PointSet.Builder builder = PointSet.builder(columns)) {
            return builder
                .add(rows[0])
                .addRows(Arrays.copyOfRange(cells, columns, cells.length))
                .build();
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "9, 3", "4096, 2", "4097, 2", "3000, 3", "200001, 3", "5, 40000"})
  void everyWayInKeepsTheCellsAndFindsTheFirstRowsAtTheBounds(int count, int columns) {
    Random random = new Random(count);
    double[][] rows = Clouds.of(count, columns, () -> random.nextInt(-900, 900));
    HeapPoints expected = Stages.points(rows);
    try (Arena arena = Arena.ofConfined()) {
      for (Supplier<PointSet> loader : loaders(rows, arena)) {
        try (PointSet set = loader.get()) {
          assertArrayEquals(expected.cells(), HeapPoints.copyOf(set.points()).cells());
          assertArrayEquals(
              AxisExtremes.of(expected, Stages.workers()).rows(), set.points().extremeRows());
        }
      }
    }
  }

  @Test
  void everyWayInNamesTheFirstBadCellOfALargeInput() {
    double[][] rows = Clouds.gaussian(1, 200_000, 3);
    rows[150_000][0] = Double.NaN;
    rows[70_001][0] = Double.NaN;
    rows[70_000][2] = Double.NEGATIVE_INFINITY;
    try (Arena arena = Arena.ofShared()) {
      for (Supplier<PointSet> loader : loaders(rows, arena)) {
        assertEquals(
            "row 70000, column 2 is -Infinity",
            assertThrows(IllegalArgumentException.class, loader::get).getMessage());
      }
    }
    assertThrows(
        IllegalArgumentException.class,
        () -> PointSet.ofFloatRowMajor(MemorySegment.ofArray(BY_ROW), 2));
  }

  @Test
  void anInterruptedThreadStillLoadsALargeInput() {
    double[][] rows = Clouds.gaussian(2, 200_000, 3);
    Thread.currentThread().interrupt();
    try (PointSet set = PointSet.of(rows)) {
      assertTrue(Thread.interrupted());
      assertArrayEquals(Stages.points(rows).cells(), HeapPoints.copyOf(set.points()).cells());
    }
  }
}

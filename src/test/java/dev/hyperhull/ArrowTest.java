package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.foreign.MemorySegment;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.Float4Vector;
import org.apache.arrow.vector.Float8Vector;
import org.junit.jupiter.api.Test;

/** Columns as Arrow's own library holds them. */
class ArrowTest {
  private static MemorySegment[] cells(BaseFixedWidthVector... vectors) {
    return Stream.of(vectors)
        .map(
            vector ->
                MemorySegment.ofBuffer(
                    vector
                        .getDataBuffer()
                        .nioBuffer(0, vector.getValueCount() * vector.getTypeWidth())))
        .toArray(MemorySegment[]::new);
  }

  private static MemorySegment[] validity(BaseFixedWidthVector... vectors) {
    return Stream.of(vectors)
        .map(
            vector ->
                MemorySegment.ofBuffer(
                    vector
                        .getValidityBuffer()
                        .nioBuffer(0, Math.ceilDiv(vector.getValueCount(), 8))))
        .toArray(MemorySegment[]::new);
  }

  @Test
  void aRowWithANullIsSkippedAndOthersKeepTheirNumbers() {
    Random random = new Random(1);
    int rows = 20_003;
    try (BufferAllocator allocator = new RootAllocator();
        Float8Vector x = new Float8Vector("x", allocator);
        Float8Vector y = new Float8Vector("y", allocator);
        PointSet.Builder builder = PointSet.builder(2)) {
      for (int row = 0; row < rows; row++) {
        double[] point = {50 + random.nextGaussian(), 50 + random.nextGaussian()};
        int missing = row == 0 || row == rows - 1 ? 0 : random.nextInt(20);
        x.setSafe(row, missing == 0 ? 0 : 1, point[0]);
        y.setSafe(row, missing == 1 ? 0 : 1, point[1]);
        PointSet.Builder _ = missing < 2 ? builder.skip() : builder.add(point);
      }
      x.setValueCount(rows);
      y.setValueCount(rows);
      try (PointSet expected = builder.build();
          PointSet points = PointSet.ofColumns(cells(x, y), validity(x, y))) {
        assertEquals(rows, points.rows());
        for (int row = 0; row < rows; row++) {
          assertEquals(expected.hasRow(row), points.hasRow(row));
          if (points.hasRow(row)) {
            assertArrayEquals(expected.row(row), points.row(row));
          }
        }
        assertArrayEquals(
            Hyperhull.vertices(expected, HullOptions.defaults()).vertices(),
            Hyperhull.vertices(points, HullOptions.defaults()).vertices());
      }
    }
  }

  @Test
  void floatsTakeBitmapsTooAndABadCellKeepsItsRow() {
    try (BufferAllocator allocator = new RootAllocator();
        Float4Vector x = new Float4Vector("x", allocator)) {
      x.setSafe(1, 5f);
      x.setSafe(2, 7f);
      x.setValueCount(12);
      try (PointSet points = PointSet.ofFloatColumns(cells(x), validity(x))) {
        assertArrayEquals(
            new long[] {1, 2}, Hyperhull.vertices(points, HullOptions.defaults()).vertices());
      }
      MemorySegment[] cut = {validity(x)[0].asSlice(0, 1)};
      assertThrows(IllegalArgumentException.class, () -> PointSet.ofFloatColumns(cells(x), cut));
      x.setSafe(9, Float.NaN);
      assertTrue(
          assertThrows(
                  IllegalArgumentException.class,
                  () -> PointSet.ofFloatColumns(cells(x), validity(x)))
              .getMessage()
              .startsWith("row 9,"));
    }
  }
}

package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.hyperhull.testing.Clouds;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedHullTest {
  private static final Path SAMPLE = Path.of("native-test-data/stored/alloys-v1.hull");

  private static byte[] bytes(Hull hull) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    hull.save(out);
    return out.toByteArray();
  }

  private static Hull load(byte[] bytes) throws IOException {
    return Hull.load(new ByteArrayInputStream(bytes));
  }

  @Test
  void aHullComesBackWholeAndStillGrows(@TempDir Path folder) throws IOException {
    double[][] points = Clouds.gaussian(1, 600, 4);
    double[][] more = Clouds.gaussian(2, 30, 4);
    HullOptions.Builder builder = HullOptions.builder();
    for (Hull hull :
        List.of(
            Clouds.hull(points, builder.build()).addRows(new double[][] {{4, 0, 0, 0}}),
            Hull.ofAllRows(PointSet.of(points), builder.build()),
            Clouds.hull(points, builder.minimize(0).maximize(2).build()),
            Clouds.hull(points, builder.tolerance(0.05).build()),
            Clouds.hull(points, builder.maxVertices(5).build()))) {
      List<String> names = List.of("a", "größe", "", "=d,\n");
      hull.withColumnNames(names).save(folder.resolve("hull"));
      Hull loaded = Hull.load(folder.resolve("hull"));
      assertEquals(names, loaded.columnNames());
      assertEquals(hull.options().toString(), loaded.options().toString());
      assertArrayEquals(hull.vertices(), loaded.vertices());
      assertEquals(hull.result().tolerance(), loaded.result().tolerance());
      for (double[] query : more) {
        double[] far = Arrays.stream(query).map(x -> 2 * x).toArray();
        assertEquals(
            hull.project(far, Units.RANGE).toString(), loaded.project(far, Units.RANGE).toString());
      }
      assertArrayEquals(hull.addRows(more).vertices(), loaded.addRows(more).vertices());
      assertEquals(names, loaded.addRows(more).columnNames());
    }
  }

  @Test
  void theStoredSampleOfVersion1OpensWithNoSearch() throws IOException {
    Hull hull = Hull.load(SAMPLE);
    assertEquals(List.of("b", "c", "energy"), hull.columnNames());
    assertArrayEquals(new long[] {0, 1, 2, 3, 5, 6, 8, 10}, hull.vertices());
    assertEquals(12, hull.rows());
    assertEquals(0.42, hull.height(new double[] {0.5, 0, 0}).orElseThrow().height(), 1e-15);
    assertTrue(hull.result().counters().values().stream().allMatch(count -> count == 0));
    assertArrayEquals(Files.readAllBytes(SAMPLE), bytes(hull));
  }

  @Test
  void everyCutAndEveryChangedByteIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(SAMPLE);
    for (int at = 0; at < whole.length; at++) {
      byte[] cut = Arrays.copyOf(whole, at);
      assertThrows(IOException.class, () -> load(cut));
      byte[] changed = whole.clone();
      changed[at] ^= 0x10;
      assertThrows(IOException.class, () -> load(changed));
    }
  }

  /** Sets one value of eight bytes, and both checksums to match. */
  private static byte[] forged(int place, long value) throws IOException {
    byte[] bytes = Files.readAllBytes(SAMPLE);
    ByteBuffer buffer =
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putLong(8 * place, value);
    for (int end : new int[] {56, bytes.length - 8}) {
      CRC32C sum = new CRC32C();
      sum.update(bytes, 0, end);
      buffer.putLong(end, sum.getValue());
    }
    return bytes;
  }

  @Test
  void aFalseSizeTakesNoMemoryAndALaterVersionIsNamed() throws IOException {
    assertEquals(13, load(forged(5, 13)).rows());
    byte[] huge = forged(3, 700_000_000);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    assertThrows(IOException.class, () -> load(huge));
    assertTrue(threads.getCurrentThreadAllocatedBytes() - before < 10_000_000);
    assertThrows(IOException.class, () -> load(forged(5, 3)));
    assertThrows(IOException.class, () -> load(forged(8, Double.doubleToLongBits(Double.NaN))));
    assertTrue(
        assertThrows(IOException.class, () -> load(forged(1, 3)))
            .getMessage()
            .contains("version 3"));
  }
}

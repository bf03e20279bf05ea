package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyperhull.testing.Jvm;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The points are off the heap, so a heap of three times their size keeps a search under four. */
@Tag("slow")
class WorkingMemoryTest {
  /** Searches a walk, or rows of length 1 of which two are near-ties. */
  static final class Search {
    public static void main(String[] words) {
      boolean walk = words[0].equals("walk");
      double[] row = new double[Integer.parseInt(words[2])];
      Random random = new Random(1);
      PointSet.Builder builder = PointSet.builder(row.length);
      for (int left = Integer.parseInt(words[1]); left > 0; left--) {
        boolean nearTie = !walk && left == 1;
        double step = nearTie ? 1e-13 : 1;
        Arrays.setAll(row, j -> (walk || nearTie ? row[j] : 0) + step * random.nextGaussian());
        double length = walk ? 1 : Math.sqrt(Arrays.stream(row).map(cell -> cell * cell).sum());
        Arrays.setAll(row, j -> row[j] / length);
        builder.add(row);
      }
      try (PointSet points = builder.build()) {
        System.out.println(Hyperhull.vertices(points, HullOptions.builder().threads(4).build()));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"walk, 200000, 7", "sphere, 20000, 128"})
  void aHeapOfThreeTimesTheInputIsEnough(String shape, int rows, int columns, @TempDir Path folder)
      throws Exception {
    Jvm run =
        Jvm.run(
            folder,
            "-Xmx" + 3L * rows * columns * Double.BYTES,
            "-Xmn2m",
            "-XX:+UseSerialGC",
            "-cp",
            "target/test-classes" + File.pathSeparator + Jvm.path("agrona"),
            Search.class.getName(),
            shape,
            "" + rows,
            "" + columns);
    assertEquals(0, run.status(), run::toString);
  }
}

package dev.hyperhull.search.distance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.runtime.memory.PointStore;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaceCoverTest {
  private static final double[][] TRIANGLE = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "within the triangle, 0.5, 0.3, 0.2, 0, true",
    "on its edge, 0.5, 0.5, 0, 0, true",
    "in its plane but past the edge, 0.6, 0.5, -0.1, 0, false",
    "a rounding off it, 0.5, 0.25, 0.250000000000004, 0, true",
    "a near-tie and so left to the careful stage, 0.5, 0.25, 0.2500000000004, 0, false",
    "well over the tolerance off it, 0.5, 0.25, 0.250000000004, 0, false",
    "along a ray from it, 0.5, 0.3, 0.1, -1, true",
    "against that ray, 0.5, 0.3, 0.3, -1, false"
  })
  void aFaceCoversWhatLiesOnIt(
      String name, double x, double y, double z, int ray, boolean covered) {
    try (PointStore store = new PointStore(3)) {
      for (double[] corner : TRIANGLE) {
        store.append(corner, 0);
      }
      store.append(new double[] {x, y, z}, 0);
      Scale scale =
          new Scale(
              new BoundingBox(new double[3], new double[] {1, 1, 1}), 1e-12, new int[] {0, 0, ray});
      FaceCover check = new FaceCover(new Cloud(store.seal(), scale), scale.threshold());
      assertEquals(covered, check.covers(3, new int[] {0, 1, 2, ~0}, ray == 0 ? 3 : 4));
    }
  }
}

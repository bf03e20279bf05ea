package dev.hyperhull.analysis.shape;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.search.distance.HullDistance;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Routing;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Stages;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayerPeelerTest {
  private static int[] layers(double[][] rows, int depth, Route... off) {
    Goal goal = new Goal(1e-12, false, new int[rows[0].length], Integer.MAX_VALUE);
    VertexSearch search = new VertexSearch(Stages.search(Routing.AUTOMATIC.without(off)));
    return LayerPeeler.of(Stages.points(rows), goal, depth, search);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void layersUnderAWideToleranceDependOnNeitherDepthNorRoute(int columns) {
    double[][] rows = columns == 2 ? Clouds.sphere(1, 5001, 2) : Clouds.gaussian(1, 5001, 3);
    Arrays.fill(rows[5000], 0);
    rows[5000][1] = columns == 2 ? 999_999_999 : 1e11;
    int[] expected = layers(rows, 9, Route.LAYER_GUARDS, Route.POLYGON_LAYERS);
    assertArrayEquals(expected, layers(rows, 9));
    assertArrayEquals(
        Arrays.stream(expected).map(layer -> layer > 8 ? 0 : layer).toArray(), layers(rows, 8));
    Cloud cloud = Stages.cloud(rows, 1e-12);
    for (int layer = 1; layer <= 9; layer++) {
      int outer = layer;
      int[] all = RowLists.upTo(rows.length);
      RowIndex hull =
          new RowIndex(cloud, RowLists.at(all, row -> expected[row] == outer), Stages.workers());
      HullDistance distance = new HullDistance(hull, Kernels.scalar(), () -> {});
      for (int row : RowLists.at(all, row -> expected[row] == 0 || expected[row] > outer)) {
        assertTrue(distance.at(row).within(hull.all(), 1));
      }
    }
  }
}

package dev.hyperhull.search.whiten;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.bounds.FrameBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.search.filter.InteriorFilter;
import dev.hyperhull.search.route.Routing;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Exact;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.Stages;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LocalFrameTest {
  private static final int ROWS = 4000;
  private static final int COLUMNS = 9;
  private static final int CLUSTERS = 5;
  private final Cloud clusters =
      Stages.cloud(Clouds.clusters(new Random(1), ROWS, COLUMNS, CLUSTERS), 1e-12);

  private static WhitenedRows mapped(Cloud cloud, AffineFrame frame) {
    return new InteriorFilter(cloud, frame, Stages.search(Routing.AUTOMATIC)).distinctRows();
  }

  private static AffineFrame local(Cloud cloud) {
    AffineFrame frame = Stages.frame(cloud);
    return LocalFrame.fit(frame, cloud.scale(), mapped(cloud, frame), false, Stages.workers());
  }

  /** The mean square of the principal variances within clusters, over their squared mean. */
  private double flatness(AffineFrame frame) {
    float[] points = mapped(clusters, frame).points();
    double[][] moments = new double[COLUMNS][COLUMNS];
    int gap = CLUSTERS * COLUMNS;
    for (int at = gap; at < points.length; at += COLUMNS) {
      for (int i = 0; i < COLUMNS; i++) {
        for (int j = 0; j < COLUMNS; j++) {
          moments[i][j] +=
              (points[at + i] - points[at + i - gap]) * (points[at + j] - points[at + j - gap]);
        }
      }
    }
    double trace = IntStream.range(0, COLUMNS).mapToDouble(i -> moments[i][i]).sum();
    double squares =
        IntStream.range(0, COLUMNS).mapToDouble(i -> Clouds.dot(moments[i], moments[i])).sum();
    return COLUMNS * squares / (trace * trace);
  }

  @Test
  void oneBlobKeepsItsFrame() {
    assertNull(local(Stages.cloud(Clouds.gaussian(1, ROWS, COLUMNS), 1e-12)));
  }

  @Test
  void clustersLoseOverHalfOfTheirFlatness() {
    double whitened = flatness(Stages.frame(clusters)) - 1;
    assertTrue(whitened > 0.5);
    assertTrue(flatness(local(clusters)) - 1 < whitened / 2);
  }

  @Test
  @Guards("FrameBounds.mappedInradius")
  void theInnerBallLiesInTheHull() {
    // Whitening variances of 16 and 0 shortens the first axis by 4.
    double shortened = FrameBounds.mappedInradius(2, 16, 0, 0);
    assertTrue(shortened > 0.49 && shortened <= 0.5);

    AffineFrame frame = local(clusters);
    assertNotNull(frame);
    float[] points = mapped(clusters, frame).points();
    for (double[] unit : Clouds.sphere(1, 300, COLUMNS)) {
      float[] direction = Exact.narrow(unit);
      assertTrue(
          IntStream.range(0, ROWS)
              .anyMatch(at -> Vectors.dot(direction, points, COLUMNS * at) >= frame.inradius()));
    }
  }
}

package dev.hyperhull.search.filter;

import static dev.hyperhull.testing.Exact.assertAtMost;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.bounds.EnclosureBounds;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.search.enclose.Candidates;
import dev.hyperhull.search.index.PositionSet;
import dev.hyperhull.search.index.TileTree;
import dev.hyperhull.search.whiten.AffineFrame;
import dev.hyperhull.testing.Exact;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.Stages;
import dev.hyperhull.tuning.Tuning;
import java.io.Reader;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GaugeTableTest {
  /** A regular octagon, which holds a disc of radius 0.92, in a frame that changes nothing. */
  private static Candidates octagon() {
    double[][] corners =
        IntStream.range(0, 8).mapToObj(k -> polar(1, k * Math.PI / 4)).toArray(double[][]::new);
    float[] points = Exact.narrow(Stages.points(corners).cells());
    TileTree tree = new TileTree(points, 8, 8, 2, Stages.workers());
    AffineFrame frame =
        new AffineFrame(
            new double[2], new double[8], 2, 0, new double[] {1e12, 1e12}, 1e-12, 0.9, 0, 1);
    return new Candidates(
        frame, RowLists.upTo(8), points, new double[0][], tree, PositionSet.all(tree));
  }

  private static double[] polar(double radius, double angle) {
    return new double[] {radius * Math.cos(angle), radius * Math.sin(angle)};
  }

  private static boolean survives(GaugeTable table, double[] point) {
    return table.new Reader(1).survivors(point, 1, new int[1]) == 1;
  }

  @Test
  @Guards("EnclosureBounds.cellSpread")
  void pointsPastAnEdgeSurviveThoughEveryNodeIsFurtherOut() {
    // Eight nodes point at the corners, so each edge cuts across a cell.
    for (int nodes : new int[] {8, 12, 100}) {
      GaugeTable table =
          new GaugeTable(octagon(), nodes, Tuning.DEFAULT, Stages.workers(), new WorkCounters());
      for (int edge = 0; edge < 8; edge++) {
        double angle = (edge + 0.5) * Math.PI / 4;
        assertTrue(survives(table, polar(Math.cos(Math.PI / 8) + 1e-6, angle)));
        assertFalse(survives(table, polar(0.7, angle)));
      }
    }
  }

  @Test
  @Guards("EnclosureBounds.gaugeError")
  void aPointUnderTheGaugeLimitStaysInsideWhenItIsRounded() {
    // A slanted face that passes the origin at 0.001 and runs out to 100.
    double[] normal = polar(1, 0.6);
    double limit = 1 - EnclosureBounds.gaugeError(100, 0.001);
    for (double along = -99; along < 99; along += 0.7) {
      double[] point = {
        limit * (0.001 * normal[0] - along * normal[1]),
        limit * (0.001 * normal[1] + along * normal[0])
      };
      assertAtMost(Exact.dot(normal, Exact.widen(Exact.narrow(point))), 0.001);
    }
  }
}

package dev.hyperhull.search.enclose;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyperhull.Hyperhull;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.index.PositionSet;
import dev.hyperhull.search.index.TileTree;
import dev.hyperhull.search.index.TopScores;
import dev.hyperhull.search.index.TreeScan;
import dev.hyperhull.search.whiten.AffineFrame;
import dev.hyperhull.testing.Stages;
import dev.hyperhull.tuning.Setting;
import dev.hyperhull.tuning.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The worked example of Zhuang, arXiv 2508.14407, whose points are numbered from 1. */
class PaperExampleTest {
  private static final double[][] POINTS = {
    {10, 26}, {72, 20}, {40, 1}, {46, 76}, {32, 72}, {71, 36}, {34, 66}, {40, 38}, {62, 69}
  };

  @Test
  void theNinePointsHaveSevenVertices() {
    assertArrayEquals(new int[] {0, 1, 2, 3, 4, 5, 8}, Hyperhull.vertices(POINTS));
  }

  @Test
  void enclosingPoint8FromPoint1AddsPoint9AndThenPoint2() {
    // The paper's own metric: a frame that only moves the points and shrinks them evenly.
    double shrink = 1.0 / 64;
    AffineFrame frame =
        new AffineFrame(
            new double[2], new double[8], 2, 0, new double[] {1e12, 1e12}, 1e-12, 0.1, 0, 1);
    float[] points = new float[2 * POINTS.length];
    for (int i = 0; i < points.length; i++) {
      points[i] = (float) ((POINTS[i / 2][i % 2] - 42) * shrink);
    }
    Workers workers = Workers.of(Kernels.scalar(), 1);
    TileTree tree = new TileTree(points, POINTS.length, POINTS.length, 2, workers);
    Candidates candidates =
        new Candidates(
            frame,
            RowLists.upTo(POINTS.length),
            points,
            new double[0][],
            tree,
            PositionSet.all(tree));
    ProvenVertices found = new ProvenVertices(candidates, false);
    Enclosure enclosure =
        new Enclosure(
            candidates,
            new Argmax(
                candidates,
                found,
                new LikelyRivals(candidates, found.vertices, workers.kernel()),
                1,
                workers.kernel()),
            new KnownFaces(Stages.cloud(POINTS, 1e-12), 0, candidates, found.vertices),
            Tuning.DEFAULT.with(Setting.BATCH, 1).with(Setting.HAND_OVER, 0),
            Set.of(),
            workers.kernel());
    TopScores first = new TopScores(1);
    first.reset(-1);
    first.offer(0, 0);
    enclosure.projection.grow(first);

    List<Integer> added = new ArrayList<>();
    List<Double> distances = new ArrayList<>();
    enclosure.start(points, 7, null);
    while (enclosure.isWaiting()) {
      SearchDirection heading = enclosure.projection.heading();
      distances.add((heading.score - heading.plane) / shrink);
      new TreeScan(tree, workers.kernel()).run(enclosure.argmax, candidates.live());
      added.add(enclosure.argmax.rivals().position(0) + 1);
      enclosure.scanned();
    }

    assertEquals(List.of(9, 2), added);
    assertEquals(Verdict.INSIDE, enclosure.verdict());
    // From point 1, from the segment between points 1 and 9, and then 0.
    assertEquals(Math.hypot(30, 12), distances.get(0), 0.01);
    assertEquals((30 * 43 - 12 * 52) / Math.hypot(52, 43), distances.get(1), 0.01);
  }
}

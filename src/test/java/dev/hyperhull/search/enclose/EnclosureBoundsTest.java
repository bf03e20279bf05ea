package dev.hyperhull.search.enclose;

import static dev.hyperhull.testing.Exact.assertAtLeast;
import static dev.hyperhull.testing.Exact.assertAtMost;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.bounds.EnclosureBounds;
import dev.hyperhull.numeric.bounds.FrameBounds;
import dev.hyperhull.numeric.kernel.GramBatch;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.search.filter.InnerBall;
import dev.hyperhull.search.index.TileTree;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.settle.Verdicts;
import dev.hyperhull.search.whiten.AffineFrame;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Exact;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.Stages;
import dev.hyperhull.tuning.Tuning;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EnclosureBoundsTest {
  private final Random random = new Random(3);

  private static Verdicts classify(Cloud cloud, boolean radialProofs) {
    Set<Route> options = EnumSet.of(Route.SIMPLEX_SWEEPS, Route.SHALLOW_PROOFS, Route.FACE_COVER);
    if (radialProofs) {
      options.add(Route.RADIAL_PROOFS);
    }
    return Stages.classify(cloud, options, new WorkCounters());
  }

  /** Checks each proven vertex's own direction, cleared on the rays, against every other row. */
  private static void assertProvenVerticesLeadByTheTolerance(Cloud cloud, boolean radialProofs) {
    Verdicts classified = classify(cloud, radialProofs);
    assertTrue(classified.vertices().length > 0 && classified.unsure().length > 0);
    double[][] rows = new double[cloud.rows()][cloud.dimension()];
    IntStream.range(0, rows.length).forEach(row -> cloud.readRow(row, rows[row], 0));
    for (int vertex : classified.vertices()) {
      double[] direction = classified.hints().direction(vertex);
      Arrays.setAll(direction, j -> direction[j] * cloud.scale().worse(j) > 0 ? 0 : direction[j]);
      BigDecimal unit =
          Exact.norm(direction.length, j -> Exact.of(direction[j] / cloud.scale().weights()[j]));
      for (int rival = 0; rival < rows.length; rival++) {
        if (rival != vertex) {
          assertAtLeast(Exact.lead(direction, rows[vertex], rows[rival]), unit.doubleValue());
        }
      }
    }
  }

  /** Rows on a sphere, every other one with a twin up to two tolerances away. */
  private double[][] twins(int columns, double tolerance) {
    double[][] rows = Clouds.sphere(columns, 40, columns);
    double[][] twins = Clouds.sphere(7, 20, columns);
    for (int i = 0; i < twins.length; i++) {
      double[] twin = twins[i];
      double[] row = rows[2 * i];
      double distance = 2 * tolerance * random.nextDouble();
      Arrays.setAll(twin, j -> row[j] + distance * twin[j]);
    }
    return Clouds.concat(rows, twins);
  }

  @Test
  @Guards("EnclosureBounds.vertexLead")
  void aScanProvesNoVertexThatLeadsByLessThanTheTolerance() {
    assertProvenVerticesLeadByTheTolerance(Stages.cloud(twins(3, 1e-3), 1e-3), false);
    assertProvenVerticesLeadByTheTolerance(Stages.cloud(twins(4, 1e-3), 1e-3, 0, 2), false);
  }

  @Test
  @Guards("EnclosureBounds.vertexLead")
  void norDoesARadialProof() {
    assertProvenVerticesLeadByTheTolerance(Stages.cloud(twins(20, 1e-3), 1e-3), true);
    assertProvenVerticesLeadByTheTolerance(
        Stages.cloud(twins(20, 1e-3), 1e-3, 0, 1, 2, 3, 4), true);
  }

  @Test
  void theMarginCountsWhatADirectionGainsAlongEachRay() {
    Cloud cloud = Stages.cloud(Clouds.gaussian(1, 50, 2), 1e-12, 0, 1);
    Candidates candidates = Stages.candidates(cloud, Stages.frame(cloud));
    for (double[] unit : Clouds.sphere(2, 20, 2)) {
      float[] direction = Exact.narrow(unit);
      BigDecimal gains =
          Exact.sum(
              2,
              ray ->
                  Exact.dot(candidates.rays()[ray], Exact.widen(direction)).max(BigDecimal.ZERO));
      assertAtMost(gains, candidates.margin(direction));
    }
  }

  @Test
  @Guards({"EnclosureBounds.depth", "EnclosureBounds.inflation"})
  void onlyRowsDeeperThanTheToleranceAreCalledInside() {
    double tolerance = 1e-3;
    double[][] corners = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
    double[][] rows = Clouds.concat(corners, Clouds.of(400, 2, () -> random.nextDouble(0.2, 0.8)));
    for (int row = 4; row < 200; row++) {
      rows[row][1] = tolerance * Math.pow(10, random.nextDouble(-2, 1));
    }
    Verdicts classified = classify(Stages.cloud(rows, tolerance), false);
    int[] listed =
        RowLists.concat(
            classified.vertices(), RowLists.concat(classified.covered(), classified.unsure()));
    int[] inside = RowLists.without(RowLists.upTo(rows.length), listed);
    assertTrue(inside.length >= 200);
    assertTrue(Arrays.stream(inside).allMatch(row -> rows[row][1] > tolerance));
  }

  @Test
  @Guards("EnclosureBounds.rayError")
  void aRaysGainIsWithinItsError() {
    Cloud cloud =
        Stages.cloud(Clouds.of(200, 30, () -> Math.exp(3 * random.nextGaussian())), 1e-12, 5);
    AffineFrame frame = Stages.frame(cloud);
    for (double[] unit : Clouds.sphere(4, 50, 30)) {
      float[] direction = Exact.narrow(unit);
      BigDecimal gain =
          Exact.sum(30, i -> Exact.of(frame.map()[30 * i + 5]).multiply(Exact.of(direction[i])))
              .multiply(Exact.of(cloud.scale().range(5)));
      assertAtMost(
          gain.subtract(Exact.of(Candidates.gain(frame.rays(cloud.scale())[0], direction))).abs(),
          EnclosureBounds.rayError(30, frame.error()));
    }
  }

  /** Each coordinate lies just under halfway between two float32 values, where they err most. */
  private double[] worstRounded(int dimension) {
    return random.doubles(dimension, 0.49, 0.5).map(part -> 1 + part * Math.ulp(1f)).toArray();
  }

  @Test
  @Guards("EnclosureBounds.targetError")
  void theTargetIsWithinItsErrorOfTheStretchedPoint() {
    for (int dimension = 1; dimension < 50; dimension++) {
      double[] point = worstRounded(dimension);
      double[] rounded = Exact.widen(Exact.narrow(point));
      assertAtMost(
          Exact.norm(
              dimension,
              j ->
                  Exact.of(point[j])
                      .multiply(Exact.of(1.25))
                      .subtract(Exact.of(rounded[j] * 1.25))),
          EnclosureBounds.targetError(Vectors.norm(rounded, dimension)));
    }
  }

  @Test
  @Guards("EnclosureBounds.memberError")
  void aBlendOfRoundedMembersIsWithinTheirErrors() {
    for (int dimension = 1; dimension < 30; dimension++) {
      double[][] members = Clouds.of(dimension + 1, dimension, () -> worstRounded(1)[0]);
      double[] weights = random.doubles(dimension + 1).toArray();
      double[] blend = new double[dimension];
      double error = 0;
      for (int i = 0; i < members.length; i++) {
        float[] rounded = Exact.narrow(members[i]);
        Vectors.addScaled(Exact.widen(rounded), weights[i], blend, dimension);
        error +=
            weights[i]
                * EnclosureBounds.memberError(dimension, TileTree.norm(rounded, 0, dimension));
      }
      assertAtMost(
          Exact.norm(
              dimension,
              j ->
                  Exact.sum(
                          members.length,
                          i -> Exact.of(weights[i]).multiply(Exact.of(members[i][j])))
                      .subtract(Exact.of(blend[j]))),
          error);
    }
  }

  @Test
  @Guards("ScanBounds.suffixError")
  void theProductOfSuffixNormsBoundsTheRestOfAScore() {
    for (double[] row : Clouds.gaussian(5, 100, 3 * GramBatch.SPAN)) {
      float[] vector = Exact.narrow(row);
      float[] suffixes = new float[3];
      SuffixNorms.measure(vector, GramBatch.SPAN, suffixes);
      double[] rest = Arrays.copyOfRange(Exact.widen(vector), GramBatch.SPAN, vector.length);
      assertAtMost(Exact.dot(rest, rest), Math.nextDown(suffixes[0] * suffixes[0]));
    }
  }

  @Test
  @Guards("EnclosureBounds.inverseError")
  void anInverseThatRoundsToTheIdentityIsWithinItsError() {
    for (double entry : new double[] {3, 7, 49, 1e-5}) {
      double inverse = 1 / entry;
      assertAtMost(
          Exact.of(entry).multiply(Exact.of(inverse)).subtract(BigDecimal.ONE).abs(),
          EnclosureBounds.inverseError(1, Math.abs(entry * inverse - 1), entry * inverse));
    }
  }

  @Test
  @Guards("EnclosureBounds.sumError")
  void aSumThatDropsEveryTermIsWithinItsError() {
    for (int terms : new int[] {2, 30, 1000}) {
      double sum = 1;
      for (int i = 1; i < terms; i++) {
        sum += 0x1p-53;
      }
      assertAtMost(
          Exact.sum(terms, i -> Exact.of(i == 0 ? 1 : 0x1p-53)),
          sum * (1 + EnclosureBounds.sumError(terms)));
    }
  }

  @Test
  @Guards("FrameBounds.crossPolytopeInradius")
  void theInnerBallOfARhombusTouchesItsSides() {
    double[][] corners = {{3, 0}, {-3, 0}, {0, 4}, {0, -4}};
    assertEquals(2.4, FrameBounds.crossPolytopeInradius(new double[] {3, 4}), 1e-6);
    assertAtLeast(
        new BigDecimal("2.4"),
        FrameBounds.crossPolytopeInradius(new double[] {Math.nextUp(3f) / 2.0 + 1.5, 4}));

    Cloud cloud =
        Stages.cloud(
            Clouds.concat(corners, Clouds.of(500, 2, () -> random.nextDouble(-1, 1))), 1e-12);
    Candidates plain = Stages.candidates(cloud, Stages.frame(cloud));
    double radius =
        InnerBall.widen(plain, Tuning.DEFAULT, Stages.workers(), new WorkCounters())
            .frame()
            .inradius();
    assertTrue(radius > 2 * plain.frame().inradius());
    for (double[] unit : Clouds.sphere(1, 2000, 2)) {
      float[] direction = Exact.narrow(unit);
      assertTrue(
          IntStream.range(0, cloud.rows())
              .anyMatch(at -> Vectors.dot(direction, plain.points(), 2 * at) >= radius));
    }
  }
}

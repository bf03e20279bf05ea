package dev.hyperhull.proof.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.PointStore;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Exact;
import dev.hyperhull.testing.Guards;
import dev.hyperhull.testing.Stages;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Witnesses that float64 alone would misjudge, against their verdicts in exact arithmetic. */
class CheckBoundsTest {
  private final Random random = new Random(6);

  private static boolean covers(double[][] rows, double tolerance, int[] blend, double... weights) {
    CertificateHeader header =
        new CertificateHeader(rows.length, tolerance, false, new int[rows[0].length], null);
    return new CoverCheck(new ScaledColumns(Stages.points(rows), false), header)
            .fault(0, blend, new JsonFields.Entries(weights, null))
        == null;
  }

  /** Whether the check accepts that row 0 beats row 1. */
  private static boolean beats(Points points, double... direction) {
    JsonFields.Entries entries = new JsonFields.Entries(direction, null);
    Set<Integer> failed = new HashSet<>();
    new SeparationCheck(
        new ScaledColumns(points, false),
        new int[] {0, 1},
        new JsonFields.Entries[] {entries, entries},
        (row, rival) -> failed.add(row));
    return !failed.contains(0);
  }

  @Test
  @Guards("CheckBounds.blendError")
  void aBlendThatMissesByAboutTheRoundingOfItsCells() {
    double tolerance = 2 * Math.ulp(1.0);
    for (int trial = 0; trial < 1000; trial++) {
      double[] ends = {random.nextDouble(-1.9, -1), random.nextDouble(1, 1.9)};
      double share = random.nextDouble(0.5, 1);
      double[] weights = {share, 1 - share};
      double row = Exact.dot(weights, ends).doubleValue() + tolerance * random.nextDouble(0.8, 1.2);
      boolean covered =
          Exact.dot(weights, ends).subtract(Exact.of(row)).abs().compareTo(Exact.of(tolerance))
              <= 0;
      assertEquals(
          covered,
          covers(new double[][] {{row}, {ends[0]}, {ends[1]}}, 0, new int[] {1, 2}, weights));
    }
  }

  @Test
  @Guards("CheckBounds.missError")
  void weightsThatSumToJustUnderOneDoNotShrinkAMiss() {
    assertFalse(covers(new double[][] {{1}, {0.75 - 1e-10}, {0}}, 0.25, new int[] {1}, 1 - 9e-10));
    assertTrue(covers(new double[][] {{1}, {0.75}, {0}}, 0.25, new int[] {1}, 1 + 9e-10));
  }

  @Test
  @Guards("CheckBounds.leadError")
  void aLeadOfAboutOneRounding() {
    for (int trial = 0; trial < 300; trial++) {
      double[][] rows = Clouds.of(5, 2, random::nextGaussian);
      double[] across = {rows[0][1] - rows[1][1], rows[1][0] - rows[0][0]};
      assertEquals(
          Exact.lead(across, rows[0], rows[1]).signum() > 0, beats(Stages.points(rows), across));
    }
  }

  @Test
  @Guards("CheckBounds.leadUnderflow")
  void aLeadAmongSubnormalScores() {
    for (int trial = 0; trial < 300; trial++) {
      double[][] rows = Clouds.of(2, 4, () -> random.nextDouble(-1.9, 1.9));
      rows[0][0] = 1;
      rows[1][0] = 1;
      double[] direction = random.ints(4, -4, 5).mapToDouble(k -> k * Double.MIN_VALUE).toArray();
      direction[0] = 1;
      assertEquals(
          Exact.lead(direction, rows[0], rows[1]).signum() > 0,
          beats(Stages.points(rows), direction));
    }
  }

  @Test
  @Guards("CheckBounds.inputError")
  void decimalsThatTieAsWrittenDoNotLeadByTheirRounding() {
    for (int step = 1; step < 20; step++) {
      try (PointStore store = new PointStore(2)) {
        for (int along : new int[] {0, step}) {
          Rational x = Rational.parse((10_000_001 + along) + "/10");
          Rational y = Rational.parse((30_000_008 - along) + "/10");
          store.append(new double[] {x.toDouble(), y.toDouble()}, 0);
          store.refineLast(0, x);
          store.refineLast(1, y);
        }
        assertFalse(beats(store.seal(), 1, 1) || beats(store, -1, -1));
      }
    }
  }
}

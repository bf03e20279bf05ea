package dev.hyperhull.numeric.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.testing.Clouds;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
  private static final int[] LENGTHS = {1, 2, 3, 7, 8, 9, 15, 16, 17, 31, 33, 129, 141};
  private static final int TILE = Kernel.TILE;
  private static final float SLACK = 0.5f;

  private final Random random = new Random(1);
  private final Kernel scalar = Kernels.scalar();

  private float[] floats(int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }

  private static Kernel vector(int bits) {
    Kernel kernel = Kernels.ofWidth(bits);
    assertEquals(bits, kernel.bits(), "the vector path is absent: " + Kernels.describe());
    return kernel;
  }

  @Test
  void theAutomaticKernelEndsOnVectors() {
    Kernels.warmUp();
    assertTrue(Kernels.auto().bits() >= 128, Kernels.describe());
  }

  @Test
  void theScalarKernelScoresByTheDefinition() {
    float[] tile = new float[2 * TILE];
    for (int lane = 0; lane < TILE; lane++) {
      tile[lane] = lane % 10;
      tile[TILE + lane] = 1;
    }
    float[] scores = new float[TILE];
    assertEquals(9, scalar.argmax(tile, 2, new float[] {2, -1}, scores));
    assertEquals(17, scores[9]);
    assertEquals(6, Long.bitCount(scalar.above(tile, 2, new float[] {2, -1}, 15, scores)));
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 256, 512})
  void scansGiveTheScalarBits(int bits) {
    Kernel vector = vector(bits);
    for (int columns : LENGTHS) {
      float[] tile = floats(columns * TILE);
      float[][] directions = {
        floats(columns), floats(columns), floats(columns), new float[columns]
      };
      float[] expected = new float[TILE];
      float[] actual = new float[TILE];
      for (int d = 0; d < Kernel.BATCH; d++) {
        int best = scalar.argmax(tile, columns, directions[3 - d], expected);
        assertEquals(best, vector.argmax(tile, columns, directions[3 - d], actual));
        assertEquals(expected[best], actual[best], 0);
        long lanes = scalar.above(tile, columns, directions[3 - d], d - 1, expected);
        assertEquals(lanes, vector.above(tile, columns, directions[3 - d], d - 1, actual));

        for (; lanes != 0; lanes &= lanes - 1) {
          int lane = Long.numberOfTrailingZeros(lanes);
          assertEquals(expected[lane], actual[lane]);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0,0", "128,2", "128,4", "256,2", "256,4", "512,2", "512,4"})
  void aGramProductFindsTheLanesOfSingleScansInOneSpanOrTwo(int bits, int block) {
    Kernel kernel = bits == 0 ? scalar : vector(bits).withBlock(block);
    for (int columns : LENGTHS) {
      float[] tile = floats(columns * TILE);
      float[][] directions = new float[11][];
      Arrays.setAll(directions, d -> floats(columns));
      int count = 1 + columns % directions.length;
      GramBatch whole = new GramBatch(directions);
      GramBatch halves = GramBatch.resumable(directions);
      long[][] expected = new long[2][count];
      for (int entry = 0; entry < count; entry++) {
        int d = directions.length - 1 - entry;
        float[] front = scores(tile, 0, columns / 2, directions[d]);
        float[] back = scores(tile, columns / 2, columns, directions[d]);
        IntStream.range(0, TILE).forEach(lane -> back[lane] += front[lane]);
        expected[0][entry] = choose(whole, entry, d, scores(tile, 0, columns, directions[d]));
        expected[1][entry] = choose(halves, entry, d, back);
      }
      kernel.gram(tile, 0, columns, whole, count, SLACK);
      kernel.gram(tile, 0, columns / 2, halves, count, SLACK);
      kernel.gram(tile, columns / 2, columns, halves, count, SLACK);
      assertArrayEquals(expected[0], Arrays.copyOf(whole.lanes, count));
      assertArrayEquals(expected[1], Arrays.copyOf(halves.lanes, count));
    }
  }

  private float[] scores(float[] tile, int from, int to, float[] direction) {
    float[] scores = new float[TILE];
    scalar.above(
        Arrays.copyOfRange(tile, from * TILE, to * TILE),
        to - from,
        Arrays.copyOfRange(direction, from, to),
        Float.NEGATIVE_INFINITY,
        scores);
    return scores;
  }

  /** Sets a floor at one lane's score, where the last bit shows; returns the lanes above it. */
  private static long choose(GramBatch batch, int entry, int direction, float[] scores) {
    batch.chosen[entry] = direction;
    batch.floors[direction] = scores[entry] + SLACK;
    return IntStream.range(0, TILE)
        .filter(lane -> scores[lane] > batch.floors[direction] - SLACK)
        .mapToLong(lane -> 1L << lane)
        .sum();
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 256, 512})
  void matrixKernelsGiveTheScalarBits(int bits) {
    Kernel vector = vector(bits);
    for (int width : LENGTHS) {
      int rows = LENGTHS[random.nextInt(LENGTHS.length)];
      int stride = Kernel.pad(width);
      double[] weights = random.doubles(8L * rows).toArray();
      double[] matrix = random.doubles((long) rows * Math.max(stride, 48)).toArray();
      double[] sum = random.doubles(stride).toArray();
      double[] otherSum = sum.clone();
      scalar.combine(matrix, stride, rows, weights, sum, width);
      vector.combine(matrix, stride, rows, weights, otherSum, width);
      assertArrayEquals(Arrays.copyOf(sum, width), Arrays.copyOf(otherSum, width));

      double[][] products = new double[2][8 * 48];
      scalar.product(weights, matrix, products[0], 8, rows, 48);
      vector.product(weights, matrix, products[1], 8, rows, 48);
      assertArrayEquals(products[0], products[1]);

      double[] otherMatrix = matrix.clone();
      Arrays.fill(sum, width, stride, 0);
      scalar.addOuter(matrix, stride, rows, weights, sum, width);
      vector.addOuter(otherMatrix, stride, rows, weights, sum, width);
      assertArrayEquals(matrix, otherMatrix);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 128, 256, 512})
  void aCoreHoldsItsBallAndItsCube(int bits) {
    Kernel kernel = bits == 0 ? scalar : vector(bits);
    double[] cells = random.doubles(3 * 4 * TILE, -1, 1).toArray();
    cells[5] = Double.NaN;
    cells[4 * TILE + 6] = Double.POSITIVE_INFINITY;
    Core core =
        new Core(
            new double[] {1, 2, 0.5},
            new double[] {0.1, 0.2, 0},
            new double[] {1, 0.3, 0.5, -0.2, 0.1, 2},
            0.6,
            0.6);
    for (int row = 0; row < 4 * TILE; row++) {
      double x = cells[row] - 0.1;
      double dy = 2 * cells[4 * TILE + row] - 0.2;
      double y = 0.3 * x + 0.5 * dy;
      double z = -0.2 * x + 0.1 * dy + cells[8 * TILE + row];
      boolean within =
          x * x + y * y + z * z < 0.6
              || Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(z))) < 0.6;
      assertEquals(within ? 0 : 1, kernel.outside(cells, row & -TILE, core) >>> row & 1);
    }
  }

  @Test
  void warmKernelsAllocateNothing() {
    Kernel kernel = vector(Kernels.nativeBits());
    float[] tile = floats(16 * TILE);
    float[] scores = new float[TILE];
    GramBatch batch = new GramBatch(new float[][] {tile});
    GramBatch resumable = GramBatch.resumable(new float[][] {tile});
    double[] matrix = new double[1024];
    double[] out = new double[1024];
    Core core = new Core(matrix, matrix, matrix, 1, 1);
    GradientLanes lanes = new GradientLanes(new float[2]);
    Runnable calls =
        () -> {
          for (int i = 0; i < 1000; i++) {
            kernel.above(tile, 16, tile, i % 50, scores);
            kernel.argmax(tile, 16, tile, scores);
            kernel.gram(tile, 0, 16, batch, 1, 0);
            kernel.gram(tile, i % 2, 16, resumable, 1, 0);
            kernel.product(matrix, matrix, out, 4, 16, 16);
            kernel.combine(matrix, 24, 17, matrix, out, 17);
            kernel.addOuter(out, 24, 17, matrix, matrix, 17);
            kernel.outside(matrix, 0, core);
            kernel.descend(resumable, lanes);
          }
        };
    assertEquals(0, Clouds.warmAllocation(calls));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 128, 256, 512})
  void aGradientStepFollowsItsDefinition(int bits) {
    float[] squares = {2, 4, 0.5f};
    GramBatch scores = GramBatch.resumable(new float[squares.length][]);
    GradientLanes lanes = new GradientLanes(squares);
    for (float[] input :
        new float[][] {
          scores.sums, lanes.weights, lanes.ahead, lanes.levels, lanes.dampings, lanes.momenta
        }) {
      System.arraycopy(floats(input.length), 0, input, 0, input.length);
    }
    float[] weights = lanes.weights.clone();
    float[] ahead = lanes.ahead.clone();

    (bits == 0 ? scalar : vector(bits)).descend(scores, lanes);

    for (int lane = 0; lane < TILE; lane++) {
      float[] totals = new float[3];
      for (int k = 0, at = lane; k < squares.length; k++, at += TILE) {
        float pull = (scores.sums[at] - lanes.levels[lane]) * lanes.dampings[lane];
        float next = Math.max(0, ahead[at] + pull / squares[k]);
        assertEquals(next, lanes.weights[at]);
        assertEquals(next + lanes.momenta[lane] * (next - weights[at]), lanes.ahead[at]);
        totals[0] += next;
        totals[1] += (next - ahead[at]) * (next - ahead[at]) * squares[k];
        totals[2] = Math.max(totals[2], scores.sums[at]);
      }
      assertArrayEquals(
          totals, new float[] {lanes.masses[lane], lanes.moves[lane], lanes.highest[lane]});
    }
  }
}

package dev.hyperhull.numeric.kernel;

import dev.hyperhull.numeric.exact.MultiplyAdd;
import java.util.Arrays;

/**
 * Plain loops: the specification of {@link Kernel}, and what runs until the vector one is compiled.
 */
final class ScalarKernel implements Kernel {
  static final ScalarKernel INSTANCE = new ScalarKernel();

  private ScalarKernel() {}

  @Override
  public long above(float[] tile, int columns, float[] direction, float floor, float[] scores) {
    score(tile, 0, columns, direction, scores);
    return lanesAbove(scores, floor);
  }

  private static long lanesAbove(float[] scores, float floor) {
    long lanes = 0;
    for (int lane = 0; lane < TILE; lane++) {
      lanes |= (scores[lane] > floor ? 1L : 0L) << lane;
    }
    return lanes;
  }

  @Override
  public int argmax(float[] tile, int columns, float[] direction, float[] scores) {
    score(tile, 0, columns, direction, scores);
    int best = 0;
    float top = scores[0];
    for (int lane = 1; lane < TILE; lane++) {
      if (scores[lane] > top) {
        top = scores[lane];
        best = lane;
      }
    }
    return best;
  }

  private static void score(float[] tile, int from, int to, float[] direction, float[] scores) {
    for (int lane = 0; lane < TILE; lane += 8) {
      scoreEight(tile, from, to, direction, scores, lane);
    }
  }

  /** Eight independent chains hide the latency of a multiply-add. */
  private static void scoreEight(
      float[] tile, int from, int to, float[] direction, float[] scores, int lane) {
    float s0 = 0;
    float s1 = 0;
    float s2 = 0;
    float s3 = 0;
    float s4 = 0;
    float s5 = 0;
    float s6 = 0;
    float s7 = 0;
    for (int j = from; j < to; j++) {
      float v = direction[j];
      int at = j * TILE + lane;
      s0 = MultiplyAdd.of(tile[at], v, s0);
      s1 = MultiplyAdd.of(tile[at + 1], v, s1);
      s2 = MultiplyAdd.of(tile[at + 2], v, s2);
      s3 = MultiplyAdd.of(tile[at + 3], v, s3);
      s4 = MultiplyAdd.of(tile[at + 4], v, s4);
      s5 = MultiplyAdd.of(tile[at + 5], v, s5);
      s6 = MultiplyAdd.of(tile[at + 6], v, s6);
      s7 = MultiplyAdd.of(tile[at + 7], v, s7);
    }
    scores[lane] = s0;
    scores[lane + 1] = s1;
    scores[lane + 2] = s2;
    scores[lane + 3] = s3;
    scores[lane + 4] = s4;
    scores[lane + 5] = s5;
    scores[lane + 6] = s6;
    scores[lane + 7] = s7;
  }

  @Override
  public void gram(float[] tile, int from, int to, GramBatch batch, int count, float slack) {
    for (int entry = 0; entry < count; entry++) {
      int direction = batch.chosen[entry];
      score(tile, from, to, batch.directions[direction], batch.span);
      if (batch.resumable) {
        int before = batch.before(direction, from);
        for (int lane = 0; lane < TILE; lane++) {
          batch.span[lane] += batch.sums[before + lane];
        }
        System.arraycopy(batch.span, 0, batch.sums, direction * TILE, TILE);
      }
      batch.lanes[entry] = lanesAbove(batch.span, batch.floors[direction] - slack);
    }
  }

  @Override
  public void descend(GramBatch scores, GradientLanes lanes) {
    Arrays.fill(lanes.masses, 0);
    Arrays.fill(lanes.moves, 0);
    Arrays.fill(lanes.highest, 0);
    for (int column = 0; column < lanes.steps.length; column++) {
      descendColumn(scores.sums, lanes, column);
    }
  }

  private static void descendColumn(float[] scores, GradientLanes lanes, int column) {
    float step = lanes.steps[column];
    float square = lanes.squares[column];
    for (int lane = 0, at = column * TILE; lane < TILE; lane++, at++) {
      float moved =
          (scores[at] - lanes.levels[lane]) * lanes.dampings[lane] * step + lanes.ahead[at];
      float next = moved > 0 ? moved : 0;
      float move = next - lanes.ahead[at];
      lanes.ahead[at] = (next - lanes.weights[at]) * lanes.momenta[lane] + next;
      lanes.weights[at] = next;
      lanes.masses[lane] += next;
      lanes.moves[lane] += move * move * square;
      lanes.highest[lane] = scores[at] > lanes.highest[lane] ? scores[at] : lanes.highest[lane];
    }
  }

  @Override
  public void product(double[] left, double[] right, double[] out, int rows, int depth, int width) {
    for (int i = 0; i < rows; i++) {
      Arrays.fill(out, i * width, (i + 1) * width, 0);
      for (int k = 0; k < depth; k++) {
        addScaled(right, k * width, left[i * depth + k], out, i * width, width);
      }
    }
  }

  @Override
  public void combine(
      double[] matrix, int stride, int rows, double[] weights, double[] sum, int width) {
    for (int at = 0; at < width; at += 4) {
      combineFour(matrix, stride, rows, weights, sum, at);
    }
  }

  private static void combineFour(
      double[] matrix, int stride, int rows, double[] weights, double[] sum, int at) {
    double s0 = sum[at];
    double s1 = sum[at + 1];
    double s2 = sum[at + 2];
    double s3 = sum[at + 3];
    for (int i = 0, from = at; i < rows; i++, from += stride) {
      double w = weights[i];
      s0 = MultiplyAdd.of(matrix[from], w, s0);
      s1 = MultiplyAdd.of(matrix[from + 1], w, s1);
      s2 = MultiplyAdd.of(matrix[from + 2], w, s2);
      s3 = MultiplyAdd.of(matrix[from + 3], w, s3);
    }
    sum[at] = s0;
    sum[at + 1] = s1;
    sum[at + 2] = s2;
    sum[at + 3] = s3;
  }

  @Override
  public void addOuter(
      double[] matrix, int stride, int rows, double[] left, double[] right, int width) {
    for (int i = 0; i < rows; i++) {
      addScaled(right, 0, left[i], matrix, i * stride, width);
    }
  }

  private static void addScaled(
      double[] x, int from, double factor, double[] y, int to, int count) {
    for (int i = 0; i < count; i++) {
      y[to + i] = MultiplyAdd.of(x[from + i], factor, y[to + i]);
    }
  }

  @Override
  public long outside(double[] cells, int from, Core core) {
    int stride = cells.length / 3;
    double[] factors = core.factors();
    double[] centre = core.centre();
    double[] map = core.map();
    long lanes = 0;
    for (int lane = 0; lane < TILE; lane++) {
      double dx = MultiplyAdd.of(cells[from + lane], factors[0], -centre[0]);
      double dy = MultiplyAdd.of(cells[from + stride + lane], factors[1], -centre[1]);
      double dz = MultiplyAdd.of(cells[from + 2 * stride + lane], factors[2], -centre[2]);
      double x = dx * map[0];
      double y = MultiplyAdd.of(dy, map[2], dx * map[1]);
      double z = MultiplyAdd.of(dz, map[5], MultiplyAdd.of(dy, map[4], dx * map[3]));
      boolean within =
          MultiplyAdd.of(z, z, MultiplyAdd.of(y, y, x * x)) < core.squaredRadius()
              || (Math.abs(x) < core.halfSide()
                  && Math.abs(y) < core.halfSide()
                  && Math.abs(z) < core.halfSide());
      lanes |= (within ? 0L : 1L) << lane;
    }
    return lanes;
  }

  @Override
  public int bits() {
    return 0;
  }
}

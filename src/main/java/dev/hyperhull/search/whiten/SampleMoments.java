package dev.hyperhull.search.whiten;

import static dev.hyperhull.tuning.ParallelTuning.CELLS_PER_TASK;
import static dev.hyperhull.tuning.WhitenTuning.COVARIANCE_PANEL;
import static dev.hyperhull.tuning.WhitenTuning.GROUP_CELLS;
import static dev.hyperhull.tuning.WhitenTuning.MOMENT_BLOCK;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.bounds.FrameBounds;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** The mean of a sample of rows, and its spread under a linear map. Sums run in a fixed order. */
final class SampleMoments {

  private final Cloud cloud;
  private final int[] sample;
  private final Workers workers;
  private final int width;
  private final int blocks;
  final double[] mean;

  SampleMoments(Cloud cloud, int[] sample, Workers workers) {
    this.cloud = cloud;
    this.sample = sample;
    this.workers = workers;
    int dimension = cloud.dimension();
    width = PointBlock.width(Math.min(MOMENT_BLOCK, sample.length), dimension);
    blocks = Workers.tasks(sample.length, width);
    mean = new double[dimension];
    Arrays.setAll(mean, cloud.scale()::middle);
    double[][] sums = new double[blocks][dimension];
    forBlocks(
        sample,
        0,
        blocks,
        0,
        (block, index) -> {
          for (int axis = 0; axis < dimension; axis++) {
            sums[index][axis] = sum(block.centred, axis * width);
          }
        });
    double[] total = new double[dimension];
    for (double[] sum : sums) {
      Vectors.addScaled(sum, 1.0 / sample.length, total, dimension);
    }
    Vectors.addScaled(total, 1, mean, dimension);
  }

  private double sum(double[] cells, int from) {
    double sum = 0;
    for (int i = 0; i < width; i++) {
      sum += cells[from + i];
    }
    return sum;
  }

  /** A bound on the error of {@link #mean}. */
  double meanError(int axis) {
    return FrameBounds.meanError(mean[axis], cloud.scale().range(axis), width + blocks);
  }

  int size() {
    return sample.length;
  }

  private void forBlocks(
      int[] listed, int from, int to, int mappedRows, Workers.Task<PointBlock> task) {
    int grain = Math.max(1, CELLS_PER_TASK / (width * mean.length));
    workers.forItems(
        "whitening",
        to - from,
        grain,
        () -> new PointBlock(cloud, mean, width, mappedRows, workers.kernel()),
        (block, item) -> {
          int index = from + item;
          block.load(listed, index * width, Math.min(width, listed.length - index * width));
          task.run(block, index);
        });
  }

  /**
   * The covariance of the mapped sample, or of the sample itself for a null map; rows are padded.
   */
  double[] covariance(double @Nullable [] map, int rows) {
    int panel = Math.min(COVARIANCE_PANEL, BitUtil.align(rows, 16));
    int panels = Math.ceilDiv(rows, panel);
    int stride = Kernel.pad(rows);
    double[] covariance = new double[HeapPoints.cellCount(rows, stride)];
    int group = Math.clamp(GROUP_CELLS / (panels * panel * width), 1, blocks);
    double[][][] left = new double[group][panels][panel * width];
    double[][][] right = new double[group][panels][panel * width];
    for (int start = 0; start < blocks; start += group) {
      int first = start;
      int count = Math.min(group, blocks - start);
      forBlocks(
          sample,
          first,
          first + count,
          map == null ? 0 : rows,
          (block, index) -> {
            if (map != null) {
              block.apply(map, rows);
            }
            pack(
                map == null ? block.centred : block.mapped,
                rows,
                panel,
                left[index - first],
                right[index - first]);
          });
      workers.forEach(
          "whitening",
          panels * panels,
          () -> new double[panel * panel],
          (square, task) -> {
            int p = task / panels;
            int q = task % panels;
            for (int index = 0; q <= p && index < count; index++) {
              int height = Math.min(panel, rows - p * panel);
              workers
                  .kernel()
                  .product(
                      left[index][p],
                      right[index][q],
                      square,
                      PointBlock.paddedRows(height),
                      width,
                      panel);
              for (int i = 0; i < height; i++) {
                addRow(
                    square,
                    i * panel,
                    covariance,
                    (p * panel + i) * stride + q * panel,
                    Math.min(panel, rows - q * panel));
              }
            }
          });
    }
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i * stride + j] /= sample.length;
        covariance[j * stride + i] = covariance[i * stride + j];
      }
    }
    return covariance;
  }

  private static void addRow(double[] source, int from, double[] target, int to, int count) {
    for (int j = 0; j < count; j++) {
      target[to + j] += source[from + j];
    }
  }

  private void pack(double[] cells, int rows, int panel, double[][] left, double[][] right) {
    for (int row = 0; row < rows; row++) {
      System.arraycopy(cells, row * width, left[row / panel], row % panel * width, width);
      double[] transposed = right[row / panel];
      for (int i = 0, at = row % panel; i < width; i++, at += panel) {
        transposed[at] = cells[row * width + i];
      }
    }
  }

  /** The greatest magnitude of each mapped row over the sample, and last the greatest norm. */
  double[] extents(double[] map, int rows) {
    return extents(sample, map, rows);
  }

  /** The same over other rows, from the sample's mean. */
  double[] extents(int[] listed, double[] map, int rows) {
    double[][] byBlock = new double[Workers.tasks(listed.length, width)][rows + 1];
    forBlocks(
        listed,
        0,
        byBlock.length,
        rows,
        (block, index) -> {
          block.apply(map, rows);
          double[] extents = byBlock[index];
          for (int i = 0; i < width; i++) {
            double squares = 0;
            for (int row = 0; row < rows; row++) {
              double value = block.mapped[row * width + i];
              extents[row] = Math.max(extents[row], Math.abs(value));
              squares += value * value;
            }
            extents[rows] = Math.max(extents[rows], squares);
          }
        });
    double[] extents = new double[rows + 1];
    for (double[] part : byBlock) {
      Arrays.setAll(extents, row -> Math.max(extents[row], part[row]));
    }
    extents[rows] = Math.sqrt(extents[rows]);
    return extents;
  }
}

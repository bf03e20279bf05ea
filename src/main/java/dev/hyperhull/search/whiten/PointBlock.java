package dev.hyperhull.search.whiten;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.kernel.Kernel;
import java.util.Arrays;
import org.agrona.BitUtil;

/** One worker's buffer for a block of points on their way through a linear map, one row an axis. */
public final class PointBlock {
  private final Cloud cloud;
  private final double[] centre;
  private final Kernel kernel;
  public final int width;

  /** The cells as they are in the input. */
  public final double[] cells;

  final double[] centred;
  public final double[] mapped;

  public PointBlock(Cloud cloud, double[] centre, int width, int mappedRows, Kernel kernel) {
    this.cloud = cloud;
    this.centre = centre;
    this.kernel = kernel;
    this.width = width;
    cells = new double[centre.length * width];
    centred = new double[cells.length];
    mapped = new double[paddedRows(mappedRows) * width];
  }

  static int paddedRows(int rows) {
    return BitUtil.align(rows, Kernel.BATCH);
  }

  /** A multiple of 16 near {@code wanted} that keeps a block within half a megabyte if it can. */
  public static int width(int wanted, int dimension) {
    return BitUtil.align(Math.clamp((1 << 16) / dimension, 1, wanted), 16);
  }

  /** Loads consecutive rows. */
  public void load(int from, int count) {
    for (int axis = 0; axis < centre.length; axis++) {
      cloud.points().readColumn(cloud.scale().column(axis), from, count, cells, axis * width);
      centre(axis, count);
    }
  }

  /**
   * Loads listed rows. An entry {@code ~axis} stands for row 0 moved one range along that axis's
   * ray.
   */
  public void load(int[] rows, int from, int count) {
    Scale scale = cloud.scale();
    int[] read = new int[count];
    for (int i = 0; i < count; i++) {
      read[i] = Math.max(rows[from + i], 0);
    }
    for (int axis = 0; axis < centre.length; axis++) {
      cloud.points().readColumn(scale.column(axis), read, 0, count, cells, axis * width);
      centre(axis, count);
    }
    for (int i = 0; i < count; i++) {
      int axis = ~rows[from + i];
      if (axis >= 0) {
        centred[axis * width + i] += scale.worse(axis) * scale.range(axis);
      }
    }
  }

  private void centre(int axis, int count) {
    double factor = cloud.scale().factor(axis);
    double middle = centre[axis];
    int from = axis * width;
    for (int at = from; at < from + count; at++) {
      centred[at] = cells[at] * factor - middle;
    }
    Arrays.fill(centred, from + count, from + width, 0);
  }

  /** Fills {@link #mapped} with the map's rows times the loaded points. */
  public void apply(double[] map, int rows) {
    kernel.product(map, centred, mapped, paddedRows(rows), centre.length, width);
  }
}

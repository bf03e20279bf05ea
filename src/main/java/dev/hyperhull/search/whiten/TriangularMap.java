package dev.hyperhull.search.whiten;

import static dev.hyperhull.tuning.WhitenTuning.MAP_PANEL;

import dev.hyperhull.numeric.kernel.Kernel;

/**
 * A frame's map, cut into panels of rows that leave out their zeros. A Cholesky factor's rows each
 * use one more axis than the row before, so with the axes in that order half the work is saved.
 */
public final class TriangularMap {

  /** With fewer than three panels there are few zeros to leave out. */
  public static final int LEAST_AXES = 3 * MAP_PANEL;

  /** The axes in the order of their first use. */
  private final int[] axes;

  /** Row-major, each with as many columns as its rows use. */
  private final double[][] panels;

  private final int rows;

  public TriangularMap(AffineFrame frame) {
    int dimension = frame.centre().length;
    double[] map = frame.map();
    rows = frame.rank();
    axes = new int[dimension];
    panels = new double[Math.ceilDiv(rows, MAP_PANEL)][];
    boolean[] used = new boolean[dimension];
    int depth = 0;
    for (int panel = 0; panel < panels.length; panel++) {
      int first = panel * MAP_PANEL;
      int height = Math.min(MAP_PANEL, rows - first);
      for (int cell = first * dimension; cell < (first + height) * dimension; cell++) {
        if (map[cell] != 0 && !used[cell % dimension]) {
          used[cell % dimension] = true;
          axes[depth++] = cell % dimension;
        }
      }
      panels[panel] = new double[MAP_PANEL * depth];
      for (int i = 0; i < height; i++) {
        for (int k = 0; k < depth; k++) {
          panels[panel][i * depth + k] = map[(first + i) * dimension + axes[k]];
        }
      }
    }
  }

  /** One worker's buffers for applying the map to a block. */
  public final class Applier {
    private final PointBlock block;
    private final Kernel kernel;
    private final double[] ordered;
    private final double[] part;

    public Applier(PointBlock block, Kernel kernel) {
      this.block = block;
      this.kernel = kernel;
      ordered = new double[block.centred.length];
      part = new double[MAP_PANEL * block.width];
    }

    /** Does what {@link PointBlock#apply} does with the whole map. */
    public void apply() {
      int width = block.width;
      for (int k = 0; k < axes.length; k++) {
        System.arraycopy(block.centred, axes[k] * width, ordered, k * width, width);
      }
      for (int panel = 0; panel < panels.length; panel++) {
        int height = Math.min(MAP_PANEL, rows - panel * MAP_PANEL);
        kernel.product(
            panels[panel],
            ordered,
            part,
            PointBlock.paddedRows(height),
            panels[panel].length / MAP_PANEL,
            width);
        System.arraycopy(part, 0, block.mapped, panel * MAP_PANEL * width, height * width);
      }
    }
  }
}

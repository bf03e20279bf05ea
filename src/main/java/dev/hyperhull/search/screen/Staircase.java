package dev.hyperhull.search.screen;

import dev.hyperhull.kernel.Kernel;

/**
 * A frame's map, cut into panels of rows that leave out their zeros. A Cholesky factor's rows each
 * use one more axis than the row before, so with the axes in that order half the work is saved.
 */
final class Staircase {
  private static final int PANEL = 32;

  /** With fewer than three panels there are few zeros to leave out. */
  static final int LEAST_AXES = 3 * PANEL;

  /** The axes in the order of their first use. */
  private final int[] axes;

  /** Row-major, each with as many columns as its rows use. */
  private final double[][] panels;

  private final int rows;

  Staircase(Frame frame) {
    int dimension = frame.centre().length;
    double[] map = frame.map();
    rows = frame.rank();
    axes = new int[dimension];
    panels = new double[Math.ceilDiv(rows, PANEL)][];
    boolean[] used = new boolean[dimension];
    int depth = 0;
    for (int panel = 0; panel < panels.length; panel++) {
      int first = panel * PANEL;
      int height = Math.min(PANEL, rows - first);
      for (int cell = first * dimension; cell < (first + height) * dimension; cell++) {
        if (map[cell] != 0 && !used[cell % dimension]) {
          used[cell % dimension] = true;
          axes[depth++] = cell % dimension;
        }
      }
      panels[panel] = new double[PANEL * depth];
      for (int i = 0; i < height; i++) {
        for (int k = 0; k < depth; k++) {
          panels[panel][i * depth + k] = map[(first + i) * dimension + axes[k]];
        }
      }
    }
  }

  /** One worker's buffers for applying the map to a block. */
  final class Applier {
    private final Block block;
    private final Kernel kernel;
    private final double[] ordered;
    private final double[] part;

    Applier(Block block, Kernel kernel) {
      this.block = block;
      this.kernel = kernel;
      ordered = new double[block.centred.length];
      part = new double[PANEL * block.width];
    }

    /** Does what {@link Block#apply} does with the whole map. */
    void apply() {
      int width = block.width;
      for (int k = 0; k < axes.length; k++) {
        System.arraycopy(block.centred, axes[k] * width, ordered, k * width, width);
      }
      for (int panel = 0; panel < panels.length; panel++) {
        int height = Math.min(PANEL, rows - panel * PANEL);
        kernel.product(
            panels[panel],
            ordered,
            part,
            Block.paddedRows(height),
            panels[panel].length / PANEL,
            width);
        System.arraycopy(part, 0, block.mapped, panel * PANEL * width, height * width);
      }
    }
  }
}

package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.CORE_VERTICES;
import static dev.hyperhull.tuning.FacetTuning.FILTER_BLOCK;
import static dev.hyperhull.tuning.FacetTuning.POINTS_PER_TASK;
import static dev.hyperhull.tuning.FacetTuning.WALKS_PER_TASK;
import static dev.hyperhull.tuning.ParallelTuning.LEAST_TASKS;

import dev.hyperhull.cloud.DistinctRows;
import dev.hyperhull.cloud.Shadow;
import dev.hyperhull.numeric.bounds.FacetBounds;
import dev.hyperhull.numeric.kernel.Core;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Drops the rows that are <i>deep</i>: further than the tolerance inside the hull of some other
 * rows. A deep row is no vertex, and bears on no near-tie.
 *
 * <p>In a frame that makes that hull round, it holds a ball of radius r about the origin. Shrinking
 * the hull by a share s toward the origin then leaves only points that are s r deep. Most of those
 * lie in the <i>core</i>, a ball and a cube that a vector kernel tests. The others are looked up in
 * a {@link SectorTable}, first by their direction's cell and then by their sector.
 */
public final class DepthFilter {
  /** On a grid of this step, a round hull's determinants have under 48 bits and so are exact. */
  private static final double SNAP = 0x1p-11;

  private final Shadow view;

  private final SectorTable sectors;
  private final Core core;

  /** The share of the hull that is left after shrinking. */
  private final double shrunk;

  /**
   * The same for the table's reaches. Float32 and the rounding of a cell move a point far less than
   * snapping does.
   */
  private final double coarselyShrunk;

  private DepthFilter(
      Shadow view, InertiaFrame frame, SectorTable sectors, double[] radii, double shrunk) {
    this.view = view;

    this.sectors = sectors;
    this.shrunk = shrunk;
    coarselyShrunk = Math.max(0, shrunk - FacetBounds.snapError(SNAP) / radii[0]);
    double[] factors = new double[3];
    Arrays.setAll(factors, axis -> axis < view.dimension() ? view.factor(axis) : 0);
    double[][] map = frame.map;
    core =
        new Core(
            factors,
            frame.centre,
            new double[] {map[0][0], map[1][0], map[1][1], map[2][0], map[2][1], map[2][2]},
            Math.pow(shrunk * radii[0], 2),
            shrunk * radii[1]);
  }

  /**
   * The filter for a view's rows; null if the hull is too thin to have a deep part.
   *
   * @param hull of points in the view's coordinates that lie in the hull of its rows
   * @param depth in tolerance units
   */
  public static @Nullable DepthFilter of(
      Shadow view, Boundary hull, double depth, Workers workers) {
    InertiaFrame frame = InertiaFrame.of(hull);
    if (frame == null) {
      return null;
    }
    double[] round = frame.apply(hull.vertices());
    SectorTable sectors = new SectorTable(hull, round, cells(view));
    double[] radii = sectors.extent < 8 ? radii(round, view.dimension(), workers) : new double[2];
    // Rounding moves both the row and the vertices around it.
    double margin = depth * frame.reach(view.weights()) + 2 * frame.error(3 * sectors.extent);
    return margin < radii[0] / 2
        ? new DepthFilter(view, frame, sectors, radii, 1 - margin / radii[0])
        : null;
  }

  /** A cell costs as much as a walk, and the share of rows that need one falls with its width. */
  private static int cells(Shadow view) {
    return (int) Math.pow(view.cloud().rows(), view.dimension() == 2 ? 0.5 : 0.67);
  }

  /**
   * The radius of a ball, and half the side of a cube, that lie in the hull of round points. They
   * are snapped to a grid first, since rounding would tilt the plane of a thin facet at random.
   */
  private static double[] radii(double[] round, int dimension, Workers workers) {
    int[] chosen = RowLists.spread(round.length / 3, CORE_VERTICES);
    double[] snapped = new double[dimension * chosen.length];
    Arrays.setAll(
        snapped, at -> Math.rint(round[3 * chosen[at / dimension] + at % dimension] / SNAP) * SNAP);
    Boundary hull = Boundary.of(new PackedPoints(dimension, snapped, chosen), workers);
    if (hull == null) {
      return new double[2];
    }
    double[] x = hull.vertices().coordinates();
    double ball = Double.POSITIVE_INFINITY;
    double cube = ball;
    double[][] edges = {new double[3], {0, 0, 1}};
    for (int facet = 0; facet < hull.facets(); facet++) {
      int first = dimension * hull.corner(facet, 0);
      for (int k = 1; k < dimension; k++) {
        for (int axis = 0; axis < dimension; axis++) {
          edges[k - 1][axis] = x[dimension * hull.corner(facet, k) + axis] - x[first + axis];
        }
      }
      double[] normal = Vectors.cross(edges[0], edges[1]);
      double height = Vectors.dot(normal, 0, x, first, dimension);
      ball = Math.min(ball, height / Vectors.norm(normal, 3));
      cube =
          Math.min(
              cube, height / (Math.abs(normal[0]) + Math.abs(normal[1]) + Math.abs(normal[2])));
    }
    return new double[] {ball - FacetBounds.snapError(SNAP), cube - FacetBounds.snapError(SNAP)};
  }

  /**
   * The rows that were not proved deep. If the view's coordinates tell rows apart, many rows that
   * repeat an earlier one are left out too.
   */
  public Shortlist apply(int[] seeds, Workers workers) {
    int rows = view.cloud().rows();
    int grain =
        Math.clamp(Integer.highestOneBit(rows / LEAST_TASKS), WALKS_PER_TASK, POINTS_PER_TASK);
    int[][] parts = new int[Workers.tasks(rows, grain)][];
    double[][] cells = new double[parts.length][];
    // A copy of the cells saves a cache miss for each, and may take an eighth of the input's size.
    AtomicLong room = new AtomicLong(Math.max(rows / 8, POINTS_PER_TASK));
    workers.forEach(
        "filtering",
        parts.length,
        () -> new Sweep(workers.kernel(), rows),
        (sweep, task) -> {
          sweep.over(task * grain, Math.min(grain, rows - task * grain));
          parts[task] = Arrays.copyOf(sweep.keptRows, sweep.kept);
          int length = room.addAndGet(-sweep.kept) < 0 ? 0 : view.dimension() * sweep.kept;
          cells[task] = Arrays.copyOf(sweep.keptCells, length);
        });
    if (room.get() < 0) {
      Arrays.fill(cells, new double[0]);
      return new Shortlist(RowLists.concat(parts), seeds, null);
    }
    int[] kept = RowLists.concat(parts);
    double[] all = new double[HeapPoints.cellCount(kept.length, view.dimension())];
    for (int task = 0, at = 0; task < cells.length; at += cells[task++].length) {
      System.arraycopy(cells[task], 0, all, at, cells[task].length);
    }
    return new Shortlist(kept, seeds, new HeapPoints(all, view.dimension()));
  }

  /** One worker's buffers. */
  private final class Sweep {
    private final Kernel kernel;
    private final int dimension = view.dimension();
    private final boolean dropsRepeats =
        dimension == view.cloud().dimension() && !view.cloud().points().rounded();
    private final int block;
    private final double[] cells;

    /** The rows of the block that lie outside the core. */
    private final int[] lanes;

    private final SectorBatch batch;

    /** By a hash of its cells, the latest row that this task kept, as its index plus one. */
    private final int[] recent;

    private int[] keptRows = new int[Kernel.TILE];
    private double[] keptCells = new double[3 * Kernel.TILE];
    private int kept;

    Sweep(Kernel kernel, int rows) {
      this.kernel = kernel;
      block = Math.min(FILTER_BLOCK, Math.ceilDiv(rows, Kernel.TILE) * Kernel.TILE);
      cells = new double[3 * block];
      lanes = new int[block];
      batch = new SectorBatch(sectors, block);
      recent = new int[Integer.highestOneBit(2 * block)];
    }

    void over(int from, int count) {
      kept = 0;
      Arrays.fill(recent, 0);
      for (int done = 0; done < count; done += block) {
        int size = Math.min(block, count - done);
        for (int axis = 0; axis < dimension; axis++) {
          view.cloud()
              .points()
              .readColumn(view.column(axis), from + done, size, cells, axis * block);
        }
        int outside = outsideCore(size);
        toFrame(outside);
        for (int i = 0, left = batch.sift(outside, shrunk, coarselyShrunk); i < left; i++) {
          keep(lanes[batch.left[i]], from + done);
        }
      }
    }

    private int outsideCore(int size) {
      int count = 0;
      for (int tile = 0; tile < size; tile += Kernel.TILE) {
        for (long bits = kernel.outside(cells, tile, core); bits != 0; bits &= bits - 1) {
          lanes[count++] = tile + Long.numberOfTrailingZeros(bits);
        }
      }
      while (count > 0 && lanes[count - 1] >= size) {
        count--;
      }
      return count;
    }

    private void toFrame(int count) {
      double[] factors = core.factors();
      double[] centre = core.centre();
      double[] map = core.map();
      double factorX = factors[0];
      double factorY = factors[1];
      double factorZ = factors[2];
      double centreX = centre[0];
      double centreY = centre[1];
      double centreZ = centre[2];
      double xx = map[0];
      double yx = map[1];
      double yy = map[2];
      double zx = map[3];
      double zy = map[4];
      double zz = map[5];
      for (int i = 0; i < count; i++) {
        int lane = lanes[i];
        double dx = cells[lane] * factorX - centreX;
        double dy = cells[block + lane] * factorY - centreY;
        double dz = cells[2 * block + lane] * factorZ - centreZ;
        batch.x[i] = xx * dx;
        batch.y[i] = yx * dx + yy * dy;
        batch.z[i] = zx * dx + zy * dy + zz * dz;
      }
    }

    private void keep(int lane, int firstRow) {
      double x = cells[lane];
      double y = cells[block + lane];
      double z = cells[2 * block + lane];
      int slot =
          Long.hashCode(DistinctRows.mix(DistinctRows.mix(DistinctRows.mix(0, x), y), z))
              & (recent.length - 1);
      int at = dimension * (recent[slot] - 1);
      boolean repeated =
          dropsRepeats
              && at >= 0
              && keptCells[at] == x
              && keptCells[at + 1] == y
              && (dimension == 2 || keptCells[at + 2] == z);
      if (repeated) {
        return;
      }
      if (kept == keptRows.length) {
        keptRows = Arrays.copyOf(keptRows, 2 * kept);
        keptCells = Arrays.copyOf(keptCells, 6 * kept);
      }
      keptCells[dimension * kept] = x;
      keptCells[dimension * kept + 1] = y;
      keptCells[dimension * kept + 2] = z;
      keptRows[kept++] = firstRow + lane;
      recent[slot] = kept;
    }
  }
}

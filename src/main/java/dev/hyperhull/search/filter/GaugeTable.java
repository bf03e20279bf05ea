package dev.hyperhull.search.filter;

import static dev.hyperhull.tuning.FilterTuning.NODES_PER_TASK;
import static dev.hyperhull.tuning.FilterTuning.TABLE_CELLS;
import static dev.hyperhull.tuning.ParallelTuning.CELLS_PER_TASK;

import dev.hyperhull.numeric.bounds.EnclosureBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.enclose.Candidates;
import dev.hyperhull.search.enclose.Enclosure;
import dev.hyperhull.search.whiten.AffineFrame;
import dev.hyperhull.search.whiten.WhitenedRows;
import dev.hyperhull.tuning.Tuning;
import java.util.Arrays;
import java.util.Collection;
import org.agrona.collections.IntArrayList;

/**
 * Places a point deep inside a hull with a few table look-ups.
 *
 * <p>The gauge of a point is its distance from the origin over the hull's reach in that direction.
 * It is convex and grows linearly along rays. The table holds upper bounds on it, each witnessed by
 * an {@link Enclosure}, at the nodes of a grid on the surface of the cube [-1, 1]^m. Interpolation
 * within a simplex of that grid is therefore an upper bound too, and a bound under 1 proves a point
 * inside.
 */
final class GaugeTable {

  /** The gauge at a node for which no enclosure was found. */
  private static final float UNKNOWN = 1e30f;

  private final int dimension;
  private final int steps;
  private final int[] strides;
  private final float[] gauges;

  /** Points nearer to the origin than the root of this are inside in every direction. */
  private final double squaredInnerRadius;

  /** Just under 1, by what float32 rounding of a point can add to its gauge. */
  private final double limit;

  static boolean fits(AffineFrame frame, int nodes) {
    return frame.inradius() > 2 * frame.vertexLead() && nodeCount(frame.rank(), 2) <= nodes;
  }

  private static double nodeCount(int dimension, int steps) {
    return Math.pow(steps + 1, dimension) - Math.pow(steps - 1, dimension);
  }

  /** Builds a table with at most {@code nodes} nodes, which {@link #fits} must allow. */
  GaugeTable(Candidates hull, int nodes, Tuning tuning, Workers workers, WorkCounters work) {
    dimension = hull.dimension();
    int fitting = 2;
    while (dimension > 1
        && nodeCount(dimension, fitting + 1) <= nodes
        && Math.pow(fitting + 2, dimension) <= TABLE_CELLS) {
      fitting++;
    }
    steps = fitting;
    strides = new int[dimension];
    int cells = 1;
    for (int j = 0; j < dimension; j++) {
      strides[j] = cells;
      cells *= steps + 1;
    }
    gauges = new float[cells];
    IntArrayList surface = new IntArrayList();
    listSurface(dimension - 1, 0, false, surface);
    double[] radii = new double[surface.size()];

    Collection<RayShooter> shooters =
        workers.forEach(
            "filtering",
            Workers.tasks(radii.length, NODES_PER_TASK),
            () ->
                new RayShooter(
                    hull, tuning, workers.kernel(), Math.clamp(0.25 / (steps * steps), 1e-4, 0.02)),
            (shooter, task) -> {
              shooter.forget();
              for (int i = task * NODES_PER_TASK;
                  i < Math.min(radii.length, (task + 1) * NODES_PER_TASK);
                  i++) {
                radii[i] = measure(surface.getInt(i), shooter);
              }
            });
    shooters.forEach(shooter -> shooter.count(work));
    limit = 1 - EnclosureBounds.gaugeError(hull.tree().greatestNorm(), hull.frame().inradius());
    double least = Double.POSITIVE_INFINITY;
    for (double radius : radii) {
      least = Math.min(least, radius);
    }
    double spread = EnclosureBounds.cellSpread(dimension, steps);
    squaredInnerRadius = limit > 0 ? Math.pow(least * limit, 2) / (1 + spread) : 0;
  }

  private void listSurface(int axis, int cell, boolean onSurface, IntArrayList surface) {
    if (axis < 0) {
      surface.addInt(cell);
      return;
    }
    for (int step = 0; step <= steps; step += axis == 0 && !onSurface ? steps : 1) {
      listSurface(
          axis - 1, cell + step * strides[axis], onSurface || step == 0 || step == steps, surface);
    }
  }

  private double measure(int cell, RayShooter shooter) {
    double[] node = new double[dimension];
    Arrays.setAll(node, j -> 2.0 * (cell / strides[j] % (steps + 1)) / steps - 1);
    double radius = shooter.depth(node);
    gauges[cell] =
        radius > 0 ? Math.nextUp((float) (Vectors.norm(node, dimension) / radius)) : UNKNOWN;
    return radius;
  }

  /** The rows that the table does not place inside. */
  WhitenedRows filter(WhitenedRows rows, Workers workers) {
    double[] values = gauges(rows, workers);
    return rows.pick(RowLists.at(RowLists.upTo(rows.size()), i -> !(values[i] < limit)), workers);
  }

  /** The upper bound on each row's gauge. */
  double[] gauges(WhitenedRows rows, Workers workers) {
    double[] values = new double[rows.size()];
    workers.forItems(
        "filtering",
        values.length,
        CELLS_PER_TASK / dimension,
        () -> new Reader(0),
        (reader, i) -> {
          for (int j = 0; j < dimension; j++) {
            reader.point[j] = rows.points()[i * dimension + j];
          }
          values[i] = reader.gauge();
        });
    return values;
  }

  /** One worker's look-ups. */
  final class Reader {
    private final int width;
    private final double[] squares;
    private final double[] point = new double[dimension];
    private final double[] fractions = new double[dimension];
    private final double[] sorted = new double[dimension];
    private final int[] moves = new int[dimension];

    Reader(int width) {
      this.width = width;
      squares = new double[width];
    }

    /** Lists the points of a column-major block that are not shown inside; returns how many. */
    int survivors(double[] block, int count, int[] lanes) {
      Arrays.fill(squares, -squaredInnerRadius);
      for (int j = 0; j < dimension; j++) {
        addSquares(block, j * width, count);
      }
      int outer = 0;
      for (int i = 0; i < count; i++) {
        lanes[outer] = i;
        outer += (int) (~Double.doubleToRawLongBits(squares[i]) >>> 63);
      }
      int kept = 0;
      for (int i = 0; i < outer; i++) {
        int lane = lanes[i];
        for (int j = 0; j < dimension; j++) {
          point[j] = block[j * width + lane];
        }
        lanes[kept] = lane;
        kept += gauge() < limit ? 0 : 1;
      }
      return kept;
    }

    private void addSquares(double[] block, int from, int count) {
      for (int i = 0; i < count; i++) {
        squares[i] += block[from + i] * block[from + i];
      }
    }

    /** Interpolates along the cell's edges in order of falling fraction: Kuhn's triangulation. */
    private double gauge() {
      double reach = Double.MIN_NORMAL;
      for (int j = 0; j < dimension; j++) {
        reach = Math.max(reach, Math.abs(point[j]));
      }
      double half = 0.5 * steps;
      int cell = 0;
      for (int j = 0; j < dimension; j++) {
        // Cells are walked outward from their inner corner, so all orthants are cut alike.
        double offset = half + half * (Math.abs(point[j]) / reach);
        int step = Math.min((int) offset, steps - 1);
        int negative = (int) (Double.doubleToRawLongBits(point[j]) >> 63);
        fractions[j] = offset - step;
        cell += (((step ^ negative) - negative) + (steps & negative)) * strides[j];
      }
      for (int j = 0; j < dimension; j++) {
        int rank = 0;
        for (int i = 0; i < dimension; i++) {
          rank +=
              (int)
                  ((Double.doubleToRawLongBits(fractions[j])
                          - Double.doubleToRawLongBits(fractions[i])
                          - (i < j ? 1 : 0))
                      >>> 63);
        }
        int negative = (int) (Double.doubleToRawLongBits(point[j]) >> 63);
        sorted[rank] = fractions[j];
        moves[rank] = (strides[j] ^ negative) - negative;
      }
      // The first fraction is 1, so the walk weighs only nodes on the surface.
      double sum = 0;
      for (int k = 0; k < dimension; k++) {
        cell += moves[k];
        sum += (sorted[k] - (k + 1 < dimension ? sorted[k + 1] : 0)) * gauges[cell];
      }
      return reach * sum;
    }
  }
}

package dev.hyperhull.search.index;

import static dev.hyperhull.tuning.IndexTuning.SORTED_PROJECTIONS;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.ColumnSample;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Chosen rows in float64 coordinates, with a float32 {@link TileTree} to screen them. The tree is
 * centred on medians and scaled by quantiles, so a far outlier does not blur the other rows. With
 * {@link Walls} it holds heights instead, which keep their digits however small they are.
 */
public final class RowIndex implements RowTable {

  /** An axis's unit is at least this share of its range, which keeps squares within float32. */
  private static final double LEAST_UNIT = 0x1p-46;

  private final Cloud cloud;
  private final int dimension;
  private final int[] rows;
  final double[] coordinates;
  final double[] centre;
  final double[] units;
  private final @Nullable Walls walls;
  private final TileTree tree;
  private final PositionSet all;
  final Float64Tiles float64Tiles;
  private int size;

  public RowIndex(Cloud cloud, int[] chosen, Workers workers) {
    this(cloud, chosen, null, workers);
  }

  public RowIndex(Cloud cloud, int[] chosen, @Nullable Walls walls, Workers workers) {
    this(cloud, chosen, walls, Integer.MAX_VALUE, workers);
  }

  /**
   * An index for about this many projections. For a few, the rows stay in their order, since
   * sorting them into compact tiles would not repay.
   */
  public RowIndex(
      Cloud cloud, int[] chosen, @Nullable Walls walls, int projections, Workers workers) {
    this(cloud, chosen, chosen.length, chosen, walls, projections >= SORTED_PROJECTIONS, workers);
  }

  /**
   * An index that {@link #append} can grow to {@code capacity} rows.
   *
   * @param typical rows like those that it will hold
   */
  public RowIndex(Cloud cloud, int[] chosen, int capacity, int[] typical, Workers workers) {
    this(cloud, chosen, capacity, typical, null, true, workers);
  }

  private RowIndex(
      Cloud cloud,
      int[] chosen,
      int capacity,
      int[] typical,
      @Nullable Walls walls,
      boolean sorted,
      Workers workers) {
    this.cloud = cloud;
    this.walls = walls;
    dimension = cloud.dimension();
    centre = walls == null ? new double[dimension] : walls.levels();
    units = new double[dimension];
    if (walls == null) {
      fitUnits(typical);
    } else {
      Arrays.setAll(units, axis -> walls.signs()[axis] * cloud.scale().range(axis));
    }
    long cells = (long) chosen.length * dimension;
    workers.announce("indexing", Float.BYTES * cells);
    int[] positions = sorted ? positions(chosen, workers) : RowLists.upTo(chosen.length);
    workers.announce("indexing", Double.BYTES * cells);
    size = chosen.length;
    rows = new int[capacity];
    coordinates = new double[HeapPoints.cellCount(capacity, dimension)];
    workers.forRuns(
        "indexing",
        chosen.length,
        dimension,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            rows[positions[i]] = chosen[i];
            cloud.readRow(chosen[i], coordinates, positions[i] * dimension);
          }
        });
    tree = new TileTree(this::screen, chosen.length, capacity, dimension, workers);
    all = PositionSet.all(tree);
    float64Tiles = new Float64Tiles(coordinates, chosen.length, centre);
  }

  private RowIndex(RowIndex shared, Scale scale, PositionSet selection) {
    cloud = new Cloud(shared.cloud.points(), scale);
    dimension = shared.dimension;
    rows = shared.rows;
    coordinates = shared.coordinates;
    centre = shared.centre;
    units = shared.units;
    walls = shared.walls;
    tree = shared.tree;
    all = selection;
    float64Tiles = shared.float64Tiles;
    size = shared.size;
  }

  /**
   * A view whose {@link #all} is a selection that will not change, in a scale with the same
   * coordinates. Other threads may scan it while this index grows.
   */
  public RowIndex view(Scale scale, PositionSet selection) {
    return new RowIndex(this, scale, selection);
  }

  /**
   * About the bytes that it holds: each cell in both precisions, and a number and a norm for each
   * row.
   */
  public long bytes() {
    return (long) (Double.BYTES + Float.BYTES) * coordinates.length
        + 2L * Integer.BYTES * rows.length;
  }

  /** Where each chosen row is to stand. */
  private int[] positions(int[] chosen, Workers workers) {
    float[] screened = new float[HeapPoints.cellCount(chosen.length, dimension)];
    workers.forRuns(
        "indexing",
        chosen.length,
        dimension,
        (from, to) -> {
          double[] row = new double[dimension];
          for (int i = from; i < to; i++) {
            cloud.readRow(chosen[i], row, 0);
            screen(row, 0, screened, i * dimension);
          }
          for (int at = from * dimension; walls != null && at < to * dimension; at++) {
            // Heights are ordered by their logarithms.
            screened[at] = (float) Math.log(screened[at] + LEAST_UNIT);
          }
        });
    int[] order = TileOrder.of(screened, chosen.length, dimension, workers);
    int[] positions = new int[order.length];
    for (int position = 0; position < order.length; position++) {
      positions[order[position]] = position;
    }
    return positions;
  }

  private void fitUnits(int[] typical) {
    ColumnSample sample =
        new ColumnSample(new Cloud(new RowSubset(cloud.points(), typical), cloud.scale()));
    for (int axis = 0; axis < dimension; axis++) {
      double spread = sample.spread(axis, 1.0 / 8);
      double range = cloud.scale().range(axis);
      centre[axis] = sample.median(axis);
      units[axis] = spread > 0 ? Math.max(spread, LEAST_UNIT * range) : range;
    }
  }

  private void screen(int position, float[] target) {
    screen(coordinates, position * dimension, target, 0);
  }

  private void screen(double[] source, int from, float[] target, int to) {
    for (int j = 0; j < dimension; j++) {
      target[to + j] = (float) ((source[from + j] - centre[j]) / units[j]);
    }
  }

  /**
   * Adds a row at the next position. Only its {@linkplain #view views} may be scanned meanwhile.
   */
  public void append(int row) {
    int position = size;
    rows[position] = row;
    cloud.readRow(row, coordinates, position * dimension);
    float[] screened = new float[dimension];
    screen(position, screened);
    tree.append(screened);
    all.add(position);
    size++;
  }

  @Override
  public Cloud cloud() {
    return cloud;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int capacity() {
    return rows.length;
  }

  @Override
  public int row(int position) {
    return rows[position];
  }

  /** The rows by position. */
  public int[] rows() {
    return Arrays.copyOf(rows, size());
  }

  /** The rows at the selected positions, in their order. */
  public int[] rows(PositionSet selection) {
    int[] positions = RowLists.of(BitSet.valueOf(selection.lanes[0]));
    Arrays.setAll(positions, i -> rows[positions[i]]);
    return positions;
  }

  @Override
  public double coordinate(int position, int axis) {
    return coordinates[position * dimension + axis];
  }

  @Override
  public @Nullable Walls walls() {
    return walls;
  }

  TileTree tree() {
    return tree;
  }

  @Override
  public double[] coordinates() {
    return coordinates;
  }

  @Override
  public double standardised(int axis, double coordinate) {
    return (coordinate - centre[axis]) / units[axis];
  }

  @Override
  public double unit(int axis) {
    return units[axis];
  }

  @Override
  public RowScan newScan(Kernel kernel) {
    return new RowScan(this, kernel);
  }

  @Override
  public PositionSet none() {
    return new PositionSet(tree);
  }

  @Override
  public PositionSet all() {
    return all;
  }

  /** A new selection of the positions that hold the given rows. */
  public PositionSet select(int[] wanted) {
    PositionSet selection = none();
    for (int position : positionsOf(wanted)) {
      selection.add(position);
    }
    return selection;
  }

  /** The positions that hold the given rows, ascending. */
  public int[] positionsOf(int[] wanted) {
    BitSet set = RowLists.asSet(wanted);
    return RowLists.at(RowLists.upTo(size()), position -> set.get(rows[position]));
  }
}

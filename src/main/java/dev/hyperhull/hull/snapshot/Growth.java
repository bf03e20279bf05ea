package dev.hyperhull.hull.snapshot;

import static dev.hyperhull.tuning.JobTuning.KEPT_PER_ADDED_ROW;
import static dev.hyperhull.tuning.JobTuning.TOLERANCE_DRIFT;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.hull.query.PointLocator;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.runtime.memory.StackedPoints;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.HullDistance;
import dev.hyperhull.search.index.PositionSet;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.plan.VertexSearch;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Adds a few rows to a hull without a search. A row that is inside costs one query. For those
 * outside, only the vertices that lose their {@linkplain Witnesses witness} are measured again.
 *
 * <p>Every verdict here is clear of the tolerance: a row goes only if it lies within the small
 * budget of {@link RetainedRows}, and stays only if it lies past the whole tolerance. Anything in
 * between is a near-tie, and is left to a search.
 */
final class Growth {
  private final Snapshot hull;
  private final RetainedRows kept;
  private final VertexSearch proving;
  private final Workers workers;
  private final Scale scale;
  private final double budget;
  private double spent;

  private Growth(Snapshot hull, VertexSearch proving) {
    this.hull = hull;
    this.proving = proving;
    kept = hull.kept;
    workers = proving.workers();
    scale = hull.cloud().scale();
    spent = kept.spent();
    budget = RetainedRows.budget(scale, spent);
  }

  /** The grown hull; null where it takes a search. */
  static @Nullable Snapshot tryAdd(
      Snapshot hull, Points batch, IntToLongFunction numbers, VertexSearch proving) {
    boolean few = batch.rows() <= Math.max(1, hull.kept.numbers().length / KEPT_PER_ADDED_ROW);
    return few && hull.vertices != null ? new Growth(hull, proving).add(batch, numbers) : null;
  }

  private @Nullable Snapshot add(Points batch, IntToLongFunction numbers) {
    BoundingBox bounds = kept.bounds().union(AxisExtremes.of(batch, workers).bounds());
    boolean sameBounds =
        Arrays.equals(bounds.low(), kept.bounds().low())
            && Arrays.equals(bounds.high(), kept.bounds().high());
    int[] outside = outside(batch);
    if (outside.length == 0 && sameBounds) {
      return new Snapshot(hull, spent);
    }
    Scale wider = hull.goal.scale(bounds);
    int old = kept.numbers().length;
    if (hull.goal.isThinned()
        || hull.vertices == null
        || hull.vertices.length < old
        || wider.dimension() != scale.dimension()) {
      return null;
    }
    Witnesses known = hull.witnesses.get(workers::checkpoint, () -> Witnesses.find(hull, proving));
    if (wider.timesToleranceOf(known.scale()) > TOLERANCE_DRIFT) {
      return null;
    }
    Cloud cloud = new Cloud(new StackedPoints(kept.points(), new RowSubset(batch, outside)), wider);
    double[] @Nullable [] directions = Arrays.copyOf(known.directions(), cloud.rows());
    int[] staying = settle(cloud, doubted(cloud, known), known.scale(), directions);
    if (staying == null) {
      return null;
    }
    long[] renumbered =
        Arrays.stream(staying)
            .mapToLong(i -> i < old ? kept.numbers()[i] : numbers.applyAsLong(outside[i - old]))
            .toArray();
    HeapPoints points = HeapPoints.copyOf(new RowSubset(cloud.points(), staying));
    return new Snapshot(
        hull.goal,
        new RetainedRows(points, renumbered, bounds, spent),
        RowLists.upTo(staying.length),
        null,
        new Witnesses(
            known.scale(),
            Arrays.stream(staying).mapToObj(i -> directions[i]).toArray(double[][]::new)));
  }

  /** The rows of the batch that the hull does not cover within the budget. */
  private int[] outside(Points batch) {
    PointLocator locator =
        new PointLocator(
            hull.index().get(workers), hull.goal.worse(), workers.kernel(), workers::checkpoint);
    // The budget is a share of the default tolerance, and the index may go by a coarser one.
    double units = 1 / Math.max(1, scale.timesToleranceOf(hull.goal.fine().scale(kept.bounds())));
    double[] point = new double[batch.columns()];
    IntArrayList outside = new IntArrayList();
    for (int row = 0; row < batch.rows(); row++) {
      workers.kernel().tick();
      batch.readRow(row, point, 0);
      double gap = locator.gap(point, budget * units) / units;
      if (gap <= budget) {
        spent = Math.max(spent, gap);
      } else {
        outside.addInt(row);
      }
    }
    return outside.toIntArray();
  }

  /** The new rows, and the old ones that may not lead them. */
  private BitSet doubted(Cloud cloud, Witnesses known) {
    int old = kept.numbers().length;
    double[][] rivals = new double[cloud.rows() - old][cloud.dimension()];
    for (int i = 0; i < rivals.length; i++) {
      cloud.readRow(old + i, rivals[i], 0);
    }
    BitSet doubted = new BitSet();
    doubted.set(old, cloud.rows());
    for (int row = 0; row < old && rivals.length > 0; row++) {
      workers.checkpoint();
      doubted.set(row, !known.leads(row, cloud, rivals));
    }
    return doubted;
  }

  /**
   * Measures the doubted rows against all that are left, the last first, so that of equal rows the
   * first stays. Returns the rows that stay, or null at a near-tie.
   */
  private int @Nullable [] settle(
      Cloud cloud, BitSet doubted, Scale witnessScale, double[] @Nullable [] directions) {
    int[] all = RowLists.upTo(cloud.rows());
    if (doubted.isEmpty()) {
      return all;
    }
    RowIndex index = new RowIndex(cloud, all, null, doubted.cardinality(), workers);
    int[] positions = new int[all.length];
    for (int position = 0; position < all.length; position++) {
      positions[index.row(position)] = position;
    }
    PositionSet left = index.select(all);
    HullDistance distance = new HullDistance(index, workers.kernel(), workers::checkpoint);
    for (int row = doubted.length() - 1; row >= 0; row = doubted.previousSetBit(row - 1)) {
      distance.support().clear();
      if (!distance.at(row).within(left, cloud.scale().threshold())) {
        directions[row] = Witnesses.convert(distance.direction(), cloud.scale(), witnessScale);
      } else if (distance.distance() <= RetainedRows.budget(cloud.scale(), spent)) {
        spent += distance.distance();
        left.remove(positions[row]);
      } else {
        return null;
      }
    }
    return RowLists.at(all, row -> left.contains(positions[row]));
  }
}

package dev.hyperhull.hull.snapshot;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.runtime.memory.Float64View;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.memory.RowSubset;
import dev.hyperhull.runtime.memory.StackedPoints;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.plan.Planner;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.settle.Hints;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * What must be kept of the rows seen so far, so that more can follow: their vertices at a fraction
 * of the tolerance.
 *
 * <p>A row dropped within ε of rows that are later dropped within ε' can end up ε + ε' from the
 * answer. So the errors are added up in {@code spent}, each step may use a quarter of what is left
 * of half the tolerance, and the answer is searched with the rest. On most data next to nothing is
 * spent.
 *
 * @param numbers for each point, its row number in the whole input
 * @param bounds those of all rows seen, or wider
 * @param spent the furthest that a dropped row can be from the hull of the points, in tolerance
 *     units
 */
public record RetainedRows(HeapPoints points, long[] numbers, BoundingBox bounds, double spent)
    implements Serializable {
  /**
   * The rows to keep, and the answer for all rows seen, in the numbering of {@code kept.points()}.
   */
  public record Step(RetainedRows kept, Answer answer) {}

  /** How far the rows that one step drops may lie from those that stay, in tolerance units. */
  public static double budget(Scale scale, double spent) {
    return (scale.threshold() / 2 - spent) / 4;
  }

  /** Keeps every row. */
  public static RetainedRows all(Points points, long[] numbers, Workers workers) {
    return new RetainedRows(
        HeapPoints.copyOf(points), numbers, AxisExtremes.of(points, workers).bounds(), 0);
  }

  /** The rows of both, in order of their numbers, with nothing dropped. */
  public RetainedRows union(RetainedRows other) {
    long[] both = LongStream.concat(Arrays.stream(numbers), Arrays.stream(other.numbers)).toArray();
    int[] order = new int[both.length];
    for (int i = 0, mine = 0, theirs = numbers.length; i < order.length; i++) {
      order[i] =
          theirs == both.length || (mine < numbers.length && both[mine] <= both[theirs])
              ? mine++
              : theirs++;
    }
    return select(
        new StackedPoints(points, other.points),
        row -> both[row],
        order,
        bounds.union(other.bounds),
        Math.max(spent, other.spent));
  }

  /** The rows of some parts, each of whose numbers follow those before, with nothing dropped. */
  static RetainedRows concat(List<RetainedRows> parts) {
    long[] numbers = parts.stream().flatMapToLong(part -> Arrays.stream(part.numbers)).toArray();
    int columns = parts.getFirst().points.columns();
    double[] cells = new double[HeapPoints.cellCount(numbers.length, columns)];
    BoundingBox bounds = parts.getFirst().bounds;
    double spent = 0;
    int at = 0;
    for (RetainedRows part : parts) {
      System.arraycopy(part.points.cells(), 0, cells, at, part.points.cells().length);
      at += part.points.cells().length;
      bounds = bounds.union(part.bounds);
      spent = Math.max(spent, part.spent);
    }
    return new RetainedRows(new HeapPoints(cells, columns), numbers, bounds, spent);
  }

  /** The same rows, numbered from {@code offset} on. */
  public RetainedRows shifted(long offset) {
    return new RetainedRows(
        points, Arrays.stream(numbers).map(number -> number + offset).toArray(), bounds, spent);
  }

  /** Drops what can be dropped. */
  public Step reduce(Goal goal, VertexSearch search) {
    return reduce(points, row -> numbers[row], numbers.length, bounds, spent, goal, search);
  }

  /** Takes in a batch whose numbers all follow those kept. */
  public Step add(Points batch, IntToLongFunction batchNumbers, Goal goal, VertexSearch search) {
    int old = numbers.length;
    return reduce(
        new StackedPoints(points, batch),
        row -> row < old ? numbers[row] : batchNumbers.applyAsLong(row - old),
        old,
        bounds,
        spent,
        goal,
        search);
  }

  /** Starts from a first batch, whose scale is that of {@code known} too, if given. */
  public static Step first(
      Points batch,
      IntToLongFunction numbers,
      @Nullable BoundingBox known,
      Goal goal,
      VertexSearch search) {
    return reduce(Float64View.of(batch), numbers, 0, known, 0, goal, search);
  }

  private static Step reduce(
      Points points,
      IntToLongFunction numbers,
      int old,
      @Nullable BoundingBox known,
      double spent,
      Goal goal,
      VertexSearch search) {
    AxisExtremes extremes = AxisExtremes.of(points, search.workers());
    BoundingBox bounds = known == null ? extremes.bounds() : known.union(extremes.bounds());
    Cloud cloud = new Cloud(points, goal.fine().scale(bounds));
    double budget = budget(cloud.scale(), spent);
    Problem problem =
        Problem.of(cloud, extremes.rows(), cloud.scale().threshold() - spent, search.search());
    Answer answer = Planner.solve(problem, search.search());
    Answer fine =
        answer.gaps().worst() <= budget
            ? answer
            : Planner.solve(problem.at(budget), search.search());
    int[] rows = RowLists.sorted(RowLists.concat(fine.vertices(), answer.vertices()));
    boolean oldRowsStay = old == 0 || (rows.length >= old && rows[old - 1] == old - 1);
    double worst = fine.gaps().worst();
    RetainedRows kept =
        select(points, numbers, rows, bounds, oldRowsStay ? Math.max(spent, worst) : spent + worst);
    if (goal.isThinned()) {
      return new Step(kept, kept.search(goal, search).bare());
    }
    int[] vertices =
        Arrays.stream(answer.vertices()).map(row -> Arrays.binarySearch(rows, row)).toArray();
    return new Step(
        kept,
        new Answer(
            new Cloud(kept.points, cloud.scale()),
            vertices,
            answer.rank(),
            answer.gaps(),
            answer.thinness(),
            Hints.NONE));
  }

  /** The answer for all rows seen, in the numbering of the points kept. */
  public Answer search(Goal goal, VertexSearch search) {
    return search.run(problem(goal, search), goal);
  }

  /** The points kept, with what the rows that were dropped have left of the tolerance. */
  Problem problem(Goal goal, VertexSearch search) {
    Scale scale = goal.scale(bounds);
    return Problem.of(
        new Cloud(points, scale), goal.exact() ? 0 : scale.threshold() - spent, search.search());
  }

  private static RetainedRows select(
      Points points, IntToLongFunction numbers, int[] rows, BoundingBox bounds, double spent) {
    return new RetainedRows(
        HeapPoints.copyOf(new RowSubset(points, rows)),
        Arrays.stream(rows).mapToLong(numbers).toArray(),
        bounds,
        spent);
  }
}

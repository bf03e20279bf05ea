package dev.hyperhull.hull.query;

import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.ToleranceBounds;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.polytope.low.FacetPlanes;
import dev.hyperhull.search.distance.HullDistance;
import dev.hyperhull.search.distance.MeshGuess;
import dev.hyperhull.search.distance.SimplexWalk;
import dev.hyperhull.search.distance.Support;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.index.RowScan;
import dev.hyperhull.search.index.Scan;
import dev.hyperhull.search.ray.Program;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's queries against the hull of an index, in the input's own columns and units. It
 * allocates nothing unless a query needs exact arithmetic. Each query starts cold, so its result
 * does not depend on those before it.
 */
public final class PointLocator {
  /** Squares of coordinates stay finite up to here. */
  private static final double FURTHEST = 1e120;

  /** Above this support, exact arithmetic costs too much for the digits that it would add. */
  private static final int EXACT_SUPPORT = 32;

  /** What the query in hand is doing. A projection first tests whether the point is inside. */
  private enum Step {
    TESTING,
    TESTING_FIRST,
    PROJECTING,
    DONE
  }

  private final RowIndex index;
  private final Scale scale;
  private final int[] worse;
  private final int dimension;
  private final RowScan scan;
  private final HullDistance projector;
  private final @Nullable MeshGuess guess;
  private final @Nullable FacetPlanes planes;
  private final SimplexWalk walk;
  private final Maximiser maximiser;
  private final int[] axisOf;
  private final double[] coordinates;
  private final double[] inputMetric;
  private final double[] rangeMetric;
  private final double[] scratch;
  private final Runnable checkpoint;

  /** The row that the query in hand is, and that it is not measured against. */
  private int leftOut = Scan.NO_ROW;

  private Step step = Step.DONE;
  private double[] asked = {};
  private boolean inRanges;
  private boolean inside;
  private double distance;

  /**
   * After {@link #project}: the nearest point, and the unit normal of the plane there if outside.
   */
  public final double[] nearest;

  public final double[] normal;

  public PointLocator(QueryIndex shared, int[] worse, Kernel kernel, Runnable checkpoint) {
    index = shared.rows();
    guess = shared.simplices() == null ? null : new MeshGuess(index, shared.simplices());
    planes = shared.planes();
    this.worse = worse;
    this.checkpoint = checkpoint;
    scale = index.cloud().scale();
    dimension = scale.dimension();
    scan = index.newScan(kernel);
    projector = new HullDistance(index, scan, kernel, checkpoint);
    walk = new SimplexWalk(index, scan);
    maximiser = new Maximiser(index, scan);
    coordinates = new double[dimension];
    rangeMetric = scale.rangeWeights();
    axisOf = new int[worse.length];
    Arrays.fill(axisOf, -1);
    for (int axis = 0; axis < dimension; axis++) {
      axisOf[scale.column(axis)] = axis;
    }
    inputMetric = scale.inputWeights();
    nearest = new double[worse.length];
    normal = new double[worse.length];
    scratch = new double[worse.length];
  }

  /** The weights of the last query, on positions of the index. */
  public Support support() {
    return projector.support();
  }

  /** Whether the point is within the tolerance of the hull. */
  public boolean contains(double[] point) {
    if (guess == null
        && constantsMatch(point, -1)
        && readWithinBox(point)
        && walk.covers(coordinates, index.all())) {
      return true;
    }
    startContains(point);
    finish();
    if (guess == null) {
      walk.offer(projector.support());
    }
    return inside;
  }

  /** A bound on the point's distance in tolerance units, or infinity if that is over the limit. */
  public double gap(double[] point, double limit) {
    for (int column = 0; column < point.length; column++) {
      if (axisOf[column] < 0 && point[column] != scale.bounds().low()[column]) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return readWithinBox(point) && projector.at(coordinates).within(index.all(), limit)
        ? projector.distance()
        : Double.POSITIVE_INFINITY;
  }

  /** Starts {@link #contains}, and runs up to its first scan. */
  public void startContains(double[] point) {
    int side = planes == null ? 0 : planes.side(point);
    if (side == 0 && constantsMatch(point, -1)) {
      startTesting(point, Step.TESTING);
    } else {
      inside = side < 0;
      step = Step.DONE;
    }
  }

  /** Starts {@link #project} on a point that must stay as it is, and runs up to its first scan. */
  public void startProjecting(double[] point, boolean ranges) {
    startProjecting(point, Scan.NO_ROW, ranges);
  }

  /** The same for one of several rows in an index with no mesh, against all others. */
  public void startProjecting(double[] point, int row, boolean ranges) {
    leftOut = row;
    asked = point;
    inRanges = ranges;
    System.arraycopy(point, 0, nearest, 0, nearest.length);
    Arrays.fill(normal, 0);
    Arrays.fill(scratch, 0);
    startTesting(point, Step.TESTING_FIRST);
  }

  private void startTesting(double[] point, Step kind) {
    step = kind;
    leftOut = kind == Step.TESTING ? Scan.NO_ROW : leftOut;
    if (!readWithinBox(point)) {
      tested(false);
    } else if (guess != null && guess.covers(coordinates, 1, projector.support())) {
      tested(true);
    } else {
      aimed().startWithin(index.all(), 1);
      goOn();
    }
  }

  private HullDistance aimed() {
    return leftOut == Scan.NO_ROW ? projector.at(coordinates) : projector.at(leftOut);
  }

  /** Whether the query stands before a scan. */
  public boolean isWaiting() {
    return step != Step.DONE;
  }

  public RowScan scan() {
    return scan;
  }

  /** Runs that scan, and goes on up to the next. */
  void resume() {
    projector.resume();
    goOn();
  }

  /** Runs the query in hand to its end. */
  public void finish() {
    while (isWaiting()) {
      resume();
    }
  }

  private void goOn() {
    if (projector.isWaiting()) {
      return;
    }
    if (step == Step.PROJECTING) {
      readProjection(projector.finish());
      measure();
    } else {
      tested(projector.finish());
    }
  }

  private void tested(boolean within) {
    inside = within;
    if (step == Step.TESTING) {
      step = Step.DONE;
    } else if (within) {
      measure();
    } else {
      projectOnAxes();
    }
  }

  /** After a test, whether the point was inside. */
  public boolean inside() {
    return inside;
  }

  /** After a projection, its distance. */
  public double distance() {
    return distance;
  }

  private boolean constantsMatch(double[] point, int ignored) {
    for (int column = 0; dimension < worse.length && column < worse.length; column++) {
      if (column != ignored && axisOf[column] < 0 && constantOffset(point, column) != 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * How far the point is off a constant column, if by more than the tolerance and not along a ray.
   */
  private double constantOffset(double[] point, int column) {
    double offset = point[column] - scale.bounds().low()[column];
    return offset * worse[column] > 0 || Math.abs(offset) <= scale.constantTolerance(column)
        ? 0
        : offset;
  }

  private boolean withinOnAxes(double[] point) {
    startTesting(point, Step.TESTING);
    finish();
    return inside;
  }

  /** Reads the point's coordinates for a cold start; false if the bounds alone put it outside. */
  private boolean readWithinBox(double[] point) {
    projector.support().clear();
    for (int axis = 0; axis < dimension; axis++) {
      double coordinate = point[scale.column(axis)] * scale.factor(axis);
      double offset = coordinate - scale.middle(axis);
      double excess = Math.abs(offset) - scale.range(axis) / 2;
      if (excess * scale.weights()[axis] > 1 + ToleranceBounds.boxError()) {
        if (offset * scale.worse(axis) <= 0) {
          return false;
        }
        coordinate = scale.middle(axis) + scale.worse(axis) * scale.range(axis);
      }
      coordinates[axis] = coordinate;
    }
    return true;
  }

  /**
   * Fills {@link #nearest}, {@link #normal} and {@link #support}; returns 0 exactly when inside.
   */
  public double project(double[] point, boolean ranges) {
    startProjecting(point, ranges);
    finish();
    return distance;
  }

  /** Adds the constant columns to a projection, and ends it. */
  private void measure() {
    double[] point = asked;
    for (int column = 0; dimension < worse.length && column < worse.length; column++) {
      if (axisOf[column] < 0 && constantOffset(point, column) != 0) {
        nearest[column] = scale.bounds().low()[column];
        scratch[column] = constantOffset(point, column);
        normal[column] = scratch[column];
      }
    }
    double length = Vectors.safeNorm(normal, normal.length);
    for (int column = 0; length > 0 && column < normal.length; column++) {
      normal[column] /= length;
    }
    distance = Vectors.safeNorm(scratch, scratch.length);
    step = Step.DONE;
  }

  private void projectOnAxes() {
    double[] point = asked;
    for (int axis = 0; axis < dimension; axis++) {
      coordinates[axis] = point[scale.column(axis)] * scale.factor(axis);
      if (Math.abs(coordinates[axis]) > FURTHEST) {
        throw new IllegalArgumentException(
            "column " + scale.column(axis) + " is over 1e120 times the hull's largest value there");
      }
    }
    Support support = projector.support();
    if (guess != null && support.size() == 0) {
      guess.covers(coordinates, 0, support);
    }
    step = Step.PROJECTING;
    aimed().startProjecting(index.all(), inRanges ? rangeMetric : inputMetric);
    goOn();
  }

  /**
   * Leaves each column's part of the distance in {@code scratch}, and the gradient in the normal.
   */
  private void readProjection(boolean certain) {
    double[] metric = inRanges ? rangeMetric : inputMetric;
    Support support = projector.support();
    if (!certain && support.size() <= EXACT_SUPPORT) {
      projector.projectExactly(index.all(), metric);
    }
    for (int axis = 0; axis < dimension; axis++) {
      double toward = 0;
      double blend = 0;
      for (int i = 0; i < support.size(); i++) {
        double coordinate = index.coordinate(support.position(i), axis);
        toward += support.weight(i) * (coordinate - coordinates[axis]);
        blend += support.weight(i) * coordinate;
      }
      int column = scale.column(axis);
      if (toward * scale.worse(axis) >= 0) {
        nearest[column] = blend / scale.factor(axis);
        scratch[column] = inRanges ? toward * metric[axis] : toward / scale.factor(axis);
      }
    }
    double length = Vectors.safeNorm(scratch, scratch.length);
    for (int axis = 0; axis < dimension; axis++) {
      double perCell = inRanges ? scale.factor(axis) : 1 / metric[axis];
      normal[scale.column(axis)] = length * projector.direction()[axis] * perCell;
    }
  }

  /**
   * The hull's best value in a column with the only ray, at the point's other columns; NaN if they
   * are outside the hull's range.
   */
  public double envelope(double[] point, int column) {
    System.arraycopy(point, 0, scratch, 0, scratch.length);
    BoundingBox bounds = scale.bounds();
    int sign = worse[column];
    scratch[column] = sign > 0 ? bounds.high()[column] : bounds.low()[column];
    if (!constantsMatch(scratch, column) || !withinOnAxes(scratch)) {
      return Double.NaN;
    }
    int axis = axisOf[column];
    if (axis < 0) {
      return scratch[column];
    }
    double own = point[column] * scale.factor(axis);
    Program.Solution best =
        new HeightProgram(index, scan, coordinates, axis).solve(support().positions(), checkpoint);
    double level = 0;
    for (int i = 0; i < best.members().length; i++) {
      level += best.weights()[i] * index.coordinate(best.members()[i], axis);
    }
    // Beside a steep face, a point that is within the tolerance may lie far below the level.
    if (sign * (level - own) > 0 && withinOnAxes(point)) {
      return point[column];
    }
    support().clear();
    for (int i = 0; i < best.members().length; i++) {
      support().add(best.members()[i], best.weights()[i]);
    }
    return Math.abs(own - level) * scale.weights()[axis] <= 1
        ? point[column]
        : level / scale.factor(axis);
  }

  /** The position of a vertex with the highest score. */
  public int maximise(double[] weights) {
    return maximiser.of(weights);
  }
}

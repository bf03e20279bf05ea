package dev.hyperhull.hull.live;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.search.distance.HullDistance;
import dev.hyperhull.search.distance.SimplexWalk;
import dev.hyperhull.search.distance.Support;
import java.util.function.IntConsumer;

/** Measures one row at a time against the other kept rows, and writes its witness to the ledger. */
final class Judge {
  final KeptIndex index;
  final Kernel kernel;
  private final Ledger ledger;
  private final Scale scale;
  private final HullDistance distance;
  private final SimplexWalk walk;
  private final Runnable checkpoint;
  private final double[] point;
  private final double[] unit;
  private double gap;

  /** After a row was covered, the slots of its support. */
  final int[] support;

  int supportSize;

  Judge(KeptIndex index, Ledger ledger, Kernel kernel, Runnable checkpoint) {
    this.index = index;
    this.ledger = ledger;
    this.kernel = kernel;
    scale = index.working.scale();
    distance = new HullDistance(index.rows, kernel, checkpoint);
    walk = new SimplexWalk(index.rows, distance.scan());
    this.checkpoint = checkpoint;
    point = new double[scale.dimension()];
    unit = new double[scale.dimension()];
    support = new int[scale.dimension() + 1];
  }

  /**
   * Whether a quick walk covers a row that is not kept, within a limit. If not, that proves
   * nothing.
   */
  boolean walksTo(int slot, double limit) {
    checkpoint.run();
    kernel.tick();
    index.rows.cloud().readRow(slot, point, 0);
    return walk.covers(point, index.selected()) && note(walk.support(), walk.gap()) <= limit;
  }

  /** Takes a row in hand. What is left of its last support is the first guess. */
  Judge take(int slot) {
    kernel.tick();
    Support guess = distance.at(slot).support();
    guess.clear();
    for (int i = 0; i < Math.min(ledger.supportSize(slot), support.length); i++) {
      int position = index.position(ledger.support(slot, i));
      for (int j = 0; j < guess.size(); j++) {
        position = guess.position(j) == position ? KeptIndex.ABSENT : position;
      }
      if (position != KeptIndex.ABSENT) {
        guess.add(position, 0);
      }
    }
    return this;
  }

  /** Whether the row in hand is within a limit of the others, of which there must be one. */
  boolean within(double limit) {
    boolean within = distance.within(index.selected(), limit);
    note(distance.support(), distance.distance());
    walk.offer(distance.support());
    return within;
  }

  private double note(Support found, double bound) {
    supportSize = found.size();
    for (int i = 0; i < supportSize; i++) {
      support[i] = index.rows.row(found.position(i));
    }
    gap = bound;
    return gap;
  }

  /** After a row was covered, a bound on its distance. */
  double gap() {
    return gap;
  }

  /** Stores the direction that has just proved a kept row outside, if float64 holds one. */
  void aim(int slot) {
    double[] direction = distance.provenDirection();
    if (direction != null) {
      for (int axis = 0; axis < unit.length; axis++) {
        unit[axis] = direction[axis] / scale.weights()[axis];
      }
      double length = Vectors.safeNorm(unit, unit.length);
      for (int axis = 0; axis < unit.length; axis++) {
        ledger.setDirection(slot, axis, (float) (unit[axis] / length));
      }
      ledger.mark(slot, Ledger.AIMED, 0);
    }
  }

  /** Passes on each other kept row that has no direction along which it leads a kept rival. */
  void forChallenged(int rival, IntConsumer action) {
    int rivalPosition = index.position(rival);
    for (int position = 0; position < index.rows.size(); position++) {
      if (position != rivalPosition
          && index.selected().contains(position)
          && !leads(position, rivalPosition)) {
        action.accept(index.rows.row(position));
      }
    }
  }

  private boolean leads(int position, int rival) {
    int slot = index.rows.row(position);
    double[] coordinates = index.rows.coordinates();
    double[] weights = scale.weights();
    int dimension = weights.length;
    double lead = 0;
    double magnitude = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double offset =
          coordinates[position * dimension + axis] - coordinates[rival * dimension + axis];
      double term = ledger.direction(slot, axis) * (offset * weights[axis]);
      lead += term;
      magnitude += Math.abs(term);
    }
    return ledger.has(slot, Ledger.AIMED)
        && lead - DistanceBounds.storedLeadError(magnitude)
            > (ledger.has(slot, Ledger.CLEAR) ? 1 : 0);
  }
}

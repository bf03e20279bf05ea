package dev.hyperhull.proof.find;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.DistinctRows;
import dev.hyperhull.cloud.RecentredPoints;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.polytope.low.SimplexFinder;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.ExactHullDistance;
import dev.hyperhull.search.distance.HullDistance;
import dev.hyperhull.search.distance.MeshGuess;
import dev.hyperhull.search.distance.Support;
import dev.hyperhull.search.distance.SupportGuesses;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.search.route.Answer;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds a witness for each row once the answer is known. It starts from the search's hints, and
 * solves for what they lack. So certificates take the same routes as any other search.
 */
public final class WitnessFinder {
  /** Entries of a direction that are further apart than 2 to this power are written exactly. */
  private static final int FLOAT_SPAN = 900;

  private final Answer answer;
  private final Cloud cloud;
  private final boolean exact;
  private final Workers workers;
  private final int[] originals;

  /** By row, a vertex's position in the index; -1 for other rows. */
  private final int[] positions;

  private final RowIndex index;
  private final SupportGuesses guesses;
  private final @Nullable SimplexFinder simplices;

  public WitnessFinder(Answer answer, boolean exact, Workers workers) {
    this.answer = answer;
    this.exact = exact;
    this.workers = workers;
    cloud = answer.cloud();
    originals = DistinctRows.originals(cloud.points(), workers);

    index = new RowIndex(cloud, answer.vertices(), workers);
    guesses = new SupportGuesses(answer.hints().supports(), index);
    simplices = cloud.rows() > index.size() ? MeshGuess.finder(index, workers) : null;
    positions = new int[cloud.rows()];
    Arrays.fill(positions, -1);
    for (int position = 0; position < index.size(); position++) {
      positions[index.row(position)] = position;
    }
  }

  /** A source of witnesses by row, for one thread. */
  public IntFunction<Witness> newFinder() {
    HullDistance projector = new HullDistance(index, workers.kernel(), workers::checkpoint);
    MeshGuess guess = simplices == null ? null : new MeshGuess(index, simplices);
    double[] point = new double[cloud.dimension()];
    return row -> {
      if (originals[row] != row) {
        return new Witness.Duplicate(originals[row]);
      }
      if (positions[row] >= 0) {
        return direction(row, projector);
      }
      cloud.readRow(row, point, 0);
      double threshold = exact ? 0 : cloud.scale().threshold();
      boolean covered = guess != null && guess.covers(point, threshold, projector.support());
      if (!covered) {
        guesses.offerTo(projector.at(row));
      }
      if (!covered && !projector.within(index.all(), threshold)) {
        throw new IllegalStateException("row " + row + " was left out but is not covered");
      }
      return blend(projector);
    };
  }

  private Witness blend(HullDistance projector) {
    Support support = projector.support();
    int[] rows = new int[support.size()];
    Arrays.setAll(rows, i -> index.row(support.position(i)));
    if (exact) {
      return new Witness.Blend(
          rows, new Witness.Fractions(Objects.requireNonNull(projector.exact()).weights()));
    }
    double[] weights = new double[rows.length];
    Arrays.setAll(weights, support::weight);
    return new Witness.Blend(rows, new Witness.Floats(weights));
  }

  private Witness direction(int row, HullDistance projector) {
    double[] kept = answer.hints().direction(row);
    if (kept != null) {
      return onCells(kept);
    }
    if (index.size() == 1) {
      return onCells(new double[cloud.dimension()]);
    }
    // The nearest point gives the widest margin, where a mere test might settle for the last bit.
    if (projector.atPosition(positions[row]).project(index.all(), cloud.scale().weights())
        && projector.distance() > 1) {
      return onCells(projector.direction());
    }
    if (!projector.within(index.all(), cloud.scale().threshold()) && projector.exact() == null) {
      return onCells(projector.direction());
    }
    if (projector.within(index.all(), 0)) {
      throw new IllegalStateException("row " + row + " was returned but is not a vertex");
    }
    ExactHullDistance solver = projector.exact();
    return solver == null ? onCells(projector.direction()) : fractions(solver.cellDirection());
  }

  /**
   * Undoes the powers of two between cells and coordinates, and zeroes what rounding left on rays.
   */
  private Witness onCells(double[] direction) {
    Scale scale = cloud.scale();
    int[] exponents = new int[direction.length];
    int greatest = Integer.MIN_VALUE;
    int least = Integer.MAX_VALUE;
    for (int axis = 0; axis < direction.length; axis++) {
      direction[axis] = direction[axis] * scale.worse(axis) > 0 ? 0 : direction[axis];
      exponents[axis] = scale.exponent(axis) + recentring(axis);
      if (direction[axis] != 0) {
        greatest = Math.max(greatest, exponents[axis] + Math.getExponent(direction[axis]));
        least = Math.min(least, exponents[axis] + Math.getExponent(direction[axis]));
      }
    }
    if (greatest > least && greatest - least > FLOAT_SPAN) {
      Rational[] entries = new Rational[direction.length];
      Arrays.setAll(entries, axis -> Rational.of(direction[axis]).scalb(scale.exponent(axis)));
      return fractions(entries);
    }
    double[] entries = new double[cloud.points().columns()];
    for (int axis = 0; axis < direction.length; axis++) {
      entries[scale.column(axis)] =
          direction[axis] == 0 ? 0 : Math.scalb(direction[axis], exponents[axis] - greatest);
    }
    return new Witness.Direction(new Witness.Floats(entries));
  }

  private Witness fractions(Rational[] byAxis) {
    Rational[] entries = new Rational[cloud.points().columns()];
    Arrays.fill(entries, Rational.ZERO);
    for (int axis = 0; axis < byAxis.length; axis++) {
      entries[cloud.scale().column(axis)] = byAxis[axis].scalb(recentring(axis));
    }
    return new Witness.Direction(new Witness.Fractions(entries));
  }

  private int recentring(int axis) {
    return cloud.points() instanceof RecentredPoints view
        ? view.exponents()[cloud.scale().column(axis)]
        : 0;
  }
}

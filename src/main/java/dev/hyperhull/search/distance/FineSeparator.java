package dev.hyperhull.search.distance;

import static dev.hyperhull.tuning.SettleTuning.EXACT_RIVALS;
import static dev.hyperhull.tuning.SettleTuning.FINE_RIVALS;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.exact.Expansion;
import dev.hyperhull.numeric.exact.TwofoldVector;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.numeric.solver.TwofoldActiveSet;
import dev.hyperhull.search.index.PositionSet;
import dev.hyperhull.search.index.RowTable;
import dev.hyperhull.search.index.TopScores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a direction along which a row leads all others, in twice the precision of float64. A
 * row that rounding has lifted off a face leads by less than float64 can show, and integers take a
 * hundred times as long for each pivot.
 *
 * <p>The solver only proposes. The proof is that every other row has a negative {@link
 * FineSweep#score}, and that the direction has no part along a ray. The cells must be exact.
 *
 * <p>The length of an offset from the row has no bearing on whether the row is in the hull. So each
 * is scaled by a power of two to a length of about 1, which resolves near rows as well as far ones.
 */
final class FineSeparator {
  private static final int NONE = -1;

  /**
   * A row's scaled offset with a last entry of 1, or a ray with one of 0.
   *
   * @param position that of the row, or {@link #NONE} for a ray
   */
  private record Member(int position, TwofoldVector column, double factor) {}

  private final HullDistance rough;
  private final RowTable index;
  private final Scale scale;
  private final int dimension;
  private final double[] metric;
  private final TwofoldActiveSet active;
  private final List<Member> members = new ArrayList<>();

  /** Whether so many rows have tied in float64 that all are scored finely from now on. */
  private boolean sweeping;

  /** The last rival with the highest score, and that score. */
  private int furthest;

  private double highest;

  /** Takes up the point and the support at which float64 has stopped. */
  FineSeparator(HullDistance rough) {
    this.rough = rough;
    index = rough.index();
    scale = index.cloud().scale();
    dimension = scale.dimension();
    metric = scale.binaryWeights();
    active = new TwofoldActiveSet(dimension + 1);
    double[] target = new double[dimension + 1];
    target[dimension] = 1;
    active.restart(target);
    for (int axis : scale.rayAxes()) {
      TwofoldVector ray = new TwofoldVector(dimension + 1);
      ray.heads[axis] = scale.worse(axis);
      members.add(new Member(NONE, ray, 0));
    }
    Arrays.stream(rough.support().positions()).forEach(this::add);
  }

  /**
   * True proves the point outside the hull of the selected rows. False proves nothing, and leaves
   * the projector a better support to go on from. Any known vertices are tried first.
   */
  boolean separates(PositionSet selection, @Nullable KnownVertices known) {
    pivot();
    for (int round = 0; round < rough.maxRounds() && !isEnclosed(); round++) {
      TwofoldVector direction = direction();
      TopScores rivals = rivals(known == null ? selection : known.positions, direction);
      if (known != null && rivals.size() == 0) {
        rivals = rivals(selection, direction);
        if (rivals.size() > 0) {
          known.add(furthest);
        }
      }
      if (rivals.size() == 0) {
        return true;
      }
      for (int rank = 0; rank < rivals.size(); rank++) {
        add(rivals.position(rank));
      }
      if (!pivot()) {
        break;
      }
    }
    leaveSupport();
    return false;
  }

  /**
   * Whether the residual is no more than its rounding, as for a row that lies exactly on a face.
   */
  private boolean isEnclosed() {
    return active.size() > dimension
        || Vectors.norm(active.fineResidual().heads, dimension)
            < DistanceBounds.fineScoreError(dimension, 1) / 64;
  }

  private void add(int position) {
    TwofoldVector column = new TwofoldVector(dimension + 1);
    double factor = Math.scalb(1.0, -Math.getExponent(reach(position)));
    for (int j = 0; j < dimension; j++) {
      double cell = index.coordinate(position, j);
      column.heads[j] = (cell - rough.origin()[j]) * metric[j] * factor;
      column.tails[j] = Expansion.differenceTail(cell, rough.origin()[j]) * metric[j] * factor;
    }
    column.heads[dimension] = 1;
    members.add(new Member(position, column, factor));
  }

  /** About the length of a row's offset; never zero. */
  private double reach(int position) {
    double sum = 0x1p-400;
    for (int j = 0; j < dimension; j++) {
      sum += Math.abs(index.coordinate(position, j) - rough.origin()[j]) * metric[j];
    }
    return sum;
  }

  /** Enters the best member until the point leads them all; false if none could enter. */
  private boolean pivot() {
    long before = active.pivots();
    for (int left = rough.maxRounds(); left > 0; left--) {
      rough.checkpoint().run();
      int entering = price();
      if (entering == NONE || !enter(entering)) {
        break;
      }
    }
    return active.pivots() > before;
  }

  private int price() {
    TwofoldVector residual = active.fineResidual();
    // A row gains the residual's last entry more than it scores. Under half of that, it is beaten.
    double beaten = residual.heads[dimension] / 2;
    int best = NONE;
    double most = 0;
    for (int id = 0; id < members.size(); id++) {
      double gain = residual.dot(members.get(id).column).head();
      if (gain > most
          && (gain > beaten || members.get(id).position == NONE)
          && active.slotOf(id) < 0) {
        most = gain;
        best = id;
      }
    }
    return best;
  }

  private boolean enter(int id) {
    TwofoldVector column = members.get(id).column;
    double[] both = Arrays.copyOf(column.heads, 2 * (dimension + 1));
    System.arraycopy(column.tails, 0, both, dimension + 1, dimension + 1);
    return active.enter(id, both);
  }

  /**
   * The residual in coordinates, with no part along a ray, and of a length near 1 in the metric.
   */
  private TwofoldVector direction() {
    TwofoldVector residual = active.fineResidual();
    int exponent = Math.getExponent(Vectors.safeNorm(residual.heads, dimension));
    TwofoldVector direction = new TwofoldVector(dimension);
    for (int j = 0; j < dimension; j++) {
      if (residual.heads[j] * scale.worse(j) <= 0) {
        direction.heads[j] = Math.scalb(residual.heads[j], -exponent) * metric[j];
        direction.tails[j] = Math.scalb(residual.tails[j], -exponent) * metric[j];
      }
    }
    return direction;
  }

  /** The strongest of the rows that the point is not proved to lead. */
  private TopScores rivals(PositionSet selection, TwofoldVector direction) {
    FineSweep sweep = new FineSweep(index, rough.origin(), direction);
    TopScores rivals = new TopScores(FINE_RIVALS);
    rivals.reset(-1);
    highest = -1;
    for (long batch = EXACT_RIVALS; !sweeping; batch *= EXACT_RIVALS) {
      TopScores ties = new TopScores((int) Math.min(batch, index.size() + 1L));
      rough.scan().find(direction.heads, rough.origin(), 0, rough.self(), selection, ties);
      for (int i = 0; i < ties.size(); i++) {
        offer(ties.position(i), sweep, rivals);
      }
      if (!ties.isFull() || (rivals.size() > 0 && !FineSweep.pays(index, batch))) {
        return rivals;
      }
      sweeping = FineSweep.pays(index, batch * EXACT_RIVALS);
    }
    rivals.reset(-1);
    for (int first = 0; first < index.size(); first += Kernel.TILE) {
      for (long lanes = selection.lanesOf(first / Kernel.TILE); lanes != 0; lanes &= lanes - 1) {
        int position = first + Long.numberOfTrailingZeros(lanes);
        if (index.row(position) != rough.self()) {
          offer(position, sweep, rivals);
        }
      }
    }
    return rivals;
  }

  private void offer(int position, FineSweep sweep, TopScores rivals) {
    double score = sweep.score(position);
    if (!(score < 0)) {
      rivals.offer(position, score > 0 ? score / reach(position) : 0);
      if (!(score <= highest)) {
        highest = score;
        furthest = position;
      }
    }
  }

  private void leaveSupport() {
    Support support = rough.support();
    support.clear();
    double mass = 0;
    for (int slot = 0; slot < active.size(); slot++) {
      mass += active.weight(slot) * members.get(active.id(slot)).factor;
    }
    for (int slot = 0; slot < active.size(); slot++) {
      Member member = members.get(active.id(slot));
      if (member.position != NONE) {
        support.add(member.position, active.weight(slot) * member.factor / mass);
      }
    }
  }
}

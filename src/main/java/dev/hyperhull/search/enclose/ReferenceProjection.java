package dev.hyperhull.search.enclose;

import static dev.hyperhull.tuning.EncloseTuning.LEAD_SHARE;
import static dev.hyperhull.tuning.EncloseTuning.LIFT_NORMS;
import static dev.hyperhull.tuning.EncloseTuning.MOST_LOST;
import static dev.hyperhull.tuning.EncloseTuning.RESTART_EVERY;
import static dev.hyperhull.tuning.EncloseTuning.WORN_PIVOTS;
import static dev.hyperhull.tuning.RouteTuning.MANY_DIMENSIONS;
import static dev.hyperhull.tuning.SolverTuning.WELL_SEPARATED;
import static dev.hyperhull.tuning.WhitenTuning.WIDE_REACH;

import dev.hyperhull.numeric.bounds.EnclosureBounds;
import dev.hyperhull.numeric.bounds.Rounding;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.numeric.solver.DualBasisActiveSet;
import dev.hyperhull.numeric.solver.ProjectedGradient;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.search.index.TopScores;
import dev.hyperhull.tuning.Setting;
import dev.hyperhull.tuning.Tuning;
import java.util.Arrays;

/**
 * Projects a point on the hull of its reference set (the paper's Model 2), only as far as the next
 * step needs: until the point is enclosed or a direction separates it well.
 *
 * <p>A cold start takes projected-gradient steps, and the active set finishes from the support that
 * they found. A point that follows a neighbour starts from that neighbour's support, if most of it
 * still fits.
 *
 * <p>The active set aims at the point pushed outward by a small share. Enclosing that target proves
 * the point itself interior, by the argument in {@link EnclosureBounds}.
 */
public final class ReferenceProjection {
  /** Where a projection stops. */
  public enum Stop {
    /** The point is proved to be in the hull of the reference set. */
    ENCLOSED,
    /** There is a new {@link #heading}, along which the point may lead. */
    SEPARATED,
    /** The point lies very near a face of that hull. Solving again goes on from there. */
    ON_FACE,
    /** Float32 can get no further. */
    STUCK
  }

  private final Candidates candidates;
  private final Tuning tuning;
  private final int dimension;
  final double lift;
  final double fullDepth;
  private final ReferenceSet reference;
  private final ProjectedGradient gradient;
  final DualBasisActiveSet active;
  private final ActiveSupport support;
  private final RadialBias bias;

  private final SearchDirection heading;
  private final double[] point;
  private final double[] target;
  private final double[] column;
  private final float[] rounded;
  private boolean firstOrder;
  private boolean radialNext;
  private boolean mustPivot;

  /** How far the point is ahead of the reference set along the heading, at least; or 0. */
  private double lead;

  private boolean faceReported;
  private boolean restarted;
  private boolean afterVertex;

  private int warmStarts;

  /** The times that the reference set has grown for this point. */
  private int rounds;

  private double inflation;

  /** The room around the point that a proof must show to be inside. */
  private double depth;

  public ReferenceProjection(Candidates candidates, Tuning tuning, Kernel kernel) {
    this.candidates = candidates;
    this.tuning = tuning;
    dimension = candidates.dimension();
    lift = LIFT_NORMS * Math.sqrt(dimension);
    fullDepth = EnclosureBounds.depth(candidates.frame().reach(), candidates.frame().error());
    reference = new ReferenceSet(candidates, tuning.get(Setting.BATCH), kernel);
    gradient =
        new ProjectedGradient(
            dimension, 2 * Math.max(dimension, tuning.get(Setting.BATCH)), kernel);
    active = new DualBasisActiveSet(dimension + 1, kernel);
    support = new ActiveSupport(active, reference, candidates);
    bias = new RadialBias(reference, dimension);

    heading = new SearchDirection(dimension);
    point = new double[dimension];
    target = new double[dimension + 1];
    column = new double[dimension + 1];
    rounded = new float[dimension];
  }

  public void forget() {
    reference.clear();
    warmStarts = 0;
  }

  public void aim(float[] points, int at, int position) {
    for (int j = 0; j < dimension; j++) {
      point[j] = points[at + j];
    }
    heading.position = position;
    heading.norm = Vectors.norm(point, dimension);
    heading.radialLead = wideLead(point);
    setDepth(fullDepth);
    boolean cold =
        tuning.firstOrderAlways()
            || reference.isEmpty()
            || (dimension >= MANY_DIMENSIONS && afterVertex);
    firstOrder = cold && tuning.get(Setting.HAND_OVER) > 0;
    if (cold) {
      reference.clear();
      gradient.clear();
    }
    boolean strange = !startFromSupport(cold || dimension >= MANY_DIMENSIONS);
    radialNext = cold || afterVertex || (strange && position != Enclosure.NO_POSITION);

    rounds = 0;
  }

  /** Replaces the reference set by other points, of which the first are the likeliest to count. */
  void startFrom(int[] positions) {
    reference.clear();
    active.restart(target);
    Arrays.stream(positions).forEach(reference::add);
    for (int slot = 0; slot < Math.min(dimension, positions.length) / 2; slot++) {
      enter(slot);
    }
    firstOrder = false;
    radialNext = false;
    restarted = true;
  }

  private void setDepth(double room) {
    depth = room;
    inflation =
        EnclosureBounds.inflation(heading.norm, dimension, depth, candidates.frame().inradius());
    for (int j = 0; j < dimension; j++) {
      target[j] = point[j] * (1 + inflation);
    }
    target[dimension] = lift;
    mustPivot = false;
    faceReported = false;
  }

  /** Whether the proof in hand leaves no room for the tolerance. */
  boolean isShallow() {
    return depth < fullDepth;
  }

  /** Whether the tolerance is narrow enough that the point could be proved deep. */
  boolean mayBeDeep() {
    return inflation > 0;
  }

  /** Goes on for a proof that leaves no room for the tolerance; false if it is at one already. */
  boolean aimShallow() {
    if (isShallow()) {
      return false;
    }
    setDepth(EnclosureBounds.depth(0, candidates.frame().error()));
    startFromSupport(false);
    return isShallow();
  }

  /** Starts the active set, empty or from the last support; false if that support was unfit. */
  private boolean startFromSupport(boolean empty) {
    if (empty || ++warmStarts % RESTART_EVERY == 0) {
      active.restart(target);
    }
    int own = reference.slotOf(heading.position);
    boolean fit = active.retarget(target, own, rounds > 0 ? MOST_LOST : 1);
    if (own >= 0) {
      reference.vacate(own);
    }
    restarted = empty || !fit;
    return fit;
  }

  /** Projects as far as the next step needs. */
  public Stop solve() {
    lead = 0;
    if (radialNext) {
      radialNext = false;
      System.arraycopy(point, 0, heading.direction, 0, dimension);
      heading.direction[0] += heading.norm > 0 ? 0 : 1;
      return head(heading.direction, Double.NEGATIVE_INFINITY);
    }
    if (firstOrder) {
      if (gradient.separate(tuning.get(Setting.HAND_OVER)) && candidates.rays().length == 0) {
        gradient.direction(heading.direction);
        lead = WELL_SEPARATED * Math.sqrt(gradient.squaredDistance());
        return head(heading.direction, Double.NEGATIVE_INFINITY);
      }
      handOver();
    }
    Stop stop = pivot();
    if (stop == Stop.STUCK && active.wear() > WORN_PIVOTS) {
      mustPivot = false;
      active.rebuild();
      stop = pivot();
    }
    if (stop == Stop.STUCK && !restarted) {
      // The pseudo-inverse may have drifted over the neighbours' pivots.
      restarted = true;
      mustPivot = false;
      active.restart(target);
      return pivot();
    }
    return stop;
  }

  /** Improves the heading of the last {@link #solve} as a guess at a separating direction. */
  void biasRadially() {
    double blur = pricingNoise() + Math.min(WIDE_REACH, candidates.frame().vertexLead());
    double share = bias.share(heading, point, (lead - heading.wideLead) / blur);
    if (share > 0) {
      Vectors.addScaled(point, share, heading.direction, dimension);
      head(heading.direction, Double.NEGATIVE_INFINITY);
    }
  }

  private Stop head(double[] along, double plane) {
    double length = Vectors.norm(along, dimension);
    if (!(length > 0)) {
      return Stop.STUCK;
    }
    double inverse = 1 / length;
    for (int j = 0; j < dimension; j++) {
      heading.direction[j] = along[j] * inverse;
    }
    heading.score = Vectors.dot(heading.direction, 0, point, 0, dimension);
    heading.plane = plane;
    heading.wideLead = wideLead(heading.direction);
    return Stop.SEPARATED;
  }

  /** Starts the active set from the points that hold most of the first-order weight. */
  private void handOver() {
    firstOrder = false;
    for (int i = 0; i < gradient.size(); i++) {
      int slot = reference.slotOf(gradient.id(i));
      if (slot >= 0 && gradient.weight(i) * gradient.size() > 1) {
        enter(slot);
      }
    }
    mustPivot = false;
  }

  private Stop pivot() {
    double[] residual = active.residual();
    double room = inflation * candidates.frame().inradius();
    // These two only steer the pivots: a face lies within about twice the inflation of the target.
    double near = 2 * (inflation + 8 * Rounding.FLOAT32) * (heading.norm + 1);
    double noise = pricingNoise();
    for (int left = 64 + 16 * dimension; left > 0; left--) {
      double squares = 0;
      double along = 0;
      for (int j = 0; j < dimension; j++) {
        squares += residual[j] * residual[j];
        along += residual[j] * point[j];
      }
      double length = Math.sqrt(squares);
      if (length <= EnclosureBounds.RESIDUAL_SHARE * room || active.size() > dimension) {
        return provesInside() ? Stop.ENCLOSED : Stop.STUCK;
      }
      if (length <= near && !faceReported && active.size() > 0) {
        faceReported = true;
        return Stop.ON_FACE;
      }
      if (enterRay(residual, length)) {
        continue;
      }
      double inverse = 1 / length;
      double plane = -lift * residual[dimension] * inverse;
      int slot = reference.best(residual);
      double score = along * inverse;
      double best = reference.bestScore() * inverse;
      boolean separated =
          active.size() > 0
              && score - best > LEAD_SHARE * length + noise
              && score - best > wideLead(residual) * inverse;
      if ((separated && !mustPivot) || slot < 0 || best <= plane + noise / 16 || !enter(slot)) {
        lead = separated ? score - best : 0;
        return mustPivot ? Stop.STUCK : head(residual, Math.max(plane, best));
      }
      mustPivot = false;
    }
    return Stop.STUCK;
  }

  /** What a wide tolerance asks of a lead along a vector, in its units; 0 for a narrow one. */
  private double wideLead(double[] along) {
    if (candidates.frame().reach() < WIDE_REACH) {
      return 0;
    }
    for (int j = 0; j < dimension; j++) {
      rounded[j] = (float) along[j];
    }
    return candidates.frame().vertexLead(rounded);
  }

  private boolean enter(int slot) {
    reference.take(slot, column);
    column[dimension] = lift;
    return active.enter(slot, column);
  }

  private boolean enterRay(double[] residual, double length) {
    double[][] rays = candidates.rays();
    for (int ray = 0; ray < rays.length; ray++) {
      int id = reference.capacity() + ray;
      if (Vectors.dot(rays[ray], 0, residual, 0, dimension) > Rounding.FLOAT32 * length
          && active.enter(id, rays[ray])) {
        return true;
      }
    }
    return false;
  }

  /** Checks the weights against the coordinates, with every rounding counted against them. */
  private boolean provesInside() {
    double[] residual = active.trueResidual();
    double mass = 1 + Math.abs(residual[dimension]) / lift;
    return BlendProof.of(
            mass, Vectors.norm(residual, dimension), heading.norm, support.error(), dimension + 1)
        .showsInside(1 + inflation, depth, candidates.frame().inradius());
  }

  /** Adds rivals to the reference set. */
  public void grow(TopScores rivals) {
    if (firstOrder
        && gradient.size() + rivals.size() > Math.min(gradient.capacity(), reference.capacity())) {
      handOver();
    }
    float[] points = candidates.points();
    int before = gradient.size();
    for (int rank = 0; firstOrder && rank < rivals.size(); rank++) {
      int position = rivals.position(rank);
      if (!reference.contains(position)) {
        for (int j = 0; j < dimension; j++) {
          column[j] = points[position * dimension + j] - point[j];
        }
        gradient.add(position, column);
      }
    }
    reference.addAll(rivals, active);
    mustPivot = heading.plane > Double.NEGATIVE_INFINITY;
    rounds++;
    if (firstOrder && gradient.size() == before) {
      handOver();
    }
  }

  /**
   * Takes note of how the point ended: in high dimensions, the rivals of a vertex serve no other.
   */
  void ended(Verdict verdict) {
    afterVertex = verdict == Verdict.VERTEX;
  }

  /** Whether the point is next to a face of the reference set's hull, and does not lead it. */
  boolean isOnFace() {
    return faceReported && heading.score <= heading.plane + pricingNoise();
  }

  private double pricingNoise() {
    return Rounding.FLOAT32 * (dimension + 2) * (heading.norm + 1);
  }

  public SearchDirection heading() {
    return heading;
  }

  /** The members that carry weight in the last projection. */
  ActiveSupport support() {
    return support;
  }

  public void count(WorkCounters work) {
    work.gradientSteps.add(gradient.steps());
    work.pivots.add(active.pivots());
  }
}

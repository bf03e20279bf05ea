package dev.hyperhull.search.screen;

import dev.hyperhull.kernel.Kernel;
import dev.hyperhull.search.space.TopScores;
import dev.hyperhull.search.space.Tuning;
import dev.hyperhull.search.space.Work;
import dev.hyperhull.solver.Dense;
import dev.hyperhull.solver.DualBasisActiveSet;
import dev.hyperhull.solver.ProjectedGradient;
import org.jspecify.annotations.Nullable;

/**
 * Projects a point on the hull of its reference set (the paper's Model 2), only as far as the next
 * step needs: until the point is enclosed or a direction separates it well.
 *
 * <p>A cold start takes projected-gradient steps, and the active set finishes from the support that
 * they found. A point that follows a neighbour starts from that neighbour's support, if most of it
 * still fits.
 *
 * <p>The active set aims at the point pushed outward by a small share η. The hull holds a ball of
 * radius ρ about the origin, so enclosing that target to within ηρ proves the point itself
 * interior, and neither float32 nor the solver's accuracy can spoil the proof.
 */
final class Projection {
  /** The relative error of rounding to float32. */
  private static final double ROUNDING = 0x1p-24;

  /**
   * A direction is scanned once the point leads the reference set by this share of its distance.
   */
  private static final double LEAD = 0.2;

  /**
   * From this dimension on, neighbours share no support, and a point that follows a vertex starts
   * cold.
   */
  private static final int COLD_FROM = 20;

  /** The pseudo-inverse is built anew after this many points, before its errors add up. */
  private static final int RESTART_EVERY = 64;

  /** A point tries its own direction first while that proves this share of those that try. */
  private static final double OWN_WORTH = 0.2;

  /**
   * The lifted coordinate in typical norms: the larger, the nearer the projection is to Euclidean.
   */
  private static final double LIFT = 6;

  /**
   * After a point that needed rivals, a support that would lose this share is not worth keeping.
   */
  private static final double MOST_LOST = 0.3;

  private final Candidates candidates;
  private final Tuning tuning;
  private final int dimension;
  private final double lift;
  private final ReferenceSet reference;
  private final ProjectedGradient gradient;
  private final DualBasisActiveSet active;
  private final Lean lean;
  private final Heading heading;
  private final double[] point;
  private final double[] target;
  private final double[] column;
  private boolean firstOrder;
  private boolean ownDirectionNext;
  private boolean mustPivot;

  /** How far the point is ahead of the reference set along the heading, at least; or 0. */
  private double lead;

  private boolean faceReported;
  private boolean restarted;
  private boolean afterVertex;
  private boolean triedOwn;
  private double ownSuccess = 1;
  private int warmStarts;

  /** The times that the reference set has grown for this point. */
  private int rounds;

  private double inflation;

  Projection(Candidates candidates, Tuning tuning, Kernel kernel) {
    this.candidates = candidates;
    this.tuning = tuning;
    dimension = candidates.dimension();
    lift = LIFT * Math.sqrt(dimension);
    reference = new ReferenceSet(candidates, tuning.batch(), kernel);
    gradient = new ProjectedGradient(dimension, kernel);
    active = new DualBasisActiveSet(dimension + 1, kernel);
    lean = new Lean(reference, dimension);
    heading = new Heading(dimension);
    point = new double[dimension];
    target = new double[dimension + 1];
    column = new double[dimension + 1];
  }

  void forget() {
    reference.clear();
    warmStarts = 0;
  }

  void aim(float[] points, int at, int position) {
    for (int j = 0; j < dimension; j++) {
      point[j] = points[at + j];
    }
    Frame frame = candidates.frame();
    heading.position = position;
    heading.norm = Dense.norm(point, dimension);
    double noise = 8 * ROUNDING * (heading.norm + Math.sqrt(dimension)) + 2 * frame.blur();
    inflation = noise < frame.inradius() / 4 ? noise / frame.inradius() : 0;
    for (int j = 0; j < dimension; j++) {
      target[j] = point[j] * (1 + inflation);
    }
    target[dimension] = lift;
    mustPivot = false;
    faceReported = false;
    boolean cold =
        tuning.firstOrderAlways() || reference.isEmpty() || (dimension >= COLD_FROM && afterVertex);
    firstOrder = cold && tuning.handOver() > 0;
    if (cold) {
      reference.clear();
      gradient.clear();
    }
    boolean strange = !startFromSupport(cold || dimension >= COLD_FROM);
    ownDirectionNext =
        cold
            || (afterVertex && ownSuccess > OWN_WORTH)
            || (strange && position != Enclosure.NO_POSITION);
    triedOwn = ownDirectionNext;
    rounds = 0;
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

  /** Returns a verdict, or null with a new {@link #heading}. */
  @Nullable Verdict solve() {
    lead = 0;
    if (ownDirectionNext) {
      ownDirectionNext = false;
      System.arraycopy(point, 0, heading.direction, 0, dimension);
      heading.direction[0] += heading.norm > 0 ? 0 : 1;
      return head(heading.direction, Double.NEGATIVE_INFINITY);
    }
    if (firstOrder) {
      if (gradient.separate(tuning.handOver()) && candidates.rays().length == 0) {
        gradient.direction(heading.direction);
        lead = ProjectedGradient.WELL_SEPARATED * Math.sqrt(gradient.squaredDistance());
        return head(heading.direction, Double.NEGATIVE_INFINITY);
      }
      handOver();
    }
    Verdict verdict = pivot();
    if (verdict == Verdict.UNSURE && !restarted) {
      // The pseudo-inverse may have drifted over the neighbours' pivots.
      restarted = true;
      mustPivot = false;
      active.restart(target);
      return pivot();
    }
    return verdict;
  }

  /** Improves the heading of the last {@link #solve} as a guess at a separating direction. */
  void lean() {
    boolean free = candidates.rays().length == 0 && tuning.without() != Tuning.Without.LEAN;
    double share =
        free ? lean.share(heading, point, lead / (pricingNoise() + candidates.frame().blur())) : 0;
    if (share > 0) {
      Dense.addScaled(point, share, heading.direction, dimension);
      head(heading.direction, Double.NEGATIVE_INFINITY);
    }
  }

  private @Nullable Verdict head(double[] along, double plane) {
    double length = Dense.norm(along, dimension);
    if (!(length > 0)) {
      return Verdict.UNSURE;
    }
    double inverse = 1 / length;
    for (int j = 0; j < dimension; j++) {
      heading.direction[j] = along[j] * inverse;
    }
    heading.score = Dense.dot(heading.direction, 0, point, 0, dimension);
    heading.plane = plane;
    return null;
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

  private @Nullable Verdict pivot() {
    double[] residual = active.residual();
    double room = inflation * candidates.frame().inradius();
    double near = 2 * (inflation + 8 * ROUNDING) * (heading.norm + 1);
    double noise = pricingNoise();
    for (int left = 64 + 16 * dimension; left > 0; left--) {
      double squares = 0;
      double along = 0;
      for (int j = 0; j < dimension; j++) {
        squares += residual[j] * residual[j];
        along += residual[j] * point[j];
      }
      double length = Math.sqrt(squares);
      if (length <= room / 4 || active.size() > dimension) {
        return provesInside() ? Verdict.INSIDE : Verdict.UNSURE;
      }
      if (length <= near && !faceReported && active.size() > 0) {
        faceReported = true;
        return Verdict.ON_FACE;
      }
      if (enterRay(residual, length)) {
        continue;
      }
      double inverse = 1 / length;
      double plane = -lift * residual[dimension] * inverse;
      int slot = reference.best(residual);
      double score = along * inverse;
      double best = reference.bestScore() * inverse;
      boolean separated = active.size() > 0 && score - best > LEAD * length + noise;
      if ((separated && !mustPivot) || slot < 0 || best <= plane + noise / 16 || !enter(slot)) {
        lead = separated ? score - best : 0;
        return mustPivot ? Verdict.UNSURE : head(residual, Math.max(plane, best));
      }
      mustPivot = false;
    }
    return Verdict.UNSURE;
  }

  private boolean enter(int slot) {
    reference.read(slot, column);
    column[dimension] = lift;
    return active.enter(slot, column);
  }

  private boolean enterRay(double[] residual, double length) {
    double[][] rays = candidates.rays();
    for (int ray = 0; ray < rays.length; ray++) {
      int id = reference.capacity() + ray;
      if (Dense.dot(rays[ray], 0, residual, 0, dimension) > ROUNDING * length
          && active.enter(id, rays[ray])) {
        return true;
      }
    }
    return false;
  }

  /** Checks the weights against the coordinates, with every rounding counted against them. */
  private boolean provesInside() {
    Frame frame = candidates.frame();
    double[] residual = active.trueResidual();
    double miss =
        Dense.norm(residual, dimension) + Math.abs(residual[dimension]) / lift * 2 * heading.norm;
    miss += 2 * ROUNDING * heading.norm + 1.5 * frame.blur();
    for (int i = 0; i < active.size(); i++) {
      int slot = active.id(i);
      miss +=
          active.weight(i)
              * (slot < reference.capacity()
                  ? ROUNDING * candidates.norm(reference.position(slot))
                  : frame.error());
    }
    return miss < inflation * frame.inradius() && Math.abs(residual[dimension]) < ROUNDING * lift;
  }

  /** Adds rivals to the reference set. */
  void grow(TopScores rivals) {
    if (firstOrder
        && gradient.size() + rivals.size()
            > Math.min(ProjectedGradient.CAPACITY, reference.capacity())) {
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
    ownSuccess += triedOwn ? ((afterVertex && rounds == 0 ? 1 : 0) - ownSuccess) / 32 : 0.001;
  }

  /** Whether the point is next to a face of the reference set's hull, and does not lead it. */
  boolean isOnFace() {
    return faceReported && heading.score <= heading.plane + pricingNoise();
  }

  private double pricingNoise() {
    return ROUNDING * (dimension + 2) * (heading.norm + 1);
  }

  Heading heading() {
    return heading;
  }

  /**
   * Lists the support: positions, the heaviest first, and {@code ~i} for ray i. Returns how many.
   */
  int support(int[] members) {
    int heaviest = 0;
    double most = 0;
    for (int i = 0; i < active.size(); i++) {
      int ray = active.id(i) - reference.capacity();
      members[i] = ray < 0 ? reference.position(active.id(i)) : ~ray;
      if (ray < 0 && active.weight(i) > most) {
        most = active.weight(i);
        heaviest = i;
      }
    }
    int first = members[heaviest];
    members[heaviest] = members[0];
    members[0] = first;
    return most > 0 ? active.size() : 0;
  }

  void count(Work work) {
    work.gradientSteps.add(gradient.steps());
    work.pivots.add(active.pivots());
  }
}

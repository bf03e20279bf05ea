package dev.hyperhull.numeric.solver;

import static dev.hyperhull.tuning.SolverTuning.CURVATURE_DECAY;
import static dev.hyperhull.tuning.SolverTuning.CURVATURE_MARGIN;
import static dev.hyperhull.tuning.SolverTuning.FIRST_CURVATURE;
import static dev.hyperhull.tuning.SolverTuning.MOMENTUM_DELAY;

import dev.hyperhull.numeric.kernel.GradientLanes;
import dev.hyperhull.numeric.kernel.GramBatch;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import java.util.Arrays;

/**
 * Accelerated projected gradient (FISTA) for 64 points at once, against one reference set, in
 * float32. Each point has a <i>lane</i> of a tile, so a step is two Gram products: the references
 * with the residuals, and the weights with the references. A lane may have a few {@link
 * OwnReferences} too.
 *
 * <p>For a point p it finds weights λ ≥ 0 that shorten the residual p + Σ λₖ(σp - aₖ), where σ is
 * just under 1. If p is well inside the hull of the references aₖ and the origin, the residual goes
 * to zero, and the weights over 1 + σΣλ blend to p. If p is outside, the residual becomes the
 * direction nearest to p's own in which no reference scores more than σ times as much. That is the
 * direction in which other points are least likely to beat it.
 *
 * <p>Only about a tenth of the weights are positive, and among those the problem curves far less
 * than among all. So each lane sizes its steps by the curvature that its last ones met.
 *
 * <p>A lane can take a new point while the others go on. Its results are rough, and prove nothing
 * until they are checked. For use by one thread.
 */
public final class BatchGradient {
  public static final int LANES = Kernel.TILE;

  /** The most references that a lane has of its own. */
  public static final int OWN_ROOM = Kernel.TILE;

  private final GradientReferences references;
  private final Kernel kernel;
  private final int dimension;
  private final GramBatch byPoint;
  private final GramBatch byAxis;
  private final GradientLanes lanes;

  /** Of length 1. */
  private final float[][] rays;

  /** By axis and lane. The residuals "ahead" are where the momentum carries. */
  private final float[][] points;

  private final float[][] residuals;
  private final float[][] residualsAhead;
  private final float[][] blends;

  /** The residuals that the last step scored, as a tile. */
  private final float[] scored;

  /** By lane. */
  private final OwnReferences[] own = new OwnReferences[LANES];

  private final float[] shares = new float[LANES];
  private final float[] multiples = new float[LANES];
  private final float[] alongRay = new float[LANES];
  private final float[] changes = new float[LANES];
  private final float[] misses = new float[LANES];
  private final int[] ages = new int[LANES];

  private final float[] vector;
  private final int[] members;
  private final float[] weights;

  /** Takes the rays along which the hull extends. */
  public BatchGradient(GradientReferences references, double[][] rays, Kernel kernel) {
    this.references = references;
    this.kernel = kernel;
    dimension = references.dimension;
    this.rays = new float[rays.length][dimension];
    for (int ray = 0; ray < rays.length; ray++) {
      double length = Vectors.norm(rays[ray], dimension);
      for (int j = 0; j < dimension; j++) {
        this.rays[ray][j] = (float) (rays[ray][j] / length);
      }
    }
    byPoint = everyDirection(references.byPoint);
    byAxis = everyDirection(references.byAxis);
    lanes = new GradientLanes(references.squares);
    points = new float[dimension][LANES];
    residuals = new float[dimension][LANES];
    residualsAhead = new float[dimension][LANES];
    blends = new float[dimension][LANES];
    scored = new float[dimension * LANES];
    Arrays.setAll(own, _ -> new OwnReferences());
    vector = new float[dimension];
    members = new int[references.size() + OWN_ROOM];
    weights = new float[members.length];
  }

  private static GramBatch everyDirection(float[][] directions) {
    GramBatch batch = GramBatch.resumable(directions);
    Arrays.setAll(batch.chosen, entry -> entry);
    return batch;
  }

  /**
   * Gives a lane the point at {@code source[at]}.
   *
   * @param share its σ
   * @param start its first weights; the members that are not shared become its own references
   */
  public void aim(int lane, float[] source, int at, float share, SparseWeights start) {
    for (int cell = lane; cell < lanes.weights.length; cell += LANES) {
      lanes.weights[cell] = 0;
      lanes.ahead[cell] = 0;
    }
    own[lane].size = 0;
    float mass = 0;
    for (int i = 0; i < start.size(); i++) {
      mass += start.weights()[i];
      weigh(lane, start.members()[i], start.weights()[i]);
    }
    own[lane].blend(vector);
    for (int i = 0; i < start.size(); i++) {
      if (start.members()[i] < references.size()) {
        Vectors.addScaled(references.byPoint[start.members()[i]], start.weights()[i], vector);
      }
    }
    for (int j = 0; j < dimension; j++) {
      points[j][lane] = source[at + j];
      residuals[j][lane] = (1 + share * mass) * source[at + j] - vector[j];
      residualsAhead[j][lane] = residuals[j][lane];
    }
    shares[lane] = share;
    lanes.dampings[lane] = 1 / Math.max(1, FIRST_CURVATURE * references.curvature);
    ages[lane] = 0;
  }

  private void weigh(int lane, int member, float weight) {
    if (member < references.size()) {
      lanes.weights[member * LANES + lane] = weight;
      lanes.ahead[member * LANES + lane] = weight;
    } else {
      own[lane].add(member, weight, references);
    }
  }

  /** Stops the work that a lane does apart from the others. */
  public void rest(int lane) {
    own[lane].size = 0;
    lanes.dampings[lane] = 0;
  }

  /** Takes one step in every lane. */
  public void step() {
    prepareLanes();
    multiply(scored, dimension, byPoint);
    kernel.descend(byPoint, lanes);
    multiply(lanes.weights, references.size(), byAxis);
    for (int j = 0; j < dimension; j++) {
      byAxis.copyScores(j, blends[j], 0);
    }
    for (int lane = 0; lane < LANES; lane++) {
      if (own[lane].size > 0) {
        stepApart(lane);
      }
      multiples[lane] = 1 + shares[lane] * lanes.masses[lane];
    }
    for (float[] ray : rays) {
      follow(ray);
    }
    Arrays.fill(changes, 0);
    Arrays.fill(misses, 0);
    for (int j = 0; j < dimension; j++) {
      moveResiduals(points[j], blends[j], residuals[j], residualsAhead[j]);
    }
    for (int lane = 0; lane < LANES; lane++) {
      resize(lane);
    }
  }

  /** Moves each lane's blend along a ray for as long as that brings it nearer. */
  private void follow(float[] ray) {
    Arrays.fill(alongRay, 0);
    for (int j = 0; j < dimension; j++) {
      float[] point = points[j];
      float[] blend = blends[j];
      for (int lane = 0; lane < LANES; lane++) {
        alongRay[lane] += ray[j] * (multiples[lane] * point[lane] - blend[lane]);
      }
    }
    for (int lane = 0; lane < LANES; lane++) {
      alongRay[lane] = Math.max(0, alongRay[lane]);
    }
    for (int j = 0; j < dimension; j++) {
      Vectors.addScaled(alongRay, ray[j], blends[j]);
    }
  }

  private void prepareLanes() {
    float[] levels = lanes.levels;
    Arrays.fill(levels, 0);
    for (int j = 0; j < dimension; j++) {
      System.arraycopy(residualsAhead[j], 0, scored, j * LANES, LANES);
      addProducts(points[j], residualsAhead[j], levels);
    }
    for (int lane = 0; lane < LANES; lane++) {
      levels[lane] *= shares[lane];
      lanes.momenta[lane] = ages[lane] / (ages[lane] + MOMENTUM_DELAY);
      ages[lane]++;
    }
  }

  private static void addProducts(float[] first, float[] second, float[] sums) {
    for (int lane = 0; lane < sums.length; lane++) {
      sums[lane] += first[lane] * second[lane];
    }
  }

  private void multiply(float[] tile, int columns, GramBatch batch) {
    int span = Math.ceilDiv(columns, Math.max(1, columns / GramBatch.SPAN));
    for (int from = 0; from < columns; from += span) {
      kernel.gram(tile, from, Math.min(columns, from + span), batch, batch.chosen.length, 0);
    }
  }

  private void stepApart(int lane) {
    direction(lane, vector);
    own[lane].descend(vector, kernel, lanes, lane);
    own[lane].blend(vector);
    for (int j = 0; j < dimension; j++) {
      blends[j][lane] += vector[j];
    }
  }

  private void moveResiduals(float[] point, float[] blend, float[] residual, float[] ahead) {
    float[] momenta = lanes.momenta;
    for (int lane = 0; lane < residual.length; lane++) {
      float next = multiples[lane] * point[lane] - blend[lane];
      float change = next - ahead[lane];
      changes[lane] += change * change;
      misses[lane] += next * next;
      ahead[lane] = next + momenta[lane] * (next - residual[lane]);
      residual[lane] = next;
    }
  }

  /** The curvature along a step is the squared change of the residual over that of the weights. */
  private void resize(int lane) {
    if (lanes.moves[lane] > 0 && lanes.dampings[lane] > 0) {
      float fitting = lanes.moves[lane] / (CURVATURE_MARGIN * changes[lane]);
      lanes.dampings[lane] = Math.min(Math.min(1, fitting), lanes.dampings[lane] / CURVATURE_DECAY);
    }
  }

  /** The steps that a lane has taken since it was aimed. */
  public int age(int lane) {
    return ages[lane];
  }

  /** A lane's positive weights, with the shared references first. */
  public SparseWeights blend(int lane) {
    int count = 0;
    for (int k = 0; k < references.size(); k++) {
      count = list(count, k, lanes.weights[k * LANES + lane]);
    }
    for (int k = 0; k < own[lane].size; k++) {
      count = list(count, own[lane].members[k], own[lane].weights[k]);
    }
    return new SparseWeights(Arrays.copyOf(members, count), Arrays.copyOf(weights, count));
  }

  private int list(int count, int member, float weight) {
    members[count] = member;
    weights[count] = weight;
    return count + (-Float.floatToRawIntBits(weight) >>> 31);
  }

  /** The sum of a lane's weights. */
  public float mass(int lane) {
    return lanes.masses[lane];
  }

  /** The multiple of its point that a lane's weighted references come near to. */
  public double multiple(int lane) {
    return multiples[lane];
  }

  /** The length of a lane's residual. */
  public double miss(int lane) {
    return Math.sqrt(misses[lane]);
  }

  /**
   * Whether a lane's point beat all its references along the residual that the last step scored.
   */
  public boolean leads(int lane) {
    return lanes.levels[lane] > shares[lane] * lanes.highest[lane];
  }

  /** Writes that residual. */
  public void direction(int lane, float[] out) {
    for (int j = 0; j < dimension; j++) {
      out[j] = scored[j * LANES + lane];
    }
  }
}

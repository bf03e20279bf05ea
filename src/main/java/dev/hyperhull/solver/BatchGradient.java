package dev.hyperhull.solver;

import static dev.hyperhull.tuning.SolverTuning.OWN_SHARE;

import dev.hyperhull.kernel.GradientLanes;
import dev.hyperhull.kernel.GramBatch;
import dev.hyperhull.kernel.Kernel;
import java.util.Arrays;

/**
 * Accelerated projected gradient (FISTA) for 64 points at once, against one reference set, in
 * float32. Each point has a <i>lane</i> of a tile, so a step is two Gram products: the references
 * with the residuals, and the weights with the references.
 *
 * <p>For a point p it finds weights λ ≥ 0 that shorten the residual p + Σ λₖ(σp - aₖ), where σ is
 * just under 1. If p is well inside the hull of the references aₖ and the origin, the residual goes
 * to zero, and the weights over 1 + σΣλ blend to p. If p is outside, the residual becomes the
 * direction nearest to p's own in which no reference scores more than σ times as much. That is the
 * direction in which other points are least likely to beat it.
 *
 * <p>A lane can take a new point while the others go on. Its results are rough, and prove nothing
 * until they are checked. For use by one thread.
 */
public final class BatchGradient {
  public static final int LANES = Kernel.TILE;

  private final GradientReferences references;
  private final Kernel kernel;
  private final int dimension;
  private final GramBatch byPoint;
  private final GramBatch byAxis;

  /** Tiles with a column for each axis. Names with "ahead" are where the momentum carries. */
  private final float[] points;

  private final float[] residuals;
  private final float[] residualsAhead;
  private final float[] scored;

  private final GradientLanes lanes;

  /** By lane. */
  private final float[] squaredNorms = new float[LANES];

  private final float[] row = new float[LANES];
  private final int[] ages = new int[LANES];

  public BatchGradient(GradientReferences references, Kernel kernel) {
    this.references = references;
    this.kernel = kernel;
    dimension = references.dimension;
    byPoint = everyDirection(references.byPoint);
    byAxis = everyDirection(references.byAxis);
    points = new float[dimension * LANES];
    residuals = new float[points.length];
    residualsAhead = new float[points.length];
    scored = new float[points.length];
    lanes = new GradientLanes(references.steps);
  }

  private static GramBatch everyDirection(float[][] directions) {
    GramBatch batch = GramBatch.resumable(directions);
    Arrays.setAll(batch.chosen, entry -> entry);
    return batch;
  }

  /** Gives a lane the point at {@code source[at]}, with no weights yet. */
  public void aim(int lane, float[] source, int at) {
    squaredNorms[lane] = 0;
    for (int j = 0; j < dimension; j++) {
      points[j * LANES + lane] = source[at + j];
      residuals[j * LANES + lane] = source[at + j];
      residualsAhead[j * LANES + lane] = source[at + j];
      squaredNorms[lane] += source[at + j] * source[at + j];
    }
    for (int cell = lane; cell < lanes.weights.length; cell += LANES) {
      lanes.weights[cell] = 0;
      lanes.ahead[cell] = 0;
    }
    lanes.activeSteps[lane] = 0;
    ages[lane] = 0;
  }

  /** Takes one step in every lane. */
  public void step() {
    prepareLanes();
    multiply(scored, dimension, byPoint);
    kernel.descend(byPoint, lanes);
    multiply(lanes.weights, references.size(), byAxis);
    for (int j = 0; j < dimension; j++) {
      byAxis.copyScores(j, row, 0);
      for (int lane = 0, at = j * LANES; lane < LANES; lane++, at++) {
        float next = (1 + OWN_SHARE * lanes.masses[lane]) * points[at] - row[lane];
        residualsAhead[at] = next + lanes.momenta[lane] * (next - residuals[at]);
        residuals[at] = next;
      }
    }
  }

  /**
   * All of a lane's columns share the term σp, which adds to the curvature with each weight that is
   * positive. Its steps are damped by that much.
   */
  private void prepareLanes() {
    System.arraycopy(residualsAhead, 0, scored, 0, scored.length);
    Arrays.fill(lanes.levels, 0);
    for (int at = 0; at < scored.length; at++) {
      lanes.levels[at % LANES] += OWN_SHARE * points[at] * scored[at];
    }
    for (int lane = 0; lane < LANES; lane++) {
      lanes.dampings[lane] = 1 / (1 + squaredNorms[lane] * lanes.activeSteps[lane]);
      lanes.momenta[lane] = ages[lane] / (ages[lane] + 3f);
      ages[lane]++;
    }
  }

  private void multiply(float[] tile, int columns, GramBatch batch) {
    int span = Math.ceilDiv(columns, Math.max(1, columns / GramBatch.SPAN));
    for (int from = 0; from < columns; from += span) {
      kernel.gram(tile, from, Math.min(columns, from + span), batch, batch.chosen.length, 0);
    }
  }

  /** The steps that a lane has taken for its point. */
  public int age(int lane) {
    return ages[lane];
  }

  /** A reference's weight, which is not negative. */
  public float weight(int lane, int reference) {
    return lanes.weights[reference * LANES + lane];
  }

  /** Lists the references whose weights are positive, and returns how many there are. */
  public int support(int lane, int[] out) {
    int count = 0;
    for (int k = 0; k < references.size(); k++) {
      out[count] = k;
      count += -Float.floatToRawIntBits(weight(lane, k)) >>> 31;
    }
    return count;
  }

  /** The sum of a lane's weights. */
  public float mass(int lane) {
    return lanes.masses[lane];
  }

  /** The multiple of its point that a lane's weighted references come near to. */
  public double multiple(int lane) {
    return 1 + OWN_SHARE * lanes.masses[lane];
  }

  /** The length of a lane's residual. */
  public double miss(int lane) {
    double squares = 0;
    for (int at = lane; at < residuals.length; at += LANES) {
      squares += residuals[at] * residuals[at];
    }
    return Math.sqrt(squares);
  }

  /** Writes the residual that the last step scored, and returns the highest of those scores. */
  public float direction(int lane, float[] out) {
    for (int j = 0; j < dimension; j++) {
      out[j] = scored[j * LANES + lane];
    }
    return lanes.highest[lane];
  }
}

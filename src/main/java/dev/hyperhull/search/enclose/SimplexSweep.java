package dev.hyperhull.search.enclose;

import static dev.hyperhull.tuning.EncloseTuning.SWEPT_TILES;

import dev.hyperhull.numeric.bounds.EnclosureBounds;
import dev.hyperhull.numeric.bounds.ScanBounds;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.solver.DualBasisActiveSet;
import dev.hyperhull.search.index.TileTree;

/**
 * Proves whole tiles of points inside, by the simplex that has just enclosed a neighbour.
 *
 * <p>A target's weight on a corner is its product with that corner's dual vector, so one score of a
 * tile shows where that weight is positive. Where all are, they blend to the target but for the
 * solver's {@link DualBasisActiveSet#inverseError}. That stands in for the residual in a {@link
 * BlendProof}, and the greatest norms of the tile and of the corners for the others.
 */
final class SimplexSweep {
  private final Candidates candidates;
  private final TileTree tree;
  private final Verdict[] verdicts;
  private final Kernel kernel;
  private final int dimension;
  private final float[] scores = new float[Kernel.TILE];

  /** By corner, its dual vector as a unit, and the score along it at which the weight is zero. */
  private final float[][] directions;

  private final double[] levels;

  /** The corners that those are ready for; most sweeps end after a few. */
  private int ready;

  private double inverseError;

  /** The points that it has proved inside. */
  int swept;

  /** A sweep for one thread, which writes to {@code verdicts} by position. */
  SimplexSweep(Candidates candidates, Verdict[] verdicts, Kernel kernel) {
    this.candidates = candidates;
    this.verdicts = verdicts;
    this.kernel = kernel;
    tree = candidates.tree();
    dimension = candidates.dimension();
    directions = new float[dimension + 1][dimension];
    levels = new double[dimension + 1];
  }

  /** Tries the points that come next, which are those before the one that a projection enclosed. */
  void follow(ReferenceProjection projection) {
    int position = projection.heading().position;
    int home = position >>> TileTree.SHIFT;
    double corners = projection.support().greatestCorner();
    ready = 0;
    inverseError = Double.NaN;

    for (int leaf = home; leaf > Math.max(-1, home - SWEPT_TILES); leaf--) {
      long open = candidates.live().lanesOf(leaf) & (leaf == home ? (1L << position) - 1 : -1);
      long inside = open == 0 ? 0 : inside(projection, corners, leaf, open);
      if (open != 0 && inside == 0) {
        return;
      }
      for (; inside != 0; inside &= inside - 1) {
        int at = leaf * Kernel.TILE + Long.numberOfTrailingZeros(inside);
        verdicts[at] = Verdict.INSIDE;
        swept++;
        candidates.live().remove(at);
      }
    }
  }

  private long inside(ReferenceProjection projection, double corners, int leaf, long lanes) {
    double norm = tree.leafNorm(leaf);
    double inradius = candidates.frame().inradius();
    double inflation =
        EnclosureBounds.inflation(
            Math.max(norm, corners / 4), dimension, projection.fullDepth, inradius);
    long held = inflation > 0 ? lanes : 0;
    for (int corner = 0; corner <= dimension && held != 0; corner++) {
      if (corner == ready) {
        prepare(projection.active, projection.lift);
      }
      double level = levels[corner] / (1 + inflation);
      double floor = level + Math.abs(level) * ScanBounds.floorError() + tree.scoreError() * norm;
      held &= kernel.above(tree.leaf(leaf), dimension, directions[corner], (float) floor, scores);
    }
    if (held == 0) {
      return 0;
    }
    inverseError = Double.isNaN(inverseError) ? projection.active.inverseError() : inverseError;
    double length = inverseError * ((1 + inflation) * norm + projection.lift);
    double mass = 1 + length / projection.lift;
    double errors = mass * EnclosureBounds.memberError(dimension, corners);
    BlendProof proof = BlendProof.of(mass, length, norm, errors, dimension + 1);
    return proof.showsInside(1 + inflation, projection.fullDepth, inradius) ? held : 0;
  }

  private void prepare(DualBasisActiveSet active, double lift) {
    double squares = 0;
    for (int j = 0; j < dimension; j++) {
      squares += active.dual(ready, j) * active.dual(ready, j);
    }
    double inverse = 1 / Math.sqrt(squares);
    for (int j = 0; j < dimension; j++) {
      directions[ready][j] = (float) (active.dual(ready, j) * inverse);
    }
    levels[ready] = -active.dual(ready, dimension) * inverse * lift;
    ready++;
  }
}

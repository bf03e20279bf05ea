package dev.hyperhull.search.enclose;

import dev.hyperhull.numeric.bounds.EnclosureBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.numeric.solver.SparseWeights;

/**
 * Upper bounds on the sum of some weights on candidates, and on how far their blend is from a
 * point, in float64.
 *
 * <p>A rough blend is enough for a proof. Let the hull hold a ball of radius ρ about the origin,
 * and let weights of sum μ miss y by e. If μ + e/ρ ≤ 1, then y is a blend of the candidates and a
 * point of that ball. The errors that count toward e are those of {@link EnclosureBounds}.
 */
record BlendProof(double mass, double miss) {
  /** Checks weights, each divided by {@code multiple}, against the point at {@code source[at]}. */
  static BlendProof of(
      Candidates candidates, SparseWeights blend, double multiple, float[] source, int at) {
    int dimension = candidates.dimension();
    double[] residual = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      residual[j] = source[at + j];
    }
    float[] points = candidates.points();
    double mass = 0;
    double error = EnclosureBounds.targetError(Vectors.norm(residual, dimension));
    for (int i = 0; i < blend.size(); i++) {
      int member = blend.members()[i];
      double weight = blend.weights()[i] / multiple;
      mass += weight;
      error += weight * EnclosureBounds.memberError(blend.size(), candidates.norm(member));
      for (int j = 0, from = member * dimension; j < dimension; j++) {
        residual[j] -= weight * points[from + j];
      }
    }
    double spare = 1 + EnclosureBounds.sumError(blend.size() + dimension);
    return new BlendProof(mass * spare, (Vectors.norm(residual, dimension) + error) * spare);
  }

  /**
   * Whether the point has room of this depth around it, in a hull that holds a ball of this radius.
   */
  boolean showsInside(double depth, double inradius) {
    return mass + (miss + depth) / inradius < 1;
  }
}

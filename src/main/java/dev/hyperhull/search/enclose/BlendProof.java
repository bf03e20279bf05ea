package dev.hyperhull.search.enclose;

import static dev.hyperhull.tuning.EncloseTuning.RAY_SWEEPS;

import dev.hyperhull.numeric.bounds.EnclosureBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.numeric.solver.SparseWeights;

/**
 * The proof that a point is inside: upper bounds on the sum of some weights on candidates, and on
 * how far their blend is from a multiple of the point.
 *
 * <p>A rough blend is enough. Let the hull hold a ball of radius ρ about the origin, and let
 * weights of sum μ miss k times y by e. If μ + e/ρ ≤ k, then y is a blend of the candidates and a
 * point of that ball. The errors that count toward e are those of {@link EnclosureBounds}.
 */
record BlendProof(double mass, double miss) {
  /**
   * Counts the rounding of a solver's figures against them.
   *
   * @param residual the length of the residual, from the coordinates
   * @param norm that of the point
   * @param errors the members' and the rays' errors, each times its weight
   */
  static BlendProof of(double mass, double residual, double norm, double errors, int terms) {
    double spare = 1 + EnclosureBounds.sumError(terms);
    return new BlendProof(
        mass * spare, (residual + EnclosureBounds.targetError(norm) + errors) * spare);
  }

  /**
   * Checks weights, each divided by {@code multiple}, against the point at {@code source[at]}. The
   * rays take what they can of the residual.
   */
  static BlendProof of(
      Candidates candidates, SparseWeights blend, double multiple, float[] source, int at) {
    int dimension = candidates.dimension();
    double[] residual = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      residual[j] = source[at + j];
    }
    float[] points = candidates.points();
    double norm = Vectors.norm(residual, dimension);
    double mass = 0;
    double errors = 0;
    for (int i = 0; i < blend.size(); i++) {
      int member = blend.members()[i];
      double weight = blend.weights()[i] / multiple;
      mass += weight;
      errors += weight * EnclosureBounds.memberError(blend.size(), candidates.norm(member));
      for (int j = 0, from = member * dimension; j < dimension; j++) {
        residual[j] -= weight * points[from + j];
      }
    }
    for (int sweep = 0; sweep < RAY_SWEEPS; sweep++) {
      for (double[] ray : candidates.rays()) {
        double weight =
            Vectors.dot(ray, 0, residual, 0, dimension) / Vectors.dot(ray, 0, ray, 0, dimension);
        if (weight > 0) {
          Vectors.addScaled(ray, -weight, residual, dimension);
          errors += weight * EnclosureBounds.rayError(dimension, candidates.frame().error());
        }
      }
    }
    return of(mass, Vectors.norm(residual, dimension), norm, errors, blend.size() + dimension);
  }

  /**
   * Whether the point has room of this depth around it, in a hull that holds a ball of this radius.
   *
   * @param multiple k, from 1 to 1.25
   */
  boolean showsInside(double multiple, double depth, double inradius) {
    return mass + (miss + depth) / inradius < multiple;
  }
}

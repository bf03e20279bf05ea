package dev.hyperhull.solver;

import static dev.hyperhull.tuning.SolverTuning.POWER_STEPS;

import dev.hyperhull.kernel.Vectors;
import java.util.Arrays;

/** The reference set that all of a search's {@link BatchGradient}s share. It is not changed. */
public final class GradientReferences {
  final int dimension;

  /** The same matrix by rows and by columns. */
  final float[][] byPoint;

  final float[][] byAxis;

  /** For each point, the length of a gradient step on its weight. */
  final float[] steps;

  /** Takes the first {@code count} of some row-major points. */
  public GradientReferences(float[] points, int count, int dimension) {
    this.dimension = dimension;
    byPoint = new float[count][];
    byAxis = new float[dimension][count];
    steps = new float[count];
    for (int k = 0; k < count; k++) {
      byPoint[k] = Arrays.copyOfRange(points, k * dimension, (k + 1) * dimension);
      steps[k] = 1 / Math.max(Vectors.dot(byPoint[k], byPoint[k], 0), 1e-10f);
      for (int j = 0; j < dimension; j++) {
        byAxis[j][k] = byPoint[k][j];
      }
    }
    float curvature = curvature();
    for (int k = 0; k < count; k++) {
      steps[k] /= curvature;
    }
  }

  /** About the greatest eigenvalue of the Gram matrix of the points' unit vectors. */
  private float curvature() {
    float[] vector = byPoint[0].clone();
    float length = 1;
    for (int step = 0; step < POWER_STEPS; step++) {
      float[] next = new float[dimension];
      float inverse = (float) (1 / Math.sqrt(Vectors.dot(vector, vector, 0)));
      for (int k = 0; k < byPoint.length; k++) {
        float along = Vectors.dot(vector, byPoint[k], 0) * steps[k] * inverse;
        for (int j = 0; j < dimension; j++) {
          next[j] += along * byPoint[k][j];
        }
      }
      vector = next;
      length = (float) Math.sqrt(Vectors.dot(vector, vector, 0));
    }
    return length;
  }

  public int size() {
    return byPoint.length;
  }

  /** The greatest coordinate along an axis, or against it. */
  public double extent(int axis, int sign) {
    double extent = 0;
    for (float value : byAxis[axis]) {
      extent = Math.max(extent, sign * value);
    }
    return extent;
  }
}

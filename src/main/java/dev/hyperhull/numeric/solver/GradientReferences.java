package dev.hyperhull.numeric.solver;

import static dev.hyperhull.tuning.SolverTuning.POWER_STEPS;

import dev.hyperhull.numeric.kernel.Vectors;
import java.util.Arrays;

/** The reference set that all of a search's {@link BatchGradient}s share. It is not changed. */
public final class GradientReferences {
  final int dimension;

  /** All points, row-major. The references come first, and a lane may add others as its own. */
  final float[] points;

  /** The same matrix by rows and by columns. */
  final float[][] byPoint;

  final float[][] byAxis;

  /** For each reference, its squared length. */
  final float[] squares;

  /** About the greatest eigenvalue of the Gram matrix of the references' unit vectors. */
  final float curvature;

  /** Takes the first {@code count} of some row-major points. */
  public GradientReferences(float[] points, int count, int dimension) {
    this.dimension = dimension;
    this.points = points;
    byPoint = new float[count][];
    byAxis = new float[dimension][count];
    squares = new float[count];
    for (int k = 0; k < count; k++) {
      byPoint[k] = Arrays.copyOfRange(points, k * dimension, (k + 1) * dimension);
      squares[k] = square(byPoint[k]);
      for (int j = 0; j < dimension; j++) {
        byAxis[j][k] = byPoint[k][j];
      }
    }
    curvature = powerMethod();
  }

  /** A squared length that is safe to divide by. */
  static float square(float[] point) {
    return Math.max(Vectors.dot(point, point, 0), 1e-10f);
  }

  private float powerMethod() {
    float[] vector = byPoint[0].clone();
    float length = 1;
    for (int step = 0; step < POWER_STEPS; step++) {
      float[] next = new float[dimension];
      float inverse = (float) (1 / Math.sqrt(square(vector)));
      for (int k = 0; k < byPoint.length; k++) {
        Vectors.addScaled(
            byPoint[k], Vectors.dot(vector, byPoint[k], 0) / squares[k] * inverse, next);
      }
      vector = next;
      length = (float) Math.sqrt(square(vector));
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

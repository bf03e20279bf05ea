package dev.hyperhull.search.whiten;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.FrameBounds;

/** Bounds on the values of a <i>form</i>, which is a linear function of centred coordinates. */
final class FormSizes {
  private FormSizes() {}

  /** The greatest value of a form on the tolerance ball. */
  static double reach(double[] form, Scale scale) {
    double[] weights = scale.weights();
    double sum = 0;
    for (int axis = 0; axis < form.length; axis++) {
      double part = form[axis] / weights[axis];
      sum += part * part;
    }
    return Math.sqrt(sum);
  }

  /** A bound on the rounding of a form's value. */
  static double error(double[] form, Scale scale) {
    int terms = 0;
    for (double entry : form) {
      terms += entry == 0 ? 0 : 1;
    }
    return FrameBounds.formError(terms, magnitude(form, scale));
  }

  /**
   * A point is within one range of the centre, or two along a ray, since the sample has rays too.
   */
  static double magnitude(double[] form, Scale scale) {
    double sum = 0;
    for (int axis = 0; axis < form.length; axis++) {
      sum += Math.abs(form[axis]) * scale.range(axis) * (scale.worse(axis) == 0 ? 1 : 2);
    }
    return sum;
  }
}

package dev.hyperhull.search.distance;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.bounds.DistanceBounds;
import dev.hyperhull.numeric.bounds.Rounding;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.numeric.solver.QrActiveSet;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.search.index.RowTable;
import java.util.Arrays;

/**
 * The point nearest to an origin in the hull of a small reference set and the scale's rays, in
 * float64. Members are held relative to the origin, so rounding is relative to their distance from
 * it.
 */
final class NearestPoint {
  private static final int NONE = -1;

  private final Scale scale;
  private final Kernel kernel;
  private final int dimension;
  private final int[] rayAxes;
  private final int stride;
  private final QrActiveSet active;
  private final double[] byMember;
  private final double[] byAxis;
  private final double[] lengths;
  private final int[] ids;
  private final boolean[] excluded;
  private final double[] scores;
  private final double[] column;
  private final BlendDistance bound;
  private double[] origin = new double[0];
  private double[] metric = new double[0];
  private double lift;
  private int used;
  private int cursor;

  /**
   * Makes room for {@code capacity} members; a new one then replaces the oldest outside the
   * support.
   */
  NearestPoint(Scale scale, int capacity, Kernel kernel) {
    this.scale = scale;
    this.kernel = kernel;
    dimension = scale.dimension();
    rayAxes = scale.rayAxes();
    stride = Kernel.pad(capacity);
    active = new QrActiveSet(dimension + 1, kernel);
    byMember = new double[HeapPoints.cellCount(stride, dimension)];
    byAxis = new double[byMember.length];
    lengths = new double[stride];
    ids = new int[stride];
    excluded = new boolean[stride + rayAxes.length];
    scores = new double[stride];
    column = new double[dimension + 1];
    bound = new BlendDistance(scale);
  }

  /** Empties the set. Distances are those of the coordinates times {@code newMetric}. */
  void aim(double[] newOrigin, double[] newMetric) {
    origin = newOrigin;
    metric = newMetric;
    used = 0;
    cursor = 0;
    lift = 0;
    active.restart(column);
  }

  boolean isEmpty() {
    return used == 0;
  }

  /** Adds the point at {@code points[at]}, unless it is a member. */
  void offer(int id, double[] points, int at) {
    for (int slot = 0; slot < used; slot++) {
      if (ids[slot] == id) {
        return;
      }
    }
    add(id, points, at);
  }

  /** Adds the point at {@code points[at]}, which is no member. */
  void add(int id, double[] points, int at) {
    int slot = used < stride ? used++ : evict();
    ids[slot] = id;
    double squares = 0;
    for (int j = 0; j < dimension; j++) {
      double offset = (points[at + j] - origin[j]) * metric[j];
      byMember[slot * dimension + j] = offset;
      byAxis[j * stride + slot] = offset;
      squares += offset * offset;
    }
    lengths[slot] = Math.sqrt(squares);
  }

  private int evict() {
    do {
      cursor = (cursor + 1) % stride;
    } while (active.slotOf(cursor) >= 0);
    return cursor;
  }

  /** Pivots until the distance is at most {@code enough} or no member helps; false if none did. */
  boolean solve(double enough) {
    long before = active.pivots();
    if (active.size() == 0) {
      start();
    }
    excludeSupport();
    for (int left = 64 + 16 * (dimension + used); left > 0 && distance() > enough; left--) {
      int entering = price();
      if (entering == NONE) {
        break;
      }
      if (enter(entering)) {
        excludeSupport();
      } else {
        excluded[entering] = true;
      }
    }
    return active.pivots() > before;
  }

  /**
   * Lifts by the nearest member's distance, which keeps near members as well resolved as far ones.
   */
  private void start() {
    int nearest = 0;
    for (int slot = 1; slot < used; slot++) {
      nearest = lengths[slot] < lengths[nearest] ? slot : nearest;
    }
    lift = lengths[nearest] > 0x1p-200 ? lengths[nearest] : 1;
    Arrays.fill(column, 0);
    column[dimension] = lift;
    active.restart(column);
    enter(nearest);
  }

  private void excludeSupport() {
    Arrays.fill(excluded, false);
    for (int i = 0; i < active.size(); i++) {
      excluded[active.id(i)] = true;
    }
  }

  private int price() {
    double[] residual = active.residual();
    double length = Vectors.norm(residual, dimension);
    double noise = 4 * Rounding.FLOAT64 * length;
    for (int ray = 0; ray < rayAxes.length; ray++) {
      if (!excluded[stride + ray] && residual[rayAxes[ray]] * scale.worse(rayAxes[ray]) > noise) {
        return stride + ray;
      }
    }
    Arrays.fill(scores, length * length / mass());
    kernel.combine(byAxis, stride, dimension, residual, scores, used);
    int best = NONE;
    double gain = 0;
    for (int slot = 0; slot < used; slot++) {
      if (scores[slot] > gain && !excluded[slot] && scores[slot] > noise * lengths[slot]) {
        gain = scores[slot];
        best = slot;
      }
    }
    return best;
  }

  private boolean enter(int slot) {
    if (slot < stride) {
      System.arraycopy(byMember, slot * dimension, column, 0, dimension);
      column[dimension] = lift;
    } else {
      Arrays.fill(column, 0);
      column[rayAxes[slot - stride]] = lift * scale.worse(rayAxes[slot - stride]);
    }
    return active.enter(slot, column);
  }

  private double mass() {
    double mass = 0;
    for (int i = 0; i < active.size(); i++) {
      mass += active.id(i) < stride ? active.weight(i) : 0;
    }
    return mass;
  }

  /** The solver's own figure for the distance. */
  double distance() {
    return Vectors.norm(active.residual(), dimension) / mass();
  }

  /**
   * A proven bound on the distance to the weighted members, from a compensated sum of coordinates.
   */
  double upperBound() {
    bound.clear();
    for (int i = 0; i < active.size(); i++) {
      int slot = active.id(i);
      if (slot < stride) {
        bound.add(byMember, slot * dimension, lengths[slot], active.weight(i));
      }
    }
    return bound.distance();
  }

  /** The same in tolerance units, whatever the metric. */
  double upperBound(RowTable index, Support support) {
    return bound.of(index, support, origin);
  }

  /** The distance that the rounding of the members' offsets and of their products can hide. */
  double rounding() {
    double spread = 0;
    for (int i = 0; i < active.size(); i++) {
      spread += active.id(i) < stride ? active.weight(i) * lengths[active.id(i)] : 0;
    }
    return BlendDistance.rounding(spread / mass());
  }

  /**
   * Writes the direction from the nearest point to the origin, scaled so that scores of coordinates
   * are distances, and with no part along a ray. False if there is none.
   */
  boolean direction(double[] out) {
    return toUnit(active.residual(), scale, metric, out);
  }

  /** The same for any vector in the units of a metric. It may be its own {@code out}. */
  static boolean toUnit(double[] vector, Scale scale, double[] metric, double[] out) {
    int dimension = scale.dimension();
    for (int j = 0; j < dimension; j++) {
      out[j] = vector[j] * scale.worse(j) > 0 ? 0 : vector[j];
    }
    double length = Vectors.norm(out, dimension);
    for (int j = 0; j < dimension; j++) {
      out[j] = out[j] / length * metric[j];
    }
    return length > DistanceBounds.lengthUnderflow();
  }

  /** Lists the members of the support and their convex weights. */
  void support(Support out) {
    out.clear();
    double mass = mass();
    for (int i = 0; i < active.size(); i++) {
      if (active.id(i) < stride) {
        out.add(ids[active.id(i)], active.weight(i) / mass);
      }
    }
  }

  long pivots() {
    return active.pivots();
  }
}

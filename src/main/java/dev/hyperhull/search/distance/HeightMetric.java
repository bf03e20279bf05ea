package dev.hyperhull.search.distance;

import static dev.hyperhull.tuning.SettleTuning.LEAST_HEIGHT;

import dev.hyperhull.cloud.Scale;
import dev.hyperhull.search.index.Walls;

/**
 * Measures each axis by a point's own height above its wall. In that metric a point near the {@link
 * Walls} is as well rounded as any other, so a few pivots find a direction along which it leads.
 *
 * <p>The metric only proposes directions. Each is scaled to tolerance units and checked by a scan,
 * as any other is, so no verdict depends on it.
 */
final class HeightMetric {
  private final Walls walls;
  private final Scale scale;
  private final double[] weights;

  HeightMetric(Walls walls, Scale scale) {
    this.walls = walls;
    this.scale = scale;
    weights = new double[scale.dimension()];
  }

  /** The weight of each axis for a point. The next call overwrites the array. */
  double[] at(double[] point) {
    for (int j = 0; j < weights.length; j++) {
      weights[j] = 1 / (walls.height(j, point[j]) + LEAST_HEIGHT / scale.weights()[j]);
    }
    return weights;
  }

  /** The first guess for that point: toward every wall that is not behind a ray, by its weight. */
  void towardWalls(double[] direction) {
    for (int j = 0; j < weights.length; j++) {
      int away = walls.signs()[j];
      direction[j] = away * scale.worse(j) < 0 ? 0 : -away * weights[j];
    }
    toTolerances(direction);
  }

  /** Scales a direction so that its scores are in tolerance units, and returns how long it was. */
  double toTolerances(double[] direction) {
    double squares = 0;
    for (int j = 0; j < weights.length; j++) {
      double entry = direction[j] / scale.weights()[j];
      squares += entry * entry;
    }
    double length = Math.sqrt(squares);
    for (int j = 0; length > 0 && j < weights.length; j++) {
      direction[j] /= length;
    }
    return length;
  }
}

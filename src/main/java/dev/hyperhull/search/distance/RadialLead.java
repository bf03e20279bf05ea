package dev.hyperhull.search.distance;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.search.index.PositionSet;
import dev.hyperhull.search.index.RowTable;
import dev.hyperhull.search.index.Scan;
import dev.hyperhull.search.index.TopScores;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One worker's test of whether a row leads all others along its way from the middle, which takes
 * one short scan.
 */
public final class RadialLead {
  private final RowTable index;
  private final Scan scan;
  private final TopScores rival = new TopScores(1);
  private final double[] origin;
  private final double[] direction;

  public RadialLead(RowTable index, Scan scan) {
    this.index = index;
    this.scan = scan;
    origin = new double[index.cloud().dimension()];
    direction = new double[origin.length];
  }

  /** Writes the way from the middle of an index to a point, as a direction of any length. */
  static void pointOutward(RowTable index, double[] point, double[] direction) {
    for (int j = 0; j < point.length; j++) {
      direction[j] = Math.clamp(index.standardised(j, point[j]), -1e100, 1e100) / index.unit(j);
    }
  }

  /**
   * The direction, if it proves a position further than a limit from the hull of the others. The
   * next call overwrites it.
   */
  public double @Nullable [] of(int position, PositionSet selection, double limit) {
    Cloud cloud = index.cloud();
    double[] metric = cloud.scale().weights();
    cloud.readRow(index.row(position), origin, 0);
    pointOutward(index, origin, direction);
    Arrays.setAll(direction, j -> direction[j] / metric[j]);
    if (!NearestPoint.toUnit(direction, cloud.scale(), metric, direction)) {
      return null;
    }
    scan.aim(
        direction,
        origin,
        ScoreFloors.outside(cloud, direction, limit),
        index.row(position),
        rival);
    scan.rankRoughly();
    scan.run(selection);
    return rival.size() == 0 ? direction : null;
  }
}

package dev.hyperhull.io.review;

import java.util.Optional;

/** Watches longitudes for a cloud that lies on both sides of 180 degrees. */
final class DateLine {
  private double leastEast = Double.POSITIVE_INFINITY;
  private double greatestWest = Double.NEGATIVE_INFINITY;
  private double extreme;

  void see(double longitude) {
    leastEast = longitude >= 0 ? Math.min(leastEast, longitude) : leastEast;
    greatestWest = longitude < 0 ? Math.max(greatestWest, longitude) : greatestWest;
    extreme = Math.max(extreme, Math.abs(longitude));
  }

  /** The points fit in less than half of the globe if they are joined across that meridian. */
  Optional<String> warning(String column) {
    double gap = leastEast - greatestWest;
    return extreme <= 180 && gap > 180 && Double.isFinite(gap)
        ? Optional.of(
            "warning: the longitudes of "
                + column
                + " straddle 180 degrees, so the hull runs the long way round the globe; add 360 to"
                + " the negative ones")
        : Optional.empty();
  }
}

package dev.hyperhull.cli.latency;

import dev.hyperhull.HullOptions;
import dev.hyperhull.HullQuery;
import dev.hyperhull.LiveHull;
import dev.hyperhull.Units;
import java.util.Locale;

/** The queries that can be timed. */
enum QueryKind {
  PROJECT,
  CONTAINS,
  /** The best vertex for a score, whose weights are the query's row. */
  MAXIMIZE,
  /** The height above a frontier with one column. */
  HEIGHT;

  /** Refuses a hull or a batch that this query does not take. */
  void check(HullOptions options, int batch) {
    if (batch > 1 && this != PROJECT && this != CONTAINS) {
      throw new IllegalArgumentException("only project and contains take a --batch");
    }
    if (this == HEIGHT && options.minimize().length + options.maximize().length != 1) {
      throw new IllegalArgumentException(
          "height needs exactly one column to --minimize or --maximize");
    }
  }

  /** One call of the library, about one point or a batch. */
  void ask(HullQuery query, double[][] points, Units units) {
    if (points.length > 1) {
      Object _ = this == CONTAINS ? query.containsEach(points) : query.projectEach(points, units);
      return;
    }
    switch (this) {
      case PROJECT -> query.project(points[0], units);
      case CONTAINS -> query.contains(points[0]);
      case MAXIMIZE -> query.maximize(points[0]);
      case HEIGHT -> query.height(points[0]);
    }
  }

  /** One call about one point. All but a test go to a snapshot, whose time counts. */
  void ask(LiveHull hull, double[] point, Units units) {
    switch (this) {
      case PROJECT -> hull.snapshot().project(point, units);
      case CONTAINS -> hull.contains(point);
      case MAXIMIZE -> hull.snapshot().maximize(point);
      case HEIGHT -> hull.snapshot().height(point);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

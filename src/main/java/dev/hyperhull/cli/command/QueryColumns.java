package dev.hyperhull.cli.command;

import dev.hyperhull.Hull;
import dev.hyperhull.HullGauge;
import dev.hyperhull.HullProjection;
import dev.hyperhull.cli.report.ScoreText;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.io.table.SafeCsvWriter;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that add columns to the answers of {@code query}, and the cells of those columns. */
final class QueryColumns {
  /** The drivers of a distance make up this share of its square. */
  private static final double MOST = 0.75;

  @Option(
      names = "--leave-one-out",
      description =
          "Print each row's distance from the hull of the other POINTS. With QUERIES, add to each"
              + " the share of those distances that are smaller.")
  boolean leaveOneOut;

  @Option(
      names = "--drivers",
      description = "Add the columns that account for most of the distance, as name:share pairs.")
  boolean drivers;

  @Option(
      names = "--gauge",
      description =
          "Add the factor by which the hull must be scaled about its centre to reach the query.")
  boolean gauge;

  @Option(
      names = "--centre",
      paramLabel = "POINT",
      description =
          "That centre, as numbers with commas between. Default: the mean of the vertices.")
  @Nullable String centre;

  @Option(
      names = "--nearest",
      description = "Add the hull's nearest point, one column for each coordinate.")
  boolean nearest;

  @Option(
      names = "--weights",
      description = "Add the rows that blend to the nearest point, as row:weight pairs.")
  boolean weights;

  boolean wantsGauge() {
    return gauge || centre != null;
  }

  /** Whether a cell needs more of a projection than its distance. */
  boolean wantsProjection(double distance) {
    return weights || nearest || (drivers && distance > 0);
  }

  /** The gauge of a hull, if it is wanted. */
  @Nullable HullGauge gaugeOf(Hull hull) {
    if (centre == null) {
      return gauge ? hull.gauge() : null;
    }
    try {
      double[] point =
          Arrays.stream(centre.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      return hull.gauge(point);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("--centre takes numbers with commas between them", e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("--centre: " + e.getMessage(), e);
    }
  }

  /** The names of the columns that follow the distance, the height and the share. */
  List<String> header(List<String> coordinates) {
    List<String> header = new ArrayList<>();
    header.addAll(wantsGauge() ? List.of("gauge") : List.of());
    header.addAll(drivers ? List.of("drivers") : List.of());
    for (int column = 0; nearest && column < coordinates.size(); column++) {
      header.add("nearest_" + name(coordinates, column));
    }
    header.addAll(weights ? List.of("weights") : List.of());
    return header;
  }

  private static String name(List<String> coordinates, int column) {
    return coordinates.get(column).isEmpty()
        ? Integer.toString(column + 1)
        : coordinates.get(column);
  }

  /** Appends their cells, each after a comma. The projection may be null unless it is wanted. */
  void append(
      QueryTarget target,
      double[] point,
      @Nullable HullProjection projection,
      List<String> coordinates,
      StringBuilder line) {
    if (target.gauge != null) {
      line.append(',').append(ScoreText.number(target.gauge.of(point)));
    }
    if (drivers) {
      line.append(',')
          .append(projection == null ? "" : drivers(projection.shares(point), coordinates));
    }
    if (projection != null) {
      line.append(nearest ? "," + Figures.joined(projection.nearest(), ",") : "");
      line.append(weights ? "," + target.pairs(projection.blend()) : "");
    }
  }

  private static String drivers(double[] shares, List<String> coordinates) {
    StringJoiner pairs = new StringJoiner(" ");
    double sum = 0;
    for (int column : RowLists.byFalling(shares.length, j -> shares[j])) {
      if (sum < MOST && shares[column] > 0) {
        pairs.add(
            name(coordinates, column)
                + ":"
                + Figures.shortest(Math.rint(shares[column] * 1000) / 1000));
        sum += shares[column];
      }
    }
    return SafeCsvWriter.cell(pairs.toString());
  }
}

package dev.hyperhull.bridge;

import dev.hyperhull.Hull;
import dev.hyperhull.HullProjection;
import dev.hyperhull.LiveHull;
import dev.hyperhull.PointSet;
import dev.hyperhull.Units;
import dev.hyperhull.hull.snapshot.SavedHull;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** The jobs on hulls that are kept between calls. */
final class HullJobs {
  private HullJobs() {}

  static List<Value> run(String job, Call call) throws IOException {
    return switch (job) {
      case "hull.of" -> {
        Hull hull = Hull.of(call.points(), call.options);
        yield keep(call.hasNext() ? hull.withColumnNames(call.next().texts()) : hull, call);
      }
      case "hull.load" -> {
        InputStream in = new ByteArrayInputStream(call.next().bytes());
        Hull hull = Hull.load(in);
        SavedHull.requireEnd(in);
        yield keep(hull, call);
      }
      default -> ask(job, call.kept(Hull.class).withOptions(call.options), call);
    };
  }

  private static List<Value> ask(String job, Hull hull, Call call) throws IOException {
    return switch (job) {
      case "hull.add" -> keep(hull.add(call.points()), call);
      case "hull.merge" -> keep(hull.merge(call.kept(Hull.class)), call);
      case "hull.contains" -> List.of(Value.of(hull.contains(call.points())));
      case "hull.maximize" -> List.of(Value.of(hull.maximize(call.points())));
      case "hull.volume" -> List.of(PointJobs.sizes(hull.volume()));
      case "hull.distance" ->
          List.of(
              Value.of(hull.distances(call.points(), call.settings.choice("units", Units.class))));
      case "hull.gauge" -> {
        PointSet queries = call.points();
        yield List.of(
            Value.of(
                (call.hasNext() ? hull.gauge(call.next().doubles()) : hull.gauge()).of(queries)));
      }
      case "hull.project" -> {
        List<HullProjection> found =
            hull.project(call.points(), call.settings.choice("units", Units.class));
        yield Value.joined(
            Value.blends(found.size(), query -> found.get(query).blend()),
            Value.of(found.stream().mapToDouble(HullProjection::distance).toArray()),
            Value.table(found.size(), hull.columns(), query -> found.get(query).nearest()),
            Value.table(found.size(), hull.columns(), query -> found.get(query).normal()));
      }
      default -> throw new IllegalStateException("there is no job " + job);
    };
  }

  /** Python holds each hull as it is saved, so that another helper can take it up. */
  private static List<Value> keep(Hull hull, Call call) throws IOException {
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    hull.save(saved);
    call.keep(hull);
    return List.of(
        Value.of(saved.toByteArray()),
        Value.of(hull.vertices()),
        Value.of(new long[] {hull.rows(), hull.columns()}),
        Value.of(String.join("\0", hull.columnNames())));
  }

  static List<Value> runLive(String job, Call call) throws IOException {
    return switch (job) {
      case "live.create" ->
          List.of(
              Value.of(
                  new int[] {
                    call.keep(
                            LiveHull.create(
                                Integer.parseInt(call.settings.word("columns")), call.options))
                        .columns()
                  }));
      case "live.load" ->
          List.of(
              Value.of(
                  new int[] {
                    call.keep(
                            LiveHull.load(
                                new ByteArrayInputStream(call.next().bytes()), call.options))
                        .columns()
                  }));
      default -> askLive(job, call.kept(LiveHull.class).withOptions(call.options), call);
    };
  }

  private static List<Value> askLive(String job, LiveHull live, Call call) throws IOException {
    return switch (job) {
      case "live.put" -> {
        live.putAll(call.next().longs(), call.points());
        yield List.of();
      }
      case "live.remove" -> List.of(Value.of(new int[] {live.removeAll(call.next().longs())}));
      case "live.remove_below" ->
          List.of(Value.of(new int[] {live.removeBelow(call.next().longs()[0])}));
      case "live.size" -> List.of(Value.of(new int[] {live.size()}));
      case "live.vertices" -> List.of(Value.of(live.vertices()));
      case "live.contains" -> {
        PointSet queries = call.points();
        yield List.of(
            Value.of(
                live.size() == 0
                    ? new boolean[queries.rows()]
                    : queries.rows() == 1
                        ? new boolean[] {live.contains(queries.row(0))}
                        : live.snapshot().contains(queries)));
      }
      case "live.snapshot" -> {
        if (live.size() == 0) {
          throw new IllegalArgumentException("a live hull with no rows has no snapshot");
        }
        yield keep(
            call.hasNext() ? live.snapshot().withColumnNames(call.next().texts()) : live.snapshot(),
            call);
      }
      case "live.save" -> {
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        live.save(saved);
        yield List.of(Value.of(saved.toByteArray()));
      }
      default -> throw new IllegalStateException("there is no job " + job);
    };
  }
}

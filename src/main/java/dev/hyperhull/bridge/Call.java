package dev.hyperhull.bridge;

import dev.hyperhull.HullOptions;
import dev.hyperhull.PointSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One request's arguments, which a job takes in their order. Closing it frees the point sets. */
final class Call implements AutoCloseable {
  final Settings settings;
  final HullOptions options;
  private final Message request;
  private final Map<Long, Object> kept;
  private final List<PointSet> opened = new ArrayList<>();
  private int taken = 1;

  Call(Message request, Settings settings, Map<Long, Object> kept) {
    this.request = request;
    this.settings = settings;
    this.kept = kept;
    options = settings.options();
  }

  boolean hasNext() {
    return taken < request.values().size();
  }

  Value next() {
    return request.values().get(taken++);
  }

  PointSet points() {
    return own(next().points());
  }

  PointSet own(PointSet points) {
    opened.add(points);
    return points;
  }

  /** The object that an earlier call kept. */
  <T> T kept(Class<T> type) {
    return type.cast(
        Objects.requireNonNull(kept.get(next().longs()[0]), "the object has been freed"));
  }

  /** Keeps an object under this call's number, until Python drops it. */
  <T> T keep(T object) {
    kept.put(request.call(), object);
    return object;
  }

  @Override
  public void close() {
    opened.forEach(PointSet::close);
  }
}

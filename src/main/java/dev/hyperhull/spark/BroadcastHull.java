package dev.hyperhull.spark;

import dev.hyperhull.Hull;
import dev.hyperhull.HullOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.WeakHashMap;

/** A hull on its way to the executors, as a saved one. Each of them loads it once. */
final class BroadcastHull {
  /** By the very array that Spark holds, for as long as it does. */
  @SuppressWarnings("ArrayAsKeyOfSetOrMap")
  private static final Map<byte[], Hull> LOADED = new WeakHashMap<>();

  private BroadcastHull() {}

  static byte[] save(Hull hull) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      hull.save(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static synchronized Hull load(byte[] saved) throws IOException {
    Hull hull = LOADED.get(saved);
    if (hull == null) {
      hull =
          Hull.load(new ByteArrayInputStream(saved))
              .withOptions(HullOptions.builder().threads(1).build());
      LOADED.put(saved, hull);
    }
    return hull;
  }
}

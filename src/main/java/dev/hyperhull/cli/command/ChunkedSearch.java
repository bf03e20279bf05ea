package dev.hyperhull.cli.command;

import dev.hyperhull.Hull;
import dev.hyperhull.HullOptions;
import dev.hyperhull.cli.options.EngineOptions;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.report.VertexListing;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import dev.hyperhull.runtime.memory.PointStore;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the vertices of a file that does not fit in memory, by growing a {@link Hull} chunk by
 * chunk.
 */
final class ChunkedSearch {
  /** A row's cost in a search: off the heap, whitened twice, and in the careful stage's index. */
  private static final int BYTES_PER_CELL = 32;

  private static final int BYTES_PER_ROW = 32;

  /** The most of the room that kept rows may take; with more, each chunk would be a sliver. */
  private static final double KEPT_SHARE = 0.8;

  private final String limit;
  private final long bytes;
  private final EngineOptions engine;
  private final Terminal terminal;
  private final Map<Long, List<String>> cells = new HashMap<>();

  ChunkedSearch(String limit, EngineOptions engine, Terminal terminal) {
    this.limit = limit;
    this.engine = engine;
    this.terminal = terminal;
    Matcher size = Pattern.compile("(?i)(\\d+(?:\\.\\d+)?) ?(?:([kmgt])i?)?b?").matcher(limit);
    if (!size.matches()) {
      throw new IllegalArgumentException(
          "--memory takes a size such as 500M or 2G, not '" + limit + "'");
    }
    int power =
        size.group(2) == null ? 0 : 1 + "kmgt".indexOf(size.group(2).toLowerCase(Locale.ROOT));
    bytes =
        (long)
            Math.min(
                Math.scalb(Double.parseDouble(size.group(1)), 10 * power),
                Runtime.getRuntime().maxMemory() / 2.0);
  }

  VertexListing run(
      String file, ReadOptions.Builder reading, HullOptions.Builder builder, boolean keepCells)
      throws IOException {
    // The share of the file that has been read is that of the whole job.
    try (ProgressDisplay _ = new ProgressDisplay(terminal, reading);
        PointReader reader = InputOptions.open(file, reading, terminal);
        HeapTrimmer _ = HeapTrimmer.under(bytes)) {
      long rowBytes = (keepCells ? 3L : 1L) * BYTES_PER_CELL * reader.columns() + BYTES_PER_ROW;
      int room = (int) Math.min(bytes / rowBytes, PointStore.MAX_ROWS);
      requireRoom(0, room, file);
      Table first = reader.next(room).orElseThrow();
      HullOptions options;
      Hull hull;
      try (first) {
        options = engine.resolve(builder, first);
        hull = Hull.of(first.points(), options);
        keep(hull, 0, first, keepCells);
      }
      while (true) {
        int kept = hull.keptRows().length;
        Optional<Table> next = reader.next(Math.max(1, room - kept));
        if (next.isEmpty()) {
          break;
        }
        try (Table chunk = next.get()) {
          requireRoom(kept, room, file);
          long offset = hull.rows();
          hull = hull.add(chunk.points());
          keep(hull, offset, chunk, keepCells);
        }
      }
      HullOptions atEnd = engine.resolve(builder, first);
      if (!Arrays.equals(options.minimize(), atEnd.minimize())
          || !Arrays.equals(options.maximize(), atEnd.maximize())) {
        throw new IOException(
            InputOptions.name(file)
                + ": its rays come after the first chunk; with --memory, name their columns in"
                + " --minimize and --maximize");
      }
      InputOptions.sayNotes(file, reader, terminal);
      return new VertexListing(
          hull.result(),
          options,
          hull.rows(),
          first,
          hull::row,
          row -> Objects.requireNonNull(cells.get(row)),
          hull);
    }
  }

  private void requireRoom(int kept, int room, String file) throws IOException {
    if (kept >= KEPT_SHARE * room) {
      throw new Output.OutOfResources(
          InputOptions.name(file)
              + ": the vertices alone do not fit in --memory "
              + limit
              + ", which has room to search "
              + room
              + " rows; there are "
              + kept
              + " vertices so far");
    }
  }

  private void keep(Hull hull, long offset, Table chunk, boolean keepCells) {
    if (keepCells) {
      long[] kept = hull.keptRows();
      cells.keySet().removeIf(row -> Arrays.binarySearch(kept, row) < 0);
      Arrays.stream(kept)
          .filter(row -> row >= offset)
          .forEach(row -> cells.put(row, chunk.cells((int) (row - offset))));
    }
  }
}

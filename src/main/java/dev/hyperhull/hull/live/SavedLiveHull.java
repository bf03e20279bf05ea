package dev.hyperhull.hull.live;

import dev.hyperhull.hull.snapshot.ChecksumReader;
import dev.hyperhull.hull.snapshot.ChecksumWriter;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.search.route.Goal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A live hull as a file holds it; {@code docs/saved-hulls.md} has the layout.
 *
 * @param lastId the greatest id that was ever put, and at least -1
 * @param ids ascending, one for each row
 */
public record SavedLiveHull(Goal goal, long lastId, long[] ids, Points rows) {
  private static final String MAGIC = "\u0089LIVE\r\n\u001a";
  private static final int VERSION = 1;

  /** The cells that are gathered for one write. */
  private static final int BLOCK = 8192;

  public void write(OutputStream stream) throws IOException {
    int columns = rows.columns();
    ChecksumWriter out = new ChecksumWriter(stream, MAGIC, VERSION);
    out.integers(columns, ids.length, lastId, goal.maxVertices());
    out.checksum();
    out.numbers(goal.tolerance());
    out.integers(Arrays.stream(goal.worse()).asLongStream().toArray());
    out.integers(ids);
    for (int from = 0, count; from < ids.length; from += count) {
      count = Math.min(Math.ceilDiv(BLOCK, columns), ids.length - from);
      double[] cells = new double[count * columns];
      for (int i = 0; i < count; i++) {
        rows.readRow(from + i, cells, i * columns);
      }
      out.numbers(cells);
    }
    out.checksum();
    stream.flush();
  }

  /** Reads one live hull, and not a byte more. */
  public static SavedLiveHull read(InputStream stream) throws IOException {
    ChecksumReader in = new ChecksumReader(stream, MAGIC, "saved live hull");
    in.version(VERSION);
    long[] sizes = in.integers(4);
    in.checksum();
    long columns = sizes[0];
    long count = sizes[1];
    in.require(columns > 0 && columns <= Integer.MAX_VALUE && count >= 0, "sizes");
    in.require(count <= Integer.MAX_VALUE / columns, "sizes");
    double tolerance = in.numbers(1)[0];
    long[] worse = in.integers(columns);
    long[] ids = in.integers(count);
    double[] cells = in.numbers(count * columns);
    in.checksum();
    Goal goal = in.goal(tolerance, worse, sizes[3]);
    in.require(IntStream.range(1, ids.length).allMatch(i -> ids[i] > ids[i - 1]), "ids");
    in.require(sizes[2] >= Math.max(-1, count == 0 ? -1 : ids[ids.length - 1]), "ids");
    in.require(Arrays.stream(cells).allMatch(Double::isFinite), "rows");
    return new SavedLiveHull(goal, sizes[2], ids, new HeapPoints(cells, (int) columns));
  }
}

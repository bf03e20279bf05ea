package dev.hyperhull.hull.snapshot;

import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.settle.Hints;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A hull as a file holds it; {@code docs/saved-hulls.md} has the layout.
 *
 * @param rows those that went into the hull
 * @param names one for each column
 */
public record SavedHull(Snapshot snapshot, long rows, List<String> names) {
  /** The first bytes, one a character. They show a file that was taken for text and changed. */
  public static final String MAGIC = "\u0089HULL\r\n\u001a";

  private static final int VERSION = 1;

  /** Writes the hull with its answer, which only one that was never searched may lack. */
  public void write(@Nullable Answer answer, OutputStream stream) throws IOException {
    Goal goal = snapshot.goal;
    RetainedRows kept = snapshot.kept;
    ChecksumWriter out = new ChecksumWriter(stream);
    out.bytes(MAGIC.getBytes(StandardCharsets.ISO_8859_1));
    int[] vertices = answer == null ? new int[0] : answer.vertices();
    out.integers(VERSION);
    out.integers(names.size(), kept.numbers().length, vertices.length, rows, goal.maxVertices());
    out.checksum();
    out.numbers(goal.tolerance(), kept.spent());
    out.integers(answer == null ? 0 : answer.rank(), answer == null ? 0 : answer.gaps().nearTies());
    out.numbers(
        answer == null
            ? new double[3]
            : new double[] {
              answer.cloud().scale().tolerance(), answer.gaps().worst(), answer.thinness()
            });
    out.integers(Arrays.stream(goal.worse()).asLongStream().toArray());
    out.numbers(kept.bounds().low());
    out.numbers(kept.bounds().high());
    out.integers(kept.numbers());
    out.numbers(kept.points().cells());
    out.integers(Arrays.stream(vertices).asLongStream().toArray());
    for (String name : names) {
      byte[] text = name.getBytes(StandardCharsets.UTF_8);
      out.integers(text.length);
      out.bytes(text);
    }
    out.checksum();
    stream.flush();
  }

  /** Refuses a file that goes on after its hull. */
  public static void requireEnd(InputStream stream) throws IOException {
    require(stream.read() < 0, "end, where more bytes follow");
  }

  /** Reads one hull, and not a byte more. */
  public static SavedHull read(InputStream stream) throws IOException {
    if (!new String(stream.readNBytes(MAGIC.length()), StandardCharsets.ISO_8859_1).equals(MAGIC)) {
      throw new IOException("it is not a saved hull");
    }
    ChecksumReader in = new ChecksumReader(stream, MAGIC.getBytes(StandardCharsets.ISO_8859_1));
    long version = in.integers(1)[0];
    if (version != VERSION) {
      throw new IOException(
          "the saved hull has version " + version + ", and this release reads version " + VERSION);
    }
    long[] sizes = in.integers(5);
    in.checksum();
    long columns = sizes[0];
    long count = sizes[1];
    require(columns > 0 && count > 0 && count <= Integer.MAX_VALUE / columns, "sizes");
    require(sizes[2] >= 0 && sizes[2] <= count && sizes[4] == (int) sizes[4], "sizes");
    double[] tolerances = in.numbers(2);
    long[] counts = in.integers(2);
    double[] figures = in.numbers(3);
    long[] worse = in.integers(columns);
    BoundingBox bounds = new BoundingBox(in.numbers(columns), in.numbers(columns));
    long[] numbers = in.integers(count);
    HeapPoints points = new HeapPoints(in.numbers(count * columns), (int) columns);
    long[] vertices = in.integers(sizes[2]);
    List<String> names = new ArrayList<>();
    while (names.size() < columns) {
      names.add(new String(in.bytes(in.integers(1)[0]), StandardCharsets.UTF_8));
    }
    in.checksum();

    require(Arrays.stream(worse).allMatch(sign -> sign >= -1 && sign <= 1), "frontier");
    require(isShare(tolerances[0]) && isShare(tolerances[1]) && sizes[4] > 0, "options");
    require(ascendsBelow(numbers, sizes[3]) && ascendsBelow(vertices, count), "row numbers");
    require(holds(bounds, points), "bounds");
    require(counts[0] >= 0 && counts[0] <= columns && counts[1] >= 0, "answer");
    require(Arrays.stream(figures).allMatch(figure -> figure >= 0), "answer");
    Goal goal = new Goal(tolerances[0], false, narrow(worse), (int) sizes[4]);
    RetainedRows kept = new RetainedRows(points, numbers, bounds, tolerances[1]);
    if (vertices.length == 0) {
      return new SavedHull(Snapshot.ofAllRows(goal, kept), sizes[3], List.copyOf(names));
    }
    Answer answer =
        new Answer(
            new Cloud(points, new Scale(bounds, figures[0], goal.worse())),
            narrow(vertices),
            (int) counts[0],
            new CoverGaps(figures[1], counts[1]),
            figures[2],
            Hints.NONE);
    return new SavedHull(
        Snapshot.of(goal, new RetainedRows.Step(kept, answer)), sizes[3], List.copyOf(names));
  }

  private static int[] narrow(long[] values) {
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }

  private static boolean isShare(double value) {
    return value >= 0 && value <= 1;
  }

  private static boolean ascendsBelow(long[] values, long end) {
    return IntStream.range(0, values.length)
        .allMatch(i -> values[i] > (i == 0 ? -1 : values[i - 1]) && values[i] < end);
  }

  private static boolean holds(BoundingBox bounds, HeapPoints points) {
    boolean holds = true;
    for (int at = 0; at < points.cells().length; at++) {
      double low = bounds.low()[at % points.columns()];
      double high = bounds.high()[at % points.columns()];
      holds &= Double.isFinite(low) && low <= points.cells()[at];
      holds &= Double.isFinite(high) && high >= points.cells()[at];
    }
    return holds;
  }

  private static void require(boolean holds, String part) throws IOException {
    if (!holds) {
      throw new IOException("the saved hull is damaged in its " + part);
    }
  }
}

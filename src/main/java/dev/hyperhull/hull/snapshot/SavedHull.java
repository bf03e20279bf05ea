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

/** A hull as a file holds it; {@code docs/saved-hulls.md} has the layout. */
public final class SavedHull {
  /** The first bytes, one a character. They show a file that was taken for text and changed. */
  public static final String MAGIC = "\u0089HULL\r\n\u001a";

  /** The version for rows that carry a caller's ids. Others are written as version 1. */
  private static final int WITH_IDS = 2;

  private SavedHull() {}

  /** Writes a hull with its answer, which only one that was never searched may lack. */
  public static void write(NumberedHull hull, @Nullable Answer answer, OutputStream stream)
      throws IOException {
    Goal goal = hull.snapshot().goal;
    RetainedRows kept = hull.snapshot().kept;
    List<String> names = hull.names();
    boolean counted = hull.last() == hull.rows() - 1 && kept.numbers()[0] >= 0;
    ChecksumWriter out = new ChecksumWriter(stream, MAGIC, counted ? 1 : WITH_IDS);
    int[] vertices = answer == null ? new int[0] : answer.vertices();
    out.integers(
        names.size(), kept.numbers().length, vertices.length, hull.rows(), goal.maxVertices());
    if (!counted) {
      out.integers(hull.last());
    }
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
    if (stream.read() >= 0) {
      throw new IOException("the saved hull is damaged in its end, where more bytes follow");
    }
  }

  /** Reads one hull, and not a byte more. */
  public static NumberedHull read(InputStream stream) throws IOException {
    ChecksumReader in = new ChecksumReader(stream, MAGIC, "saved hull");
    boolean counted = in.version(WITH_IDS) == 1;
    long[] sizes = in.integers(5);
    long last = counted ? sizes[3] - 1 : in.integers(1)[0];
    in.checksum();
    long columns = sizes[0];
    long count = sizes[1];
    in.require(columns > 0 && count > 0 && count <= Integer.MAX_VALUE / columns, "sizes");
    in.require(sizes[2] >= 0 && sizes[2] <= count && sizes[4] == (int) sizes[4], "sizes");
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

    Goal goal = in.goal(tolerances[0], worse, sizes[4]);
    in.require(tolerances[1] >= 0 && tolerances[1] <= 1, "options");
    in.require(sizes[3] >= count && last >= -1, "row numbers");
    in.require(
        ascends(numbers, counted ? 0 : Long.MIN_VALUE, last) && ascends(vertices, 0, count - 1),
        "row numbers");
    in.require(holds(bounds, points), "bounds");
    in.require(counts[0] >= 0 && counts[0] <= columns && counts[1] >= 0, "answer");
    in.require(Arrays.stream(figures).allMatch(figure -> figure >= 0), "answer");
    RetainedRows kept = new RetainedRows(points, numbers, bounds, tolerances[1]);
    if (vertices.length == 0) {
      return new NumberedHull(Snapshot.ofAllRows(goal, kept), sizes[3], last, List.copyOf(names));
    }
    Answer answer =
        new Answer(
            new Cloud(points, new Scale(bounds, figures[0], goal.worse())),
            narrow(vertices),
            (int) counts[0],
            new CoverGaps(figures[1], counts[1]),
            figures[2],
            Hints.NONE);
    return new NumberedHull(
        Snapshot.of(goal, new RetainedRows.Step(kept, answer)), sizes[3], last, List.copyOf(names));
  }

  private static int[] narrow(long[] values) {
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }

  private static boolean ascends(long[] values, long least, long most) {
    return IntStream.range(0, values.length)
        .allMatch(
            i -> (i == 0 ? values[i] >= least : values[i] > values[i - 1]) && values[i] <= most);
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
}

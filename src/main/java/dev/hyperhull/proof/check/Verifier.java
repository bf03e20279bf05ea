package dev.hyperhull.proof.check;

import dev.hyperhull.runtime.memory.Float64View;
import dev.hyperhull.runtime.memory.Numbering;
import dev.hyperhull.runtime.memory.Points;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.agrona.collections.Hashing;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a certificate file proves its answer: every row left out is covered by the rows
 * returned, and every row returned beats all the others in some direction. Float64 with an error
 * bound decides what it can, and exact arithmetic the rest.
 */
public final class Verifier {
  /**
   * The outcome of a check.
   *
   * @param faultRow the first row at fault, or -1 if there is none or the fault is the whole file's
   * @param fault null if the proof holds
   * @param exactChecks the comparisons that float64 could not decide
   */
  public record Report(
      long faultRow,
      @Nullable String fault,
      int[] vertices,
      double thinnestMargin,
      long exactChecks) {}

  /** The text that is held at once, and the lines of one task. */
  private static final int BATCH_CHARACTERS = 1 << 21;

  private static final int LINES_PER_TASK = 64;

  private final Points points;
  private final Numbering numbering;
  private final CertificateHeader header;
  private final ScaledColumns columns;
  private final CoverCheck cover;

  /** By row; null unless it is a vertex. */
  private final JsonFields.@Nullable Entries[] directions;

  /** By row used in a blend, the first row whose blend uses it. */
  private final AtomicIntegerArray firstUse;

  private int faultRow = Integer.MAX_VALUE;
  private @Nullable String fault;

  private Verifier(Points points, Numbering numbering, CertificateHeader header) {
    this.points = header.exact() ? points : Float64View.of(points);
    this.numbering = numbering;
    this.header = header;
    columns = new ScaledColumns(this.points, header.slice() != null && !header.exact());
    cover = new CoverCheck(columns, header);
    directions = new JsonFields.Entries[points.rows()];
    int[] unused = new int[points.rows()];
    Arrays.fill(unused, Integer.MAX_VALUE);
    firstUse = new AtomicIntegerArray(unused);
  }

  /** Checks the witnesses that follow the header in {@code lines}. */
  public static Report check(
      Points points, Numbering numbering, CertificateHeader header, BufferedReader lines)
      throws IOException {
    if (header.rows() != numbering.total() || header.worse().length != points.columns()) {
      String fault =
          "it is for "
              + header.rows()
              + " rows of "
              + header.worse().length
              + " columns, and the input has "
              + numbering.total()
              + " of "
              + points.columns();
      return new Report(-1, fault, new int[0], Double.NaN, 0);
    }
    CertificateHeader.Slice plane = header.slice();
    return plane == null
        ? new Verifier(points, numbering, header).check(lines)
        : checkCone(
            new SlicedPoints(
                header.exact() ? points : Float64View.of(points), numbering, header, plane),
            header,
            lines);
  }

  /**
   * A cone's witnesses are those of its slice, where a frontier's rays are points like any other.
   */
  private static Report checkCone(
      SlicedPoints slice, CertificateHeader header, BufferedReader lines) throws IOException {
    if (slice.uncut() >= 0) {
      return new Report(
          slice.uncut(), "the plane of the proof does not cut it", new int[0], Double.NaN, 0);
    }
    if (slice.rows() == 0) {
      boolean empty = lines.lines().allMatch(String::isBlank);
      return new Report(
          -1,
          empty ? null : "it has witnesses for zero rows",
          new int[0],
          Double.POSITIVE_INFINITY,
          0);
    }
    CertificateHeader plain =
        new CertificateHeader(
            header.rows(),
            header.tolerance(),
            header.exact(),
            new int[slice.columns()],
            header.slice());
    Report report = new Verifier(slice, slice.numbering(), plain).check(lines);
    int[] rays = Arrays.stream(report.vertices).filter(row -> row < header.rows()).toArray();
    return new Report(
        report.faultRow, report.fault, rays, report.thinnestMargin, report.exactChecks);
  }

  private Report check(BufferedReader lines) throws IOException {
    boolean whole = readAll(lines);
    int[] vertices =
        IntStream.range(0, directions.length).filter(row -> directions[row] != null).toArray();
    double thinnest = Double.NaN;
    long exactChecks = cover.exactChecks();
    if (whole) {
      for (int used = 0; used < points.rows(); used++) {
        if (firstUse.get(used) < Integer.MAX_VALUE && directions[used] == null) {
          fail(
              firstUse.get(used),
              "its blend uses row " + numbering.number(used) + ", which is not a vertex");
        }
      }
      checkFirstOfEquals(vertices);
      SeparationCheck separation =
          new SeparationCheck(
              columns,
              vertices,
              directions,
              (row, rival) ->
                  fail(
                      row,
                      "it does not beat row " + numbering.number(rival) + " along its direction"));
      thinnest = separation.thinnest();
      exactChecks += separation.exactChecks();
    }
    Arrays.setAll(vertices, i -> numbering.number(vertices[i]));
    return new Report(
        fault == null || faultRow == points.rows() ? -1 : numbering.number(faultRow),
        fault,
        vertices,
        thinnest,
        exactChecks);
  }

  /** Returns whether each row had a line that could be read. */
  private boolean readAll(BufferedReader lines) throws IOException {
    List<String> batch = new ArrayList<>();
    for (int first = 0; first < points.rows(); first += batch.size()) {
      batch.clear();
      for (long size = 0; size < BATCH_CHARACTERS && first + batch.size() < points.rows(); ) {
        String line = lines.readLine();
        if (line == null) {
          readBatch(first, batch);
          fail(first + batch.size(), "it has no witness; the file ends early");
          return false;
        }
        batch.add(line);
        size += line.length() + 1;
      }
      if (!readBatch(first, batch)) {
        return false;
      }
    }
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      if (!line.isBlank()) {
        fail(points.rows(), "it has more witnesses than the input has rows");
      }
    }
    return true;
  }

  /** Reads and checks lines side by side; returns whether all could be read. */
  private boolean readBatch(int first, List<String> batch) {
    AtomicBoolean readable = new AtomicBoolean(true);
    Threads.forEach(
        Math.ceilDiv(batch.size(), LINES_PER_TASK),
        task -> {
          int from = task * LINES_PER_TASK;
          for (int i = from; i < Math.min(batch.size(), from + LINES_PER_TASK); i++) {
            try {
              read(first + i, Json.object(batch.get(i)));
            } catch (IllegalArgumentException e) {
              fail(first + i, String.valueOf(e.getMessage()));
              readable.set(false);
            }
          }
        });
    return readable.get();
  }

  private void read(int row, Map<String, Object> witness) {
    long number = JsonFields.whole(witness.get("row"), "row");
    if (number != numbering.number(row)) {
      throw new IllegalArgumentException("it has no witness; the next one is for row " + number);
    }
    if (witness.size() != (witness.containsKey("weights") ? 3 : 2)) {
      throw new IllegalArgumentException(
          "its witness must be one direction, one blend or one duplicate");
    }
    if (witness.containsKey("direction")) {
      readDirection(row, JsonFields.entries(witness.get("direction"), "direction"));
    } else if (witness.containsKey("duplicate")) {
      int original = index(JsonFields.whole(witness.get("duplicate"), "duplicate"), "duplicate");
      if (original >= row || !points.sameRow(original, row)) {
        fail(row, "it does not repeat an earlier row " + numbering.number(original));
      }
    } else {
      long[] numbers = JsonFields.wholes(witness.get("rows"), "rows");
      int[] blend = new int[numbers.length];
      for (int i = 0; i < blend.length; i++) {
        int used = index(numbers[i], "rows");
        blend[i] = used;
        if (firstUse.get(used) > row) {
          firstUse.accumulateAndGet(used, row, Math::min);
        }
      }
      String problem =
          cover.fault(row, blend, JsonFields.entries(witness.get("weights"), "weights"));
      if (problem != null) {
        fail(row, problem);
      }
    }
  }

  private void readDirection(int row, JsonFields.Entries direction) {
    if (direction.size() != points.columns()) {
      throw new IllegalArgumentException("its direction needs " + points.columns() + " entries");
    }
    for (int column = 0; column < direction.size(); column++) {
      if (direction.signum(column) * header.worse()[column] > 0) {
        fail(row, "its direction rewards a worse value in column " + column);
      }
    }
    directions[row] = direction;
  }

  private int index(long number, String name) {
    int index = numbering.index(number);
    if (index < 0) {
      throw new IllegalArgumentException(
          "\"" + name + "\" names a row that the input does not have");
    }
    return index;
  }

  /** Of equal rows the first stands for all, so no vertex may repeat an earlier row. */
  private void checkFirstOfEquals(int[] vertices) {
    Int2ObjectHashMap<IntArrayList> byHash = new Int2ObjectHashMap<>();
    for (int vertex : vertices) {
      byHash.computeIfAbsent(hash(vertex), (int key) -> new IntArrayList()).addInt(vertex);
    }
    for (int row = 0; row < points.rows(); row++) {
      IntArrayList alike = byHash.get(hash(row));
      for (int i = 0; alike != null && i < alike.size(); i++) {
        if (alike.getInt(i) > row && points.sameRow(row, alike.getInt(i))) {
          fail(alike.getInt(i), "it is returned, but repeats row " + numbering.number(row));
        }
      }
    }
  }

  private int hash(int row) {
    int hash = 0;
    for (int column = 0; column < points.columns(); column++) {
      hash = Hashing.hash(hash + Double.doubleToLongBits(columns.scaled(row, column) + 0.0));
    }
    return hash;
  }

  private synchronized void fail(int row, String reason) {
    if (row < faultRow) {
      faultRow = row;
      fault = reason;
    }
  }
}

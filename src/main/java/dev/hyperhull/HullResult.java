package dev.hyperhull;

import dev.hyperhull.analysis.cone.Cone;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.search.route.Answer;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** The vertices that a search found, with what it learned on the way. Immutable. */
public final class HullResult {

  private final long[] vertices;
  private final int affineDimension;
  private final double tolerance;
  private final long nearTies;
  private final boolean nearlyFlat;
  private final Map<String, Long> counters = new LinkedHashMap<>();

  HullResult(Answer answer, IntToLongFunction numbers, boolean exact, WorkCounters work) {
    this(
        answer,
        Arrays.stream(answer.vertices()).mapToLong(numbers).toArray(),
        answer.rank(),
        exact,
        work);
  }

  /** The extreme rays of a cone of some rows, which spans one more dimension than its slice. */
  static HullResult of(Cone cone, int rows, boolean exact, WorkCounters work) {
    Answer answer = cone.answer();
    if (answer == null) {
      return new HullResult(null, new long[0], 0, exact, work);
    }
    long[] rays =
        Arrays.stream(answer.vertices())
            .mapToLong(cone.numbering()::number)
            .filter(row -> row < rows)
            .toArray();
    return new HullResult(answer, rays, answer.rank() + 1, exact, work);
  }

  private HullResult(
      @Nullable Answer answer, long[] vertices, int dimension, boolean exact, WorkCounters work) {
    this.vertices = vertices;
    affineDimension = dimension;
    Answer rounded = exact ? null : answer;
    tolerance = rounded == null ? 0 : rounded.cloud().scale().tolerance();
    nearTies = rounded == null ? 0 : rounded.gaps().nearTies();
    nearlyFlat = rounded != null && rounded.thinness() < Answer.NEARLY_FLAT;
    counters.put("filtered_rows", work.filteredRows.sum());
    counters.put("scans", work.scans.sum());
    counters.put("tiles_scored", work.tiles.sum());
    counters.put("gradient_steps", work.gradientSteps.sum());
    counters.put("pivots", work.pivots.sum());
    counters.put("careful_rows", work.carefulRows.sum());
    counters.put("exact_solves", work.exactRows.sum());
  }

  /**
   * Returns the row numbers of the vertices, ascending. Of equal rows, the first stands for all.
   */
  public long[] vertices() {
    return vertices.clone();
  }

  /** Returns the number of vertices. */
  public int vertexCount() {
    return vertices.length;
  }

  /**
   * Returns the dimension of the smallest flat that holds the points, judged at the tolerance (the
   * default one in an exact search). The directions in which a frontier extends count too.
   */
  public int affineDimension() {
    return affineDimension;
  }

  /**
   * Returns the most that any row lies from the hull of the vertices returned, with each column
   * scaled to its range: the tolerance, or the price of a vertex limit; 0 for an exact search.
   */
  public double tolerance() {
    return tolerance;
  }

  /** Returns about how many rows lie so near the surface that the tolerance decided them. */
  public long nearTies() {
    return nearTies;
  }

  /**
   * Returns whether the points are almost, but not quite, flat: under 1e-6 of their ranges thick.
   */
  public boolean nearlyFlat() {
    return nearlyFlat;
  }

  /**
   * Returns counts of the work done, such as {@code scans}, {@code gradient_steps} and {@code
   * pivots}. Unlike the answer, they vary from run to run.
   */
  public Map<String, Long> counters() {
    return Collections.unmodifiableMap(counters);
  }

  @Override
  public String toString() {
    return vertices.length + " vertices, affine dimension " + affineDimension;
  }
}

package dev.hyperhull.polytope.surface;

import static dev.hyperhull.tuning.JobTuning.NUMBERS_PER_TASK;
import static dev.hyperhull.tuning.JobTuning.TASKS_PER_ROUND;
import static dev.hyperhull.tuning.SurfaceTuning.ITEMS_PER_TASK;

import dev.hyperhull.numeric.solver.Elimination;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The boundary of some facets, each cut into simplices by a {@link FacetCutter}. Immutable.
 *
 * <p>Facets that were found within a tolerance need not be those of any polytope. So the result is
 * checked: each ridge must lie in two simplices, which run through it in opposite ways.
 *
 * @param facetOf by simplex, its facet
 * @param windings how many simplices a ray from inside passes through; 1 unless it grazes one, or
 *     they overlap
 */
record PullingTriangulation(Triangulation.Listed simplices, int[] facetOf, int windings) {
  /** Pivots above this give a determinant's sign; a wrong sign would only fail the check. */
  private static final double CLEAR = 0x1p-30;

  /**
   * Cuts facets in at least two dimensions; null if they do not fit.
   *
   * @param exact whether they are a true polytope's, so that one simplex shows which way all face
   */
  static @Nullable PullingTriangulation of(
      VertexShadow shadow,
      RoundFrame frame,
      Incidence facets,
      boolean exact,
      FacetLimit limit,
      Workers workers) {
    int dimension = shadow.dimension();
    AtomicLong count = new AtomicLong();
    IntConsumer counter =
        more -> {
          workers.checkpoint();
          limit.checkSimplices(count.addAndGet(more));
        };
    int[][] parts = new int[facets.faces.length][];
    workers.forItems(
        "cutting facets",
        parts.length,
        Math.ceilDiv(parts.length, TASKS_PER_ROUND),
        () -> new FacetCutter(dimension, counter),
        (cutter, facet) ->
            parts[facet] = Objects.requireNonNullElse(cutter.cut(facets, facet), new int[0]));
    if (Arrays.stream(parts).anyMatch(part -> part.length == 0)) {
      return null;
    }
    int[] facetOf = new int[count.intValue()];
    int[] corners = new int[Math.multiplyExact(facetOf.length, dimension)];
    for (int facet = 0, at = 0; facet < parts.length; at += parts[facet++].length) {
      System.arraycopy(parts[facet], 0, corners, at, parts[facet].length);
      Arrays.fill(facetOf, at / dimension, (at + parts[facet].length) / dimension, facet);
    }
    int[] neighbours = link(corners, shadow, workers);
    byte[] signs = new byte[facetOf.length];
    signs[0] = new Orienter(shadow, frame, corners).sign(0);
    if (neighbours == null || !spread(signs, neighbours)) {
      return null;
    }
    int windings =
        exact
            ? 1
            : workers
                .forItems(
                    "orienting",
                    signs.length,
                    ITEMS_PER_TASK,
                    () -> new Orienter(shadow, frame, corners),
                    (orienter, simplex) ->
                        signs[simplex] =
                            orienter.sign(simplex) == signs[simplex] ? signs[simplex] : 0)
                .stream()
                .mapToInt(orienter -> orienter.windings)
                .sum();
    for (int simplex = 0; simplex < signs.length; simplex++) {
      if (signs[simplex] == 0) {
        return null;
      }
      if (signs[simplex] < 0) {
        swapFirstTwo(corners, simplex * dimension);
        swapFirstTwo(neighbours, simplex * dimension);
      }
    }
    return new PullingTriangulation(
        new Triangulation.Listed(dimension, signs.length, corners, neighbours), facetOf, windings);
  }

  /**
   * Carries the first simplex's sign to all that it reaches, and turns each partner into its
   * simplex; false on a clash. The corners ascend, so the way in which a simplex runs through a
   * ridge is its sign, turned once for each corner before the opposite one.
   */
  private static boolean spread(byte[] signs, int[] partners) {
    int dimension = partners.length / signs.length;
    int[] queue = new int[signs.length];
    boolean fits = signs[0] != 0;
    for (int done = 0, size = 1; done < size && fits; done++) {
      for (int k = 0, at = queue[done] * dimension; k < dimension; k++) {
        int other = partners[at + k] / dimension;
        int sign =
            (k + partners[at + k] - other * dimension) % 2 == 0
                ? -signs[queue[done]]
                : signs[queue[done]];
        partners[at + k] = other;
        if (signs[other] == 0) {
          signs[other] = (byte) sign;
          queue[size++] = other;
        }
        fits &= signs[other] == sign;
      }
    }
    return fits;
  }

  private static void swapFirstTwo(int[] entries, int at) {
    int first = entries[at];
    entries[at] = entries[at + 1];
    entries[at + 1] = first;
  }

  /**
   * Finds on which side of a simplex the origin is, and whether one fixed ray from there meets it.
   */
  private static final class Orienter {
    private final VertexShadow shadow;
    private final double[] coordinates;
    private final int[] corners;
    private final int dimension;
    private final double[][] rows;
    private final double[] ray;
    private final double[] weights;
    int windings;

    Orienter(VertexShadow shadow, RoundFrame frame, int[] corners) {
      this.shadow = shadow;
      this.corners = corners;
      coordinates = frame.coordinates;
      dimension = frame.dimension;
      rows = new double[dimension][dimension + 1];
      ray = new SplittableRandom(0).doubles(dimension, -1, 1).toArray();
      weights = new double[dimension];
    }

    byte sign(int simplex) {
      int at = simplex * dimension;
      for (int axis = 0; axis < dimension; axis++) {
        for (int k = 0; k < dimension; k++) {
          rows[axis][k] = coordinates[corners[at + k] * dimension + axis];
        }
        rows[axis][dimension] = ray[axis];
      }
      double determinant = Elimination.solve(rows, weights);
      boolean clear = determinant != 0;
      boolean met = true;
      for (int k = 0; k < dimension; k++) {
        clear &= Math.abs(rows[k][k]) > CLEAR;
        met &= weights[k] > 0;
      }
      windings += met ? 1 : 0;
      return (byte)
          (clear
              ? (int) Math.signum(determinant)
              : new ExactPlane(shadow, Arrays.copyOfRange(corners, at, at + dimension))
                  .orientation());
    }
  }

  /**
   * For each corner, its partner: that of the neighbour which is opposite the same ridge. Null
   * unless the surface is closed. Each task pairs the ridges with some keys, in a table that stays
   * in the cache.
   */
  private static int @Nullable [] link(int[] corners, VertexShadow shadow, Workers workers) {
    int dimension = shadow.dimension();
    RidgeTable numbers = new RidgeTable(shadow.size());
    int bits =
        Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(corners.length / NUMBERS_PER_TASK));
    long[] keys = new long[corners.length / dimension];
    int[] starts = new int[(1 << bits) + 2];
    for (int at = 0; at < corners.length; at++) {
      keys[at / dimension] += numbers.number(corners[at]);
    }
    IntToLongFunction key = holder -> keys[holder / dimension] - numbers.number(corners[holder]);
    for (int holder = 0; holder < corners.length; holder++) {
      starts[(int) (key.applyAsLong(holder) >>> -bits) + 2]++;
    }
    for (int i = 1; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
    int[] holders = new int[corners.length];
    for (int holder = 0; holder < corners.length; holder++) {
      holders[starts[(int) (key.applyAsLong(holder) >>> -bits) + 1]++] = holder;
    }
    int[] neighbours = new int[corners.length];
    AtomicLong paired = new AtomicLong();
    workers.forEach(
        "linking",
        1 << bits,
        () -> new RidgeTable(0),
        (ridges, task) -> {
          ridges.reset(starts[task + 1] - starts[task]);
          int pairs = 0;
          for (int i = starts[task]; i < starts[task + 1]; i++) {
            int holder = holders[i];
            int partner = ridges.partner(key.applyAsLong(holder), holder);
            if (partner >= 0) {
              neighbours[holder] = partner;
              neighbours[partner] = holder;
              pairs++;
            }
          }
          paired.addAndGet(2L * pairs);
        });
    return paired.get() == corners.length ? neighbours : null;
  }
}

package dev.hyperhull.polytope.surface;

import static dev.hyperhull.tuning.SurfaceTuning.ITEMS_PER_TASK;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a facet into simplices, knowing only which vertices each facet has. A face is cut into
 * pyramids from its least vertex over those of its <i>sides</i> that lack that vertex. Each face is
 * then cut alike wherever it is met, and no pyramid is flat. The sides of a face are the largest of
 * its overlaps with the faces beside it. For use by one thread.
 */
final class FacetCutter {
  private final int dimension;

  /** Is told of each batch of simplices. */
  private final IntConsumer counter;

  /** The apexes of the pyramids that lead down to the face in hand. */
  private final int[] apexes;

  /** Once a face has no more vertices than a long has bits: those, and by depth the sides. */
  private int[] vertices = {};

  private final long[][] sides;
  private int[] corners = {};
  private int filled;

  FacetCutter(int dimension, IntConsumer counter) {
    this.dimension = dimension;
    this.counter = counter;
    apexes = new int[dimension];
    sides = new long[dimension][0];
  }

  /**
   * The ascending corners of one simplex after another; null if the faces are those of no polytope.
   */
  int @Nullable [] cut(Incidence facets, int facet) {
    filled = 0;
    boolean fits = cut(facets, facet, facets.faces[facet], 0);
    counter.accept(filled / dimension % ITEMS_PER_TASK);
    return fits ? Arrays.copyOf(corners, filled) : null;
  }

  private boolean cut(Incidence among, int face, int[] own, int depth) {
    int wanted = dimension - depth;
    if (own.length == wanted) {
      System.arraycopy(own, 0, apexes, depth, wanted);
      return emit();
    }
    int[][] overlaps = among.overlaps(face, wanted - 1);
    if (own.length <= Long.SIZE) {
      vertices = own;
      long[] beside = new long[overlaps.length];
      for (int i = 0; i < beside.length; i++) {
        for (int place : overlaps[i]) {
          beside[i] |= 1L << place;
        }
      }
      return cut(-1L >>> -own.length, beside, beside.length, depth);
    }
    Incidence parts = new Incidence(new Incidence(overlaps, own.length).largest(), own.length);
    boolean fits = wanted > 2 && parts.faces.length >= wanted;
    apexes[depth] = own[0];
    for (int side = 0; side < parts.faces.length && fits; side++) {
      int[] places = parts.faces[side];
      fits =
          places[0] == 0
              || cut(
                  parts, side, Arrays.stream(places).map(place -> own[place]).toArray(), depth + 1);
    }
    return fits;
  }

  private boolean cut(long face, long[] beside, int besideCount, int depth) {
    int wanted = dimension - depth;
    if (Long.bitCount(face) == wanted) {
      int at = depth;
      for (long rest = face; rest != 0; rest &= rest - 1) {
        apexes[at++] = vertices[Long.numberOfTrailingZeros(rest)];
      }
      return emit();
    }
    sides[depth] = sides[depth].length < besideCount ? new long[2 * besideCount] : sides[depth];
    long[] own = sides[depth];
    int count = 0;
    for (int i = 0; i < besideCount; i++) {
      long part = face & beside[i];
      count =
          part != face && Long.bitCount(part) >= wanted - 1 ? keepLargest(own, count, part) : count;
    }
    boolean fits = wanted > 2 && count >= wanted;
    apexes[depth] = vertices[Long.numberOfTrailingZeros(face)];
    for (int i = 0; i < count && fits; i++) {
      fits = (own[i] & face & -face) != 0 || cut(own[i], own, count, depth + 1);
    }
    return fits;
  }

  /** Adds a set to some of which none holds another, and keeps that so; returns their number. */
  private static int keepLargest(long[] sets, int count, long added) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if ((added & ~sets[i]) == 0) {
        return count;
      }
      sets[kept] = sets[i];
      kept += (sets[i] & ~added) != 0 ? 1 : 0;
    }
    sets[kept] = added;
    return kept + 1;
  }

  private boolean emit() {
    corners =
        corners.length < filled + dimension
            ? Arrays.copyOf(corners, 2 * (filled + dimension))
            : corners;
    System.arraycopy(apexes, 0, corners, filled, dimension);
    filled += dimension;
    if (filled % (dimension * ITEMS_PER_TASK) == 0) {
      counter.accept(ITEMS_PER_TASK);
    }
    return true;
  }
}

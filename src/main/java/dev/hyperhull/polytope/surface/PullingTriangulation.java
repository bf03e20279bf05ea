package dev.hyperhull.polytope.surface;

import static dev.hyperhull.tuning.SurfaceTuning.ITEMS_PER_TASK;

import dev.hyperhull.numeric.solver.Elimination;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Cuts facets into simplices, knowing only which vertices each has. A face is cut into pyramids
 * from its least vertex over those of its own facets that lack that vertex. Each face is then cut
 * alike wherever it is met, and no pyramid is flat. The facets of a face are the largest of its
 * overlaps with the faces beside it.
 *
 * <p>Facets that were merged within a tolerance need not be those of any polytope. So the result is
 * checked: each ridge must lie in two simplices, which run through it in opposite ways.
 */
final class PullingTriangulation {
  /** Pivots above this give a determinant's sign; a wrong sign would only fail the check. */
  private static final double CLEAR = 0x1p-30;

  private final VertexShadow shadow;
  private final int dimension;
  private final int[][] facets;
  private final FacetLimit limit;
  private final Workers workers;
  private final IntArrayList[] facetsAt;
  private final IntArrayList corners = new IntArrayList();
  private final IntArrayList facetOf = new IntArrayList();

  /** The apexes of the pyramids that lead down to the face at hand. */
  private final int[] apexes;

  /** Prepares to cut facets, each given as its vertices in ascending order. */
  PullingTriangulation(VertexShadow shadow, int[][] facets, FacetLimit limit, Workers workers) {
    this.shadow = shadow;
    this.facets = facets;
    this.limit = limit;
    this.workers = workers;
    dimension = shadow.dimension();
    apexes = new int[dimension];
    facetsAt = new IntArrayList[shadow.size()];
    Arrays.setAll(facetsAt, vertex -> new IntArrayList());
    for (int facet = 0; facet < facets.length; facet++) {
      for (int vertex : facets[facet]) {
        facetsAt[vertex].addInt(facet);
      }
    }
  }

  /** The facets in their new simplices, with the planes of their seeds; null if they do not fit. */
  @Nullable Facets cut(Triangulation supports, int[] seeds) {
    for (int facet = 0; facet < facets.length; facet++) {
      workers.report("cutting facets", facet, facets.length);
      BitSet whole = new BitSet();
      whole.set(0, facets[facet].length);
      if (!cut(facet, whole, facets[facet].length == dimension ? List.of() : overlaps(facet), 0)) {
        return null;
      }
    }
    int[] all = corners.toIntArray();
    int[] neighbours = orient(all) ? link(all) : null;
    if (neighbours == null) {
      return null;
    }
    Triangulation simplices = new Triangulation.Listed(dimension, facetOf.size(), all, neighbours);
    return Facets.of(dimension, simplices, supports, seeds, facetOf.toIntArray());
  }

  /** What each other facet shares with one, as places among its vertices. */
  private List<BitSet> overlaps(int facet) {
    Map<Integer, BitSet> shared = new TreeMap<>();
    for (int place = 0; place < facets[facet].length; place++) {
      for (int other : facetsAt[facets[facet][place]].toIntArray()) {
        shared.computeIfAbsent(other, key -> new BitSet()).set(place);
      }
    }
    return List.copyOf(shared.values());
  }

  private boolean cut(int facet, BitSet face, List<BitSet> beside, int depth) {
    int wanted = dimension - depth;
    if (face.cardinality() == wanted) {
      int filled = depth;
      for (int place = face.nextSetBit(0); place >= 0; place = face.nextSetBit(place + 1)) {
        apexes[filled++] = facets[facet][place];
      }
      Arrays.stream(apexes).forEach(corners::addInt);
      facetOf.addInt(facet);
      limit.checkSimplices(facetOf.size());
      workers.checkpoint();
      return true;
    }
    List<BitSet> sides = sides(face, beside, wanted - 1);
    if (wanted <= 2 || sides.size() <= wanted - 1) {
      return false;
    }
    int least = face.nextSetBit(0);
    for (BitSet side : sides) {
      apexes[depth] = facets[facet][least];
      if (!side.get(least) && !cut(facet, side, sides, depth + 1)) {
        return false;
      }
    }
    return true;
  }

  /** The largest parts of a face that lie in other faces. */
  private static List<BitSet> sides(BitSet face, List<BitSet> beside, int fewest) {
    Set<BitSet> parts = new LinkedHashSet<>();
    for (BitSet other : beside) {
      BitSet part = (BitSet) other.clone();
      part.and(face);
      if (part.cardinality() >= fewest && !part.equals(face)) {
        parts.add(part);
      }
    }
    List<BitSet> sides = new ArrayList<>();
    for (BitSet part :
        parts.stream().sorted(Comparator.comparingInt(x -> -x.cardinality())).toList()) {
      if (sides.stream().noneMatch(side -> part.stream().allMatch(side::get))) {
        sides.add(part);
      }
    }
    return sides;
  }

  /** Orders the corners of each simplex; false if one is flat as seen from inside. */
  private boolean orient(int[] all) {
    RoundFrame frame = new RoundFrame(shadow, workers);
    double[][] rows = new double[dimension][dimension + 1];
    double[] unused = new double[dimension];
    for (int at = 0; at < all.length; at += dimension) {
      if (at % ITEMS_PER_TASK == 0) {
        workers.checkpoint();
      }
      for (int k = 0; k < dimension; k++) {
        System.arraycopy(frame.coordinates, all[at + k] * dimension, rows[k], 0, dimension);
      }
      double determinant = Elimination.solve(rows, unused);
      boolean clear = determinant != 0;
      for (int k = 0; k < dimension; k++) {
        clear &= Math.abs(rows[k][k]) > CLEAR;
      }
      int sign = clear ? (int) Math.signum(determinant) : exactSign(all, at);
      if (sign == 0) {
        return false;
      }
      if (sign < 0) {
        int first = all[at];
        all[at] = all[at + 1];
        all[at + 1] = first;
      }
    }
    return true;
  }

  private int exactSign(int[] all, int at) {
    return new ExactPlane(shadow, Arrays.copyOfRange(all, at, at + dimension)).orientation();
  }

  /** The neighbours of all simplices; null unless they make a closed and oriented surface. */
  private int @Nullable [] link(int[] all) {
    RidgeTable ridges = new RidgeTable(shadow.size());
    ridges.reset(all.length);
    int[] neighbours = new int[all.length];
    long paired = 0;
    for (int at = 0; at < all.length; at += dimension) {
      long key = Arrays.stream(all, at, at + dimension).mapToLong(ridges::number).sum();
      for (int holder = at; holder < at + dimension; holder++) {
        int partner = ridges.partner(key - ridges.number(all[holder]), holder);
        if (partner == RidgeTable.FIRST) {
          continue;
        }
        if (partner == RidgeTable.THIRD || isEven(all, holder) == isEven(all, partner)) {
          return null;
        }
        neighbours[holder] = partner / dimension;
        neighbours[partner] = holder / dimension;
        paired += 2;
      }
    }
    return paired == all.length ? neighbours : null;
  }

  /** The way in which a simplex runs through the ridge opposite one of its corners. */
  private boolean isEven(int[] all, int corner) {
    int from = corner - corner % dimension;
    int exchanges = corner - from;
    for (int i = from; i < from + dimension; i++) {
      for (int j = from; j < i; j++) {
        exchanges += i != corner && j != corner && all[j] > all[i] ? 1 : 0;
      }
    }
    return exchanges % 2 == 0;
  }
}

package dev.hyperhull.polytope.surface;

import static dev.hyperhull.polytope.surface.Facets.NONE;
import static dev.hyperhull.tuning.SurfaceTuning.ITEMS_PER_TASK;
import static dev.hyperhull.tuning.SurfaceTuning.MERGE_STEP;

import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Merges simplices into whole facets. A facet grows from its largest simplex, the <i>seed</i>, over
 * the simplices whose corners all lie within the tolerance of the seed's plane. That plane has no
 * vertex over it, and errors do not add up along a curved surface.
 *
 * <p>In space a facet only takes a triangle that brings a new vertex, so it stays a polygon. In
 * more dimensions, rounding leaves <i>slivers</i>: simplices that lie flat in a ridge, and so in
 * two facets. Then the facets are {@linkplain PullingTriangulation cut anew}. If they do not fit
 * together, a smaller tolerance is tried, and in the end none, which always fits.
 */
final class FacetMerger {
  private static final int ATTEMPTS = 3;

  private final VertexShadow shadow;
  private final Triangulation simplices;
  private final Workers workers;
  private final int dimension;
  private final SupportPlane plane;
  private final SupportPlane otherPlane;
  private final int[] seedOf;

  /** By simplex and by vertex, the last seed that took it; and by vertex, the last that did not. */
  private final int[] reached;

  private final int[] taken;
  private final int[] refused;

  /** By seed, the vertices of its facet. */
  private final List<int[]> grown = new ArrayList<>();

  private boolean slivers;

  private FacetMerger(VertexShadow shadow, Triangulation simplices, Workers workers) {
    this.shadow = shadow;
    this.simplices = simplices;
    this.workers = workers;
    dimension = shadow.dimension();
    plane = new SupportPlane(shadow);
    otherPlane = new SupportPlane(shadow);
    seedOf = none(simplices.size());
    reached = none(simplices.size());
    taken = none(shadow.size());
    refused = none(shadow.size());
  }

  private static int[] none(int count) {
    int[] array = new int[count];
    Arrays.fill(array, NONE);
    return array;
  }

  static Facets merge(
      VertexShadow shadow, Triangulation simplices, FacetLimit limit, Workers workers) {
    int[] seeds = shadow.dimension() < 3 ? new int[0] : Seeds.of(shadow, simplices, workers);
    if (seeds.length == 0) {
      return Facets.each(shadow.dimension(), simplices);
    }
    Facets facets = null;
    for (int attempt = 0; facets == null; attempt++) {
      double share = attempt < ATTEMPTS ? Math.pow(MERGE_STEP, attempt) : 0;
      facets = new FacetMerger(shadow, simplices, workers).attempt(seeds, share, limit);
    }
    return facets;
  }

  private @Nullable Facets attempt(int[] candidates, double share, FacetLimit limit) {
    IntArrayList used = new IntArrayList();
    for (int i = 0; i < candidates.length; i++) {
      if (seedOf[candidates[i]] == NONE) {
        workers.report("merging facets", i, candidates.length);
        used.addInt(candidates[i]);
        grow(candidates[i], share);
      }
    }
    int[] seeds =
        RowLists.at(RowLists.upTo(seedOf.length), i -> seedOf[i] == NONE || seedOf[i] == i);
    int[] facetOf = new int[seedOf.length];
    for (int facet = 0; facet < seeds.length; facet++) {
      facetOf[seeds[facet]] = facet;
    }
    Arrays.setAll(facetOf, i -> seedOf[i] == NONE ? facetOf[i] : facetOf[seedOf[i]]);
    if (!slivers) {
      return Facets.of(dimension, simplices, simplices, seeds, facetOf);
    }
    int[][] vertices = new int[seeds.length][];
    Arrays.setAll(
        vertices,
        f -> Arrays.stream(simplices.corners(seeds[f], new int[dimension])).sorted().toArray());
    for (int i = 0; i < used.size(); i++) {
      vertices[facetOf[used.getInt(i)]] = grown.get(i);
    }
    PullingTriangulation cut =
        PullingTriangulation.of(
            shadow,
            new RoundFrame(shadow, workers),
            new Incidence(vertices, shadow.size()),
            false,
            limit,
            workers);
    return cut == null
        ? null
        : Facets.of(dimension, cut.simplices(), simplices, seeds, cut.facetOf());
  }

  private void grow(int seed, double share) {
    plane.fit(simplices, seed);
    double slack = share * plane.slack();
    IntArrayList vertices = new IntArrayList();
    for (int k = 0; k < dimension; k++) {
      vertices.addInt(simplices.corner(seed, k));
      taken[simplices.corner(seed, k)] = seed;
    }
    IntArrayList queue = new IntArrayList();
    queue.addInt(seed);
    seedOf[seed] = seed;
    reached[seed] = seed;
    for (int i = 0; i < queue.size(); i++) {
      if (i % ITEMS_PER_TASK == 0) {
        workers.checkpoint();
      }
      for (int k = 0; k < dimension; k++) {
        int other = simplices.across(queue.getInt(i), k);
        int apex = reached[other] == seed ? NONE : simplices.apex(other, queue.getInt(i));
        if (apex == NONE || !joins(other, apex, seed, slack)) {
          continue;
        }
        if (taken[apex] != seed) {
          taken[apex] = seed;
          vertices.addInt(apex);
        }
        slivers |= seedOf[other] != NONE;
        seedOf[other] = seedOf[other] == NONE ? seed : seedOf[other];
        reached[other] = seed;
        queue.addInt(other);
      }
    }
    if (dimension > 3) {
      grown.add(Facets.ascending(vertices));
    }
  }

  private boolean joins(int simplex, int apex, int seed, double slack) {
    if (refused[apex] == seed || (dimension == 3 && seedOf[simplex] != NONE)) {
      return false;
    }
    if (taken[apex] == seed) {
      return dimension > 3;
    }
    if (!plane.holds(apex, slack)) {
      refused[apex] = seed;
      return false;
    }
    if (dimension > 3) {
      return true;
    }
    // The two sides of a sharp edge can lie within the tolerance of each other.
    otherPlane.fit(simplices, simplex);
    return Vectors.dot(plane.normal, 0, otherPlane.normal, 0, dimension) > 0;
  }
}

package dev.hyperhull.polytope.surface;

import dev.hyperhull.runtime.memory.RowLists;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntArrayList;

/**
 * Simplices in groups, each of which is one facet. Immutable.
 *
 * @param supports a boundary whose simplices lend the facets their planes
 * @param seeds by facet, its simplex among the supports
 * @param facetOf by simplex, its facet, or {@link #NONE}
 * @param starts by facet, where its simplices begin among the members; and then their count
 */
record Facets(
    int dimension,
    Triangulation simplices,
    Triangulation supports,
    int count,
    int[] seeds,
    int[] facetOf,
    int[] starts,
    int[] members) {
  static final int NONE = -1;

  /** One facet for each simplex. */
  static Facets each(int dimension, Triangulation simplices) {
    int[] numbers = RowLists.upTo(simplices.size() + 1);
    return new Facets(
        dimension, simplices, simplices, simplices.size(), numbers, numbers, numbers, numbers);
  }

  static Facets of(
      int dimension, Triangulation simplices, Triangulation supports, int[] seeds, int[] facetOf) {
    int[] starts = new int[seeds.length + 1];
    for (int facet : facetOf) {
      starts[facet + 1] += facet == NONE ? 0 : 1;
    }
    for (int facet = 0; facet < seeds.length; facet++) {
      starts[facet + 1] += starts[facet];
    }
    int[] members = new int[starts[seeds.length]];
    int[] filled = starts.clone();
    for (int simplex = 0; simplex < facetOf.length; simplex++) {
      if (facetOf[simplex] != NONE) {
        members[filled[facetOf[simplex]]++] = simplex;
      }
    }
    return new Facets(
        dimension, simplices, supports, seeds.length, seeds, facetOf, starts, members);
  }

  /** Some of the facets, in the order given. */
  Facets select(int[] chosen) {
    int[] numbers = new int[count];
    Arrays.fill(numbers, NONE);
    for (int i = 0; i < chosen.length; i++) {
      numbers[chosen[i]] = i;
    }
    int[] renumbered = new int[simplices.size()];
    Arrays.setAll(renumbered, i -> facetOf[i] == NONE ? NONE : numbers[facetOf[i]]);
    int[] chosenSeeds = Arrays.stream(chosen).map(facet -> seeds[facet]).toArray();
    return of(dimension, simplices, supports, chosenSeeds, renumbered);
  }

  Facets select(IntPredicate test) {
    return select(RowLists.at(RowLists.upTo(count), test));
  }

  int simplexCount() {
    return starts[count];
  }

  /** Each simplex of a facet as a facet of its own, in the same plane. */
  Facets split() {
    if (simplexCount() == count) {
      return this;
    }
    int[] numbers = new int[simplices.size()];
    Arrays.fill(numbers, NONE);
    int[] planes = new int[simplexCount()];
    for (int i = 0; i < planes.length; i++) {
      numbers[members[i]] = i;
      planes[i] = seeds[facetOf[members[i]]];
    }
    return of(dimension, simplices, supports, planes, numbers);
  }

  /** A simplex's corners in their order, a polygon's vertices around it, and others ascending. */
  int[] vertices(int facet) {
    if (isSimplex(facet)) {
      return simplices.corners(members[starts[facet]], new int[dimension]);
    }
    if (dimension == 3) {
      return polygon(facet);
    }
    IntArrayList all = new IntArrayList();
    for (int i = starts[facet]; i < starts[facet + 1]; i++) {
      for (int k = 0; k < dimension; k++) {
        all.addInt(simplices.corner(members[i], k));
      }
    }
    return ascending(all);
  }

  /** The numbers in ascending order, each once, in a time that does not depend on their size. */
  static int[] ascending(IntArrayList numbers) {
    return Arrays.stream(numbers.toIntArray()).sorted().distinct().toArray();
  }

  boolean isSimplex(int facet) {
    return starts[facet + 1] - starts[facet] == 1;
  }

  /** The triangles make a disc with no inner vertex, so there are two more vertices than them. */
  private int[] polygon(int facet) {
    Int2IntHashMap following = new Int2IntHashMap(NONE);
    for (int i = starts[facet]; i < starts[facet + 1]; i++) {
      for (int k = 0; k < 3; k++) {
        if (facetOf[simplices.across(members[i], k)] != facet) {
          following.put(
              simplices.corner(members[i], (k + 1) % 3), simplices.corner(members[i], (k + 2) % 3));
        }
      }
    }
    int[] ring = new int[following.size()];
    ring[0] = simplices.corner(members[starts[facet]], 0);
    for (int i = 1; i < ring.length; i++) {
      ring[i] = following.get(ring[i - 1]);
    }
    return ring;
  }

  /** For a simplex, the facet or {@link #NONE} opposite each corner; else all, ascending. */
  int[] neighbours(int facet) {
    IntArrayList found = new IntArrayList();
    for (int i = starts[facet]; i < starts[facet + 1]; i++) {
      for (int k = 0; k < dimension; k++) {
        int other = facetOf[simplices.across(members[i], k)];
        if (isSimplex(facet) || (other != facet && other != NONE)) {
          found.addInt(other);
        }
      }
    }
    return isSimplex(facet) ? found.toIntArray() : ascending(found);
  }
}

package dev.hyperhull.polytope.surface;

import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/**
 * The simplices of a growing hull, in slots that are used again. A slot holds the corners, the
 * neighbours opposite them, a mark, and the head of a list. For use by one thread.
 */
public final class SimplexPool {
  public static final int NONE = -1;

  private static final int FREE = Integer.MIN_VALUE;

  final int dimension;
  private final int stride;
  private final FacetLimit limit;
  private final IntArrayList free = new IntArrayList();
  private int[] slots = {};
  private int used;

  public SimplexPool(int dimension, FacetLimit limit) {
    this.dimension = dimension;
    this.limit = limit;
    stride = 2 * dimension + 2;
  }

  static int bytesPerSimplex(int dimension) {
    return Integer.BYTES * (2 * dimension + 2);
  }

  /** The slots that have been taken, of which some may be free again. */
  public int used() {
    return used;
  }

  public boolean stands(int slot) {
    return mark(slot) != FREE;
  }

  int capacity() {
    return slots.length / stride;
  }

  /** Makes room for more simplices, which will replace some that still stand. */
  public void reserve(int more, int replaced) {
    long standing = (long) used - free.size() + more;
    limit.checkSimplices(standing - replaced);
    if (standing > capacity()) {
      long wanted = Math.max(standing, Math.min(2L * capacity(), limit.simplices()));
      if (wanted * stride > Integer.MAX_VALUE - Long.BYTES) {
        throw new OutOfMemoryError("the facets need more than one array can hold");
      }
      slots = Arrays.copyOf(slots, (int) wanted * stride);
    }
  }

  /** Takes a reserved slot, with no mark and an empty list. */
  public int add() {
    int simplex = free.isEmpty() ? used++ : free.removeAt(free.size() - 1);
    mark(simplex, 0);
    setHead(simplex, NONE);
    return simplex;
  }

  /** Adds a copy of a simplex with another vertex at one corner. */
  int addLike(int other, int corner, int vertex) {
    int simplex = add();
    for (int k = 0; k < dimension; k++) {
      slots[simplex * stride + k] = slots[other * stride + k];
    }
    setCorner(simplex, corner, vertex);
    return simplex;
  }

  void remove(int simplex) {
    mark(simplex, FREE);
    setHead(simplex, NONE);
    free.addInt(simplex);
  }

  public int corner(int simplex, int corner) {
    return slots[simplex * stride + corner];
  }

  public void setCorner(int simplex, int corner, int vertex) {
    slots[simplex * stride + corner] = vertex;
  }

  public int[] corners(int simplex, int[] out) {
    System.arraycopy(slots, simplex * stride, out, 0, dimension);
    return out;
  }

  public int across(int simplex, int corner) {
    return slots[simplex * stride + dimension + corner];
  }

  public void setAcross(int simplex, int corner, int neighbour) {
    slots[simplex * stride + dimension + corner] = neighbour;
  }

  /** Puts another neighbour in the place of one. */
  void replaceNeighbour(int simplex, int old, int neighbour) {
    int at = simplex * stride + dimension;
    while (slots[at] != old) {
      at++;
    }
    slots[at] = neighbour;
  }

  int mark(int simplex) {
    return slots[simplex * stride + 2 * dimension];
  }

  void mark(int simplex, int mark) {
    slots[simplex * stride + 2 * dimension] = mark;
  }

  int head(int simplex) {
    return slots[simplex * stride + 2 * dimension + 1];
  }

  void setHead(int simplex, int vertex) {
    slots[simplex * stride + 2 * dimension + 1] = vertex;
  }

  /** The simplices that stand, numbered without gaps. */
  Triangulation compact() {
    int[] numbers = new int[used];
    int size = 0;
    for (int simplex = 0; simplex < used; simplex++) {
      numbers[simplex] = mark(simplex) == FREE ? NONE : size++;
    }
    int[] corners = new int[size * dimension];
    int[] neighbours = new int[size * dimension];
    for (int simplex = 0; simplex < used; simplex++) {
      for (int k = 0; k < dimension && numbers[simplex] != NONE; k++) {
        corners[numbers[simplex] * dimension + k] = corner(simplex, k);
        neighbours[numbers[simplex] * dimension + k] = numbers[across(simplex, k)];
      }
    }
    return new Triangulation.Listed(dimension, size, corners, neighbours);
  }
}

package dev.hyperhull.polytope.delaunay;

import dev.hyperhull.polytope.surface.Cavity;
import dev.hyperhull.polytope.surface.FacetLimit;
import dev.hyperhull.polytope.surface.SimplexPool;
import dev.hyperhull.polytope.surface.Triangulation;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The Delaunay mesh of some sites, by Bowyer's and Watson's insertion (1981). Immutable once built.
 *
 * <p>One more vertex at infinity closes the mesh. A <i>ghost</i> joins that to a facet of the hull,
 * and would have a positive volume with a point beyond the facet in its place. A site sees a
 * simplex if it is in its sphere. It sees a ghost if it is beyond the facet, or in the facet's
 * plane and in the sphere of the simplex behind. Ties go by {@link Sites#row}, so the mesh does not
 * depend on the order of insertion.
 */
public final class DelaunayMesh {
  /** The sites between two reports. */
  private static final int REPORTED = 1 << 8;

  private final Sites sites;
  private final int dimension;
  private final int infinity;
  private final SimplexPool simplices;

  /** Builds the mesh of sites in at least one dimension. */
  public DelaunayMesh(Sites sites, FacetLimit limit, Workers workers) {
    this.sites = sites;
    dimension = sites.dimension;
    infinity = sites.size();
    simplices = new SimplexPool(dimension + 1, limit);
    Walker walker = new Walker();
    start(walker.tests, limit.simplices());
    Cavity cavity = new Cavity(simplices, infinity + 1, workers);
    BitSet base = RowLists.asSet(sites.base);
    for (int from = 0; from < infinity; from += REPORTED) {
      workers.report("meshing", from, infinity);
      for (int site = from; site < Math.min(infinity, from + REPORTED); site++) {
        if (!base.get(site)) {
          insert(site, walker, cavity);
        }
      }
    }
  }

  private void insert(int site, Walker walker, Cavity cavity) {
    walker.tests.take(site);
    cavity.find(walker.walk(), walker);
    cavity.fill(site);
    cavity.release();
    walker.last = cavity.made(0);
  }

  /**
   * Simplex i has infinity in the place of corner i of the base, and the last is the base itself.
   */
  private void start(SimplexTests tests, int most) {
    int[] base = sites.base.clone();
    System.arraycopy(base, 0, tests.corners, 0, base.length);
    tests.take(base[0]);
    tests.measure();
    if (tests.side(0) < 0) {
      base[0] = sites.base[1];
      base[1] = sites.base[0];
    }
    // The usual meshes in the plane and in space then never move.
    simplices.reserve(
        Math.clamp(
            (dimension == 2 ? 2L : 7L) * infinity + 64,
            dimension + 2,
            Math.max(dimension + 2, most)),
        0);
    for (int i = 0; i <= dimension + 1; i++) {
      simplices.add();
      for (int k = 0; k <= dimension; k++) {
        int from = i <= dimension && k < 2 ? 1 - k : k;
        simplices.setCorner(i, k, from == i ? infinity : base[from]);
        simplices.setAcross(i, k, from == i ? dimension + 1 : from);
      }
    }
  }

  /** The corner of a ghost that is at infinity; -1 for any other simplex. */
  private int infiniteCorner(int simplex) {
    int corner = dimension;
    while (corner >= 0 && simplices.corner(simplex, corner) != infinity) {
      corner--;
    }
    return corner;
  }

  /** Returns a workspace for finding points in the mesh. */
  public Walker newWalker() {
    Walker walker = new Walker();
    while (!simplices.stands(walker.last)) {
      walker.last++;
    }
    return walker;
  }

  /** One thread's walks, each from where the last one ended. In a Delaunay mesh none can circle. */
  public final class Walker implements Cavity.Sight {
    private final SimplexTests tests = new SimplexTests(sites);
    private int last;

    /** Takes a simplex's corners, and returns that at infinity or -1. */
    private int load(int simplex) {
      int infinite = -1;
      for (int k = 0; k <= dimension; k++) {
        int corner = simplices.corner(simplex, k);
        tests.corners[k] = corner;
        infinite = corner == infinity ? k : infinite;
      }
      return infinite;
    }

    /** The simplex that holds the point in hand, or a ghost that it is beyond. */
    private int walk() {
      int infinite = load(last);
      last = infinite < 0 ? last : simplices.across(last, infinite);
      while (load(last) < 0) {
        tests.measure();
        int exit = tests.exit();
        if (exit < 0) {
          break;
        }
        last = simplices.across(last, exit);
      }
      return last;
    }

    /** Whether the site in hand sees a simplex. */
    @Override
    public boolean test(int simplex) {
      int infinite = load(simplex);
      if (infinite >= 0) {
        return seesGhost(simplex, infinite);
      }
      tests.measure();
      return tests.isInSphere();
    }

    private boolean seesGhost(int ghost, int infinite) {
      int behind = simplices.across(ghost, infinite);
      int corner = 0;
      while (simplices.across(behind, corner) != ghost) {
        corner++;
      }
      load(behind);
      tests.measure();
      int side = tests.side(corner);
      return side < 0 || (side == 0 && tests.isInSphere());
    }

    /** Finds cells that are within the bounds; false if no simplex holds them exactly. */
    public boolean find(double[] onAxes) {
      tests.take(onAxes);
      return infiniteCorner(walk()) < 0;
    }

    /** The slot of a simplex where cells have no weight under minus the slack, or -1. */
    int locate(double[] onAxes, double slack) {
      tests.take(onAxes);
      int infinite = infiniteCorner(walk());
      if (infinite < 0) {
        return last;
      }
      // Walks on within the mesh for as long as the cells are clearly beyond a simplex.
      for (int slot = simplices.across(last, infinite);
          slack > 0 && load(slot) < 0;
          slot = simplices.across(slot, tests.exit())) {
        tests.measure();
        if (tests.exit() < 0 || tests.isNearlyInside(slack)) {
          return slot;
        }
      }
      return -1;
    }

    /** The sites of the simplex that was found. */
    public int[] corners() {
      return tests.corners.clone();
    }

    public double[] weights() {
      return tests.weights();
    }
  }

  /** The rows on the boundary, ascending. */
  public int[] boundary() {
    BitSet rows = new BitSet();
    for (int slot = 0; slot < simplices.used(); slot++) {
      int infinite = simplices.stands(slot) ? infiniteCorner(slot) : -1;
      for (int k = 0; infinite >= 0 && k <= dimension; k++) {
        if (k != infinite) {
          rows.set(sites.row(simplices.corner(slot, k)));
        }
      }
    }
    return RowLists.of(rows);
  }

  /** By slot, the number of its simplex; -1 for a ghost and for a free one. */
  int[] numbers() {
    int[] numbers = new int[simplices.used()];
    for (int slot = 0, size = 0; slot < numbers.length; slot++) {
      numbers[slot] = simplices.stands(slot) && infiniteCorner(slot) < 0 ? size++ : -1;
    }
    return numbers;
  }

  /** The simplices with rows for corners, and -1 for the neighbour across the boundary. */
  Triangulation.Listed list(int[] numbers, Workers workers) {
    int size = 1 + Arrays.stream(numbers).max().orElseThrow();
    int width = dimension + 1;
    int[] corners = new int[size * width];
    int[] neighbours = new int[size * width];
    workers.forRuns(
        "listing",
        numbers.length,
        width,
        (from, to) -> {
          for (int slot = from; slot < to; slot++) {
            for (int k = 0; k < width && numbers[slot] >= 0; k++) {
              corners[numbers[slot] * width + k] = sites.row(simplices.corner(slot, k));
              neighbours[numbers[slot] * width + k] = numbers[simplices.across(slot, k)];
            }
          }
        });
    return new Triangulation.Listed(width, size, corners, neighbours);
  }
}

package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.CELLS_PER_FACET;
import static dev.hyperhull.tuning.FacetTuning.FINE_TABLE_CELLS;

import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds, for a point inside a polygon or polytope, the triangle or tetrahedron of vertices that
 * holds it. For a point outside, it finds a facet near it. It proves neither. Immutable.
 */
public final class SimplexFinder {
  private final Boundary hull;
  private final int dimension;
  private final InertiaFrame frame;

  /** Sectors from the centroid, which tell inside from outside. */
  private final SectorTable central;

  /** Sectors from vertex 0, whose corners are all vertices. */
  private final SectorTable fan;

  private SimplexFinder(Boundary hull, InertiaFrame frame) {
    this.hull = hull;
    this.frame = frame;
    dimension = hull.vertices().dimension();
    int cells =
        Math.max(
            hull.facets(),
            (int) Math.min((long) CELLS_PER_FACET * hull.facets(), FINE_TABLE_CELLS));
    double[] round = frame.apply(hull.vertices());
    central = new SectorTable(hull, round, cells);
    double[] offsets = new double[round.length];
    Arrays.setAll(offsets, at -> round[at] - round[at % 3]);
    fan = new SectorTable(hull, offsets, 0, cells);
  }

  /** The finder for the hull of some points; null if that is flat or very thin. */
  public static @Nullable SimplexFinder of(PackedPoints points, Workers workers) {
    Boundary hull = Boundary.of(points, workers);
    InertiaFrame frame = hull == null ? null : InertiaFrame.of(hull);
    return hull == null || frame == null ? null : new SimplexFinder(hull, frame);
  }

  public Boundary hull() {
    return hull;
  }

  /** About the bytes of the hull and its tables. */
  public long bytes() {
    return central.bytes()
        + fan.bytes()
        + (long) Integer.BYTES * Mesh.STRIDE * hull.facets() * (dimension - 2)
        + ((long) Double.BYTES * dimension + 2L * Integer.BYTES) * hull.vertices().size();
  }

  /** A workspace for one thread. */
  public Probe newProbe() {
    return new Probe();
  }

  /** Holds the corners that its last search found, and allocates nothing. */
  public final class Probe {
    private final int[] corners = new int[dimension + 1];
    private final double[] weights = new double[dimension + 1];
    private final double[] offset = new double[3];
    private final double[] masses = new double[4];

    private Probe() {}

    /** Returns the number of corners: those of a simplex, those of a facet, or 0 if it got lost. */
    public int find(double[] point) {
      frame.apply(point[0], point[1], point[dimension - 1], offset, 0);
      int facet = central.locate(offset[0], offset[1], offset[2], masses);
      if (facet == SectorTable.NOT_FOUND) {
        return 0;
      }
      if (masses[0] + masses[1] + masses[2] < masses[3]) {
        corners[dimension] = 0;
        Arrays.fill(weights, 0);
        weights[dimension] = 1;
        missOf(point);
        int sector = fan.locate(offset[0], offset[1], offset[2], masses);
        if (sector != SectorTable.NOT_FOUND && masses[3] > 0) {
          setCorners(sector);
          addMasses();
          // Cramer's rule is not stable in a thin sector, so it is applied once more to what is
          // left.
          missOf(point);
          fan.masses(sector, offset, masses);
          addMasses();
          return dimension + 1;
        }
      }
      setCorners(facet);
      return dimension;
    }

    private void setCorners(int facet) {
      for (int k = 0; k < dimension; k++) {
        corners[k] = hull.corner(facet, k);
      }
    }

    /** Sets the offset to that from the blend to the point. */
    private void missOf(double[] point) {
      double dx = 0;
      double dy = 0;
      double dz = 0;
      PackedPoints vertices = hull.vertices();
      for (int k = 0; k <= dimension; k++) {
        dx += weights[k] * (point[0] - vertices.get(corners[k], 0));
        dy += weights[k] * (point[1] - vertices.get(corners[k], 1));
        dz += weights[k] * (point[dimension - 1] - vertices.get(corners[k], dimension - 1));
      }
      frame.stretch(dx, dy, dz, offset, 0);
    }

    private void addMasses() {
      for (int k = 0; k < dimension; k++) {
        weights[k] += masses[k] / masses[3];
        weights[dimension] -= masses[k] / masses[3];
      }
    }

    /** The row of a corner. */
    public int row(int corner) {
      return hull.vertices().rows()[corners[corner]];
    }

    /** In a simplex, a corner's barycentric weight. */
    public double weight(int corner) {
      return weights[corner];
    }
  }
}

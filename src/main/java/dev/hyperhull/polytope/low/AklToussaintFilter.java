package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.PREFILTERED_ROWS;

import dev.hyperhull.numeric.bounds.FacetBounds;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.Arrays;

/**
 * Drops the rows of a small hull that lie clearly within the quadrilateral or octahedron of the
 * rows at the bounds (Akl and Toussaint, 1978). A point that is beneath all facets of a closed
 * surface is wound by it, so that surface need not be convex.
 */
final class AklToussaintFilter {
  /** The extremes of the plane, counter-clockwise and back to the first. */
  private static final int[] AROUND = {0, 1, 3, 4, 0};

  /** Longer blocks would only allocate more. */
  private static final int BLOCK = 256;

  private final UnitRows unit;
  private final double margin;

  /**
   * By facet, a linear function that is negative clearly beneath it: three slopes and a constant.
   */
  private final double[] planes;

  /** The rows that are left, ascending, of which there are {@link #count}. */
  int[] kept;

  int count;

  AklToussaintFilter(UnitRows unit, double margin) {
    this.unit = unit;
    this.margin = margin;
    int rows = unit.rows.length;
    boolean few = rows < PREFILTERED_ROWS;
    kept =
        few
            ? RowLists.upTo(rows)
            : new int[unit.dimension == 2 ? Math.min(rows, BLOCK + BLOCK / 4) : rows];
    count = rows;
    planes = new double[few ? 0 : unit.dimension == 2 ? 4 * 4 : 4 * 32];
    if (!few && unit.dimension == 2) {
      dropInQuadrilateral();
    } else if (!few) {
      dropInOctahedron();
    }
  }

  /**
   * Sets a facet's function, and returns false if it has equal corners. In the plane, c is ignored.
   */
  private boolean setPlane(int facet, int a, int b, int c) {
    boolean solid = unit.dimension == 3;
    double ax = unit.get(a, 0);
    double ay = unit.get(a, 1);
    double az = unit.get(a, 2);
    double bx = unit.get(b, 0) - ax;
    double by = unit.get(b, 1) - ay;
    double bz = unit.get(b, 2) - az;
    double cx = solid ? unit.get(c, 0) - ax : 0;
    double cy = solid ? unit.get(c, 1) - ay : 0;
    double cz = solid ? unit.get(c, 2) - az : 1;
    int at = 4 * facet;
    planes[at] = by * cz - bz * cy;
    planes[at + 1] = bz * cx - bx * cz;
    planes[at + 2] = bx * cy - by * cx;
    boolean proper = a != b && !(solid && (a == c || b == c));
    // A facet with equal corners adds nothing to the surface, so everything passes it.
    planes[at + 3] =
        proper ? margin - (planes[at] * ax + planes[at + 1] * ay + planes[at + 2] * az) : -1;
    return proper;
  }

  /** A facet's function at one of some packed points in space. */
  private double height(int facet, double[] x, int point) {
    int at = 4 * facet;
    return planes[at] * x[3 * point]
        + planes[at + 1] * x[3 * point + 1]
        + planes[at + 2] * x[3 * point + 2]
        + planes[at + 3];
  }

  /**
   * Most rows of a round cloud lie in the disc that fits the quadrilateral, which is a cheaper
   * test.
   */
  private void dropInQuadrilateral() {
    int[] extremes = unit.extremes;
    double centreX = 0;
    double centreY = 0;
    for (int edge = 0; edge < 4; edge++) {
      centreX += unit.get(extremes[AROUND[edge]], 0) / 4;
      centreY += unit.get(extremes[AROUND[edge]], 1) / 4;
    }
    double radius = 1;
    for (int edge = 0; edge < 4; edge++) {
      setPlane(edge, extremes[AROUND[edge]], extremes[AROUND[edge + 1]], 0);
      double length =
          Math.sqrt(
              planes[4 * edge] * planes[4 * edge] + planes[4 * edge + 1] * planes[4 * edge + 1]);
      radius = Math.min(radius, Math.max(0, -height(edge, centreX, centreY)) / length);
    }
    count = 0;
    for (int from = 0; from < unit.rows.length; from += BLOCK / 2) {
      int to = Math.min(unit.rows.length, from + BLOCK / 2);
      kept = count + to - from > kept.length ? Arrays.copyOf(kept, unit.rows.length) : kept;
      keepOutsideDisc(from, to, centreX, centreY, radius > 0 ? radius * radius : 0);
    }
    int left = 0;
    for (int i = 0; i < count; i++) {
      double[] row = unit.rows[kept[i]];
      double x = (row[0] - unit.low[0]) * unit.scale[0];
      double y = (row[1] - unit.low[1]) * unit.scale[1];
      long beneath =
          Double.doubleToRawLongBits(height(0, x, y))
              & Double.doubleToRawLongBits(height(1, x, y))
              & Double.doubleToRawLongBits(height(2, x, y))
              & Double.doubleToRawLongBits(height(3, x, y));
      kept[left] = kept[i];
      left += (int) (~beneath >>> 63);
    }
    count = left;
  }

  private double height(int edge, double x, double y) {
    return planes[4 * edge] * x + planes[4 * edge + 1] * y + planes[4 * edge + 3];
  }

  private void keepOutsideDisc(
      int from, int to, double centreX, double centreY, double squaredRadius) {
    double[][] rows = unit.rows;
    int[] out = kept;
    double lowX = unit.low[0];
    double lowY = unit.low[1];
    double scaleX = unit.scale[0];
    double scaleY = unit.scale[1];
    int left = count;
    for (int row = from; row < to; row++) {
      double dx = (rows[row][0] - lowX) * scaleX - centreX;
      double dy = (rows[row][1] - lowY) * scaleY - centreY;
      out[left] = row;
      left += (int) (~Double.doubleToRawLongBits(dx * dx + dy * dy - squaredRadius) >>> 63);
    }
    count = left;
  }

  /** Works in float32 on one block of rows after another, in loops that the compiler vectorises. */
  private void dropInOctahedron() {
    boolean closed = false;
    for (int octant = 0; octant < 8; octant++) {
      closed |= setPlane(octant, corner(octant, 0), corner(octant, 1), corner(octant, 2));
    }
    float[][] block = new float[4][Math.min(BLOCK, kept.length)];
    float[] sides = block[3];
    byte[] octants = new byte[kept.length];
    int left = 0;
    for (int from = 0; from < kept.length; from += sides.length) {
      int size = Math.min(sides.length, kept.length - from);
      unit.narrow(from, size, block[0], block[1], block[2]);
      Arrays.fill(sides, 0);
      for (int at = 4 * 7; at >= 0 && closed; at -= 4) {
        float constant = (float) (planes[at + 3] + FacetBounds.screenError());
        addSides(
            block[0],
            block[1],
            block[2],
            (float) planes[at],
            (float) planes[at + 1],
            (float) planes[at + 2],
            constant,
            sides);
      }
      for (int i = 0; i < size; i++) {
        int beyond = (int) sides[i] + 0xFF;
        kept[left] = from + i;
        octants[left] = (byte) (Integer.numberOfTrailingZeros(beyond >> 1) & 7);
        left += -beyond >>> 31;
      }
    }
    count = left;
    if (closed) {
      dropInPyramids(octants);
    }
  }

  /**
   * Appends a binary digit to each entry: 1 if the point may be beyond the facet, and -1 if
   * beneath.
   */
  private static void addSides(
      float[] x, float[] y, float[] z, float a, float b, float c, float d, float[] sides) {
    for (int i = 0; i < sides.length; i++) {
      sides[i] = 2 * sides[i] + Math.signum(a * x[i] + b * y[i] + c * z[i] + d);
    }
  }

  /** A corner of the octahedron's facet for an octant. */
  private int corner(int octant, int corner) {
    int axis = corner < 2 && Integer.bitCount(octant) % 2 == 0 ? 1 - corner : corner;
    return unit.extremes[3 * ((octant >> axis) & 1) + axis];
  }

  /**
   * An octahedron leaves a third of a round cloud. So each facet gets a pyramid to the row furthest
   * beyond it, and a row is tested against that of the first facet that it is beyond.
   */
  private void dropInPyramids(byte[] octants) {
    double[] x = unit.pack(kept, count);
    double[] heights = new double[8];
    int[] tips = new int[8];
    for (int i = 0; i < count; i++) {
      int octant = octants[i];
      double height = height(octant, x, i);
      if (height > heights[octant]) {
        heights[octant] = height;
        tips[octant] = kept[i];
      }
    }
    for (int octant = 0; octant < 8; octant++) {
      for (int k = 0; k < 3 && heights[octant] > 0; k++) {
        int side = 8 + 3 * octant + k;
        boolean proper =
            setPlane(side, corner(octant, k), corner(octant, (k + 1) % 3), tips[octant]);
        planes[4 * side + 3] = proper ? planes[4 * side + 3] : 1;
      }
    }
    // The floor's function holds one margin already, and a row is to clear the floor from above.

    int left = 0;
    for (int i = 0; i < count; i++) {
      int octant = octants[i];
      int side = 8 + 3 * octant;
      long inside =
          Double.doubleToRawLongBits(2 * margin - height(octant, x, i))
              & Double.doubleToRawLongBits(height(side, x, i))
              & Double.doubleToRawLongBits(height(side + 1, x, i))
              & Double.doubleToRawLongBits(height(side + 2, x, i));
      kept[left] = kept[i];
      left += (int) (~inside >>> 63);
    }
    count = left;
  }
}

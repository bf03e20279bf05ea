package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.SHELLS;
import static dev.hyperhull.tuning.FacetTuning.SHELL_LIFE;
import static dev.hyperhull.tuning.FacetTuning.SHELL_RATIO;

import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.numeric.bounds.PredicateBounds;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The exact hull of points in the plane that are taken away layer by layer. For use by one thread.
 *
 * <p>The points are sorted by x once, so a hull is one pass of Andrew's method. That pass sees only
 * a thin <i>shell</i>: the points outside a shrunken copy of an earlier hull, the <i>blind</i>.
 * While the shell's hull holds the blind, it is the hull of all. Then the shell is drawn anew from
 * a thicker one, and that in turn from one thicker still.
 */
public final class ShrinkingPolygon {
  private static final int PRESENT = Integer.MAX_VALUE;

  private final PackedPoints points;
  private final double[] x;
  private final BoundingBox box;

  /** The error of any triangle's determinant. */
  private final double error;

  private final Orientation orientation = new Orientation();

  /** By point, the number of hulls that had been found when it was taken away. */
  private final int[] removed;

  /** From all points to the thinnest shell. */
  private final Shell[] shells = new Shell[1 + SHELLS];

  private int[] below = {};
  private int[] above = {};
  private int hulls;
  private Polygon last;

  /** Starts with all of some points, of which there is at least one. Equal ones count once. */
  public ShrinkingPolygon(PackedPoints unsorted, Workers workers) {
    box = unsorted.bounds();
    long[] keys = new long[unsorted.size()];
    int indexBits = KeySort.indexBits(keys.length);
    long steps = Long.MAX_VALUE >>> indexBits;
    double width = box.high()[0] - box.low()[0];
    double perStep = Math.min(steps / width, Double.MAX_VALUE);
    for (int i = 0; i < keys.length; i++) {
      keys[i] =
          Math.min(steps, (long) ((unsorted.get(i, 0) - box.low()[0]) * perStep)) << indexBits | i;
    }
    points = unsorted.distinct(KeySort.sorted(keys, workers), workers);
    x = points.coordinates();
    error =
        PredicateBounds.planeError(2 * width * (box.high()[1] - box.low()[1]))
            + PredicateBounds.underflow();
    removed = new int[points.size()];
    Arrays.fill(removed, PRESENT);
    for (int level = SHELLS, life = SHELL_LIFE; level >= 0; level--, life *= SHELL_RATIO) {
      shells[level] = new Shell(life);
    }
    shells[0].members = RowLists.upTo(points.size());
    shells[0].size = points.size();
    last = hullOf(shells[0]);
    refill(1);
  }

  /** The row of a point. */
  public int row(int point) {
    return points.rows()[point];
  }

  public void remove(int point) {
    removed[point] = hulls;
  }

  /** Puts back a point that was taken away just before the last hull was found. */
  public void restore(int point) {
    removed[point] = PRESENT;
  }

  /**
   * The hull of the points that are there, which may have fewer than three vertices. In place of
   * rows, its vertices have the numbers by which this class knows them.
   */
  public Polygon polygon() {
    while (true) {
      Polygon hull = hullOf(shells[SHELLS]);
      int level = 1;
      while (level <= SHELLS && shells[level].lastsIn(hull)) {
        level++;
      }
      if (level > SHELLS) {
        hulls++;
        last = hull;
        return hull;
      }
      shells[level].adapt();
      refill(level);
    }
  }

  private void refill(int from) {
    for (int level = from; level <= SHELLS; level++) {
      shells[level].drawFrom(shells[level - 1]);
    }
  }

  private Polygon hullOf(Shell shell) {
    if (below.length < shell.size + 2) {
      below = new int[shell.size + 2];
      above = new int[shell.size + 2];
    }
    int count = 0;
    for (int i = 0; i < shell.size; i++) {
      below[count] = shell.members[i];
      count += removed[below[count]] == PRESENT ? 1 : 0;
    }
    int lower = count;
    int upper = 0;
    if (count > 2) {
      int first = below[0];
      int end = below[count - 1];
      above[upper++] = first;
      lower = 1;
      for (int i = 1; i < count - 1; i++) {
        int point = below[i];
        int side = turn(first, end, point);
        below[lower] = point;
        lower += side >>> 31;
        above[upper] = point;
        upper += -side >>> 31;
      }
      below[lower] = end;
      above[upper] = end;
      lower = chain(below, lower + 1, 1);
      upper = chain(above, upper + 1, -1) - 2;
    }
    int[] vertices = Arrays.copyOf(below, lower + upper);
    for (int i = 0; i < upper; i++) {
      vertices[lower + i] = above[upper - i];
    }
    return new Polygon(
        new PackedPoints(2, points.select(vertices).coordinates(), vertices), lower - 1);
  }

  /** Keeps the points at which a chain turns the given way, and returns how many those are. */
  private int chain(int[] sorted, int count, int way) {
    int size = 1;
    for (int i = 1; i < count; i++) {
      int point = sorted[i];
      while (size >= 2 && turn(sorted[size - 2], sorted[size - 1], point) != way) {
        size--;
      }
      sorted[size++] = point;
    }
    return size;
  }

  private int turn(int a, int b, int c) {
    double area = area(x, 2 * a, 2 * b, x[2 * c], x[2 * c + 1]);
    return Math.abs(area) > error
        ? Orientation.sign(area)
        : orientation.inPlane(x, 2 * a, 2 * b, 2 * c);
  }

  private static double area(double[] ends, int a, int b, double px, double py) {
    return (ends[b] - ends[a]) * (py - ends[a + 1]) - (ends[b + 1] - ends[a + 1]) * (px - ends[a]);
  }

  /** Tests points, in order of rising x, for being clearly between a polygon's two chains. */
  private final class Sweep {
    private final double[] corners;
    private final int turn;
    private int lower;
    private int upper;

    Sweep(Polygon polygon) {
      int length = 2 * polygon.facets();
      corners = Arrays.copyOf(polygon.vertices().coordinates(), length + 2);
      System.arraycopy(corners, 0, corners, length, 2);
      turn = 2 * polygon.turn();
      upper = length;
    }

    /** 1 unless the point is clearly inside, and then 0. */
    int outside(double px, double py) {
      if (turn <= 0 || px <= corners[0] || px >= corners[turn]) {
        return 1;
      }
      while (corners[lower + 2] < px) {
        lower += 2;
      }
      while (corners[upper - 2] < px) {
        upper -= 2;
      }
      long inside =
          Double.doubleToRawLongBits(error - area(corners, lower, lower + 2, px, py))
              & Double.doubleToRawLongBits(error - area(corners, upper - 2, upper, px, py));
      return (int) (~inside >>> 63);
    }
  }

  /**
   * Some of the points in order of x, and the blind that hides the rest of the next thicker shell.
   */
  private final class Shell {
    /** The hulls that it is meant to last for. */
    private final int life;

    private int[] members = {};
    private int size;
    private @Nullable Polygon blind;
    private int drawnAt;

    /** The share by which the hull shrinks to the blind; from 1 on there is none. */
    private double thickness;

    Shell(int life) {
      this.life = life;
      thickness = life / Math.sqrt(points.size());
    }

    boolean lastsIn(Polygon hull) {
      if (blind == null) {
        return hulls - drawnAt < SHELL_LIFE * SHELL_RATIO;
      }
      PackedPoints corners = blind.vertices();
      int outside = 0;
      Sweep sweep = new Sweep(hull);
      for (int i = 0; i <= blind.turn(); i++) {
        outside += sweep.outside(corners.get(i, 0), corners.get(i, 1));
      }
      sweep = new Sweep(hull);
      for (int i = corners.size() - 1; i > blind.turn(); i--) {
        outside += sweep.outside(corners.get(i, 0), corners.get(i, 1));
      }
      return outside == 0;
    }

    /** A shell that failed at once grows, so a hull is always found in the end. */
    void adapt() {
      int age = hulls - drawnAt;
      double growth = age == 0 ? 4 : Math.clamp(Math.sqrt((double) life / age), 0.5, 2);
      thickness = blind == null ? 0.5 : thickness * growth;
    }

    void drawFrom(Shell source) {
      drawnAt = hulls;
      blind = thickness < 1 && last.facets() > 2 ? shrunken() : null;
      Sweep sweep = blind == null ? null : new Sweep(blind);
      members = members.length < source.size ? new int[source.size] : members;
      size = 0;
      int left = 0;
      for (int i = 0; i < source.size; i++) {
        int point = source.members[i];
        // What was taken away since the last hull may yet be put back.
        int there = removed[point] >= hulls ? 1 : 0;
        source.members[left] = point;
        left += there;
        members[size] = point;
        size += sweep == null ? there : there & sweep.outside(x[2 * point], x[2 * point + 1]);
      }
      source.size = left;
    }

    /** Rounding keeps the order of the corners along x, and the blind need not be convex. */
    private Polygon shrunken() {
      double[] corners = last.vertices().coordinates().clone();
      for (int axis = 0; axis < 2; axis++) {
        double sum = 0;
        for (int at = axis; at < corners.length; at += 2) {
          sum += corners[at];
        }
        double centre = sum / last.facets();
        for (int at = axis; at < corners.length; at += 2) {
          corners[at] =
              Math.clamp(
                  centre + (1 - thickness) * (corners[at] - centre),
                  box.low()[axis],
                  box.high()[axis]);
        }
      }
      return new Polygon(new PackedPoints(2, corners, last.vertices().rows()), last.turn());
    }
  }
}

package dev.hyperhull.search.reduce;

import static dev.hyperhull.tuning.RouteTuning.FACE_FREE_COLUMNS;
import static dev.hyperhull.tuning.RouteTuning.LEAST_FACE_GAP;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.ColumnSample;
import dev.hyperhull.cloud.DistinctRows;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.cloud.Shadow;
import dev.hyperhull.numeric.bounds.ReductionBounds;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.route.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A cloud's distinct rows, grouped by the face of the bounding box that each lies on.
 *
 * <p>The walls that count here are those on which many rows lie, and to which no other row comes
 * close. Such a wall's cell is its <i>floor</i>. A row's <i>key</i> lists the walls on which it is
 * off the floor. There it is fixed too if the wall has only two values, and else free. The keys
 * make a tree, in which the sides of a face are found by leaving out free walls.
 */
final class BoxFaces {
  /** The rows that are read at once; a multiple of 64. */
  private static final int BLOCK = 1024;

  private final List<Wall> walls;
  private final int[] rows;
  private final int[] open;
  private final Face root = Face.root();
  private final Map<Integer, List<Face>> byDimension = new TreeMap<>();
  private final Cloud cloud;

  /** The least gap of any wall, in tolerance units. */
  private final double gap;

  /**
   * An axis with its floor, and the least distance of another value from that, in ranges.
   *
   * @param floor a cell and not a coordinate, since different cells can underflow to one of those
   * @param off which of the rows that were measured are off the floor
   */
  private record Wall(int axis, int side, double floor, double gap, BitSet off) {
    double gapInTolerances(Scale scale) {
      return gap * scale.range(axis) * scale.weights()[axis];
    }

    boolean isFree() {
      return gap < 1;
    }
  }

  /** The rows with one key, which is that of its parent and one more wall. */
  static final class Face {
    private static final Face[] NO_FACES = {};

    /** Most keys only lead to longer ones, and have no rows. */
    private @Nullable IntArrayList rows;

    private final @Nullable Face parent;
    private final int wall;
    private final int dimension;

    /** In the order of their walls. */
    private Face[] children = NO_FACES;

    private int childCount;

    private Face(@Nullable Face parent, int wall, int dimension) {
      this.parent = parent;
      this.wall = wall;
      this.dimension = dimension;
    }

    private static Face root() {
      return new Face(null, -1, 0);
    }

    int size() {
      return rows == null ? 0 : rows.size();
    }

    int[] rows() {
      return rows == null ? new int[0] : rows.toIntArray();
    }

    private void add(int row) {
      rows = rows == null ? new IntArrayList() : rows;
      rows.addInt(row);
    }

    private int[] key() {
      int length = 0;
      for (Face face = parent; face != null; face = face.parent) {
        length++;
      }
      int[] key = new int[length];
      for (Face face = this; face != null && length > 0; face = face.parent) {
        key[--length] = face.wall;
      }
      return key;
    }

    /** The face whose key has one more wall. No earlier wall may be asked for after it. */
    private Face past(int next, boolean free) {
      if (childCount == 0 || children[childCount - 1].wall != next) {
        if (childCount == children.length) {
          children = Arrays.copyOf(children, 2 * childCount + 1);
        }
        children[childCount++] = new Face(this, next, dimension + (free ? 1 : 0));
      }
      return children[childCount - 1];
    }

    private @Nullable Face child(int wanted) {
      for (int low = 0, high = childCount; low < high; ) {
        int middle = (low + high) >>> 1;
        if (children[middle].wall == wanted) {
          return children[middle];
        }
        low = children[middle].wall < wanted ? middle + 1 : low;
        high = children[middle].wall < wanted ? high : middle;
      }
      return null;
    }
  }

  private BoxFaces(Cloud cloud, List<Wall> walls, Workers workers) {
    this.cloud = cloud;
    this.walls = walls;
    rows = DistinctRows.of(cloud.points(), workers);
    open =
        RowLists.without(
            RowLists.upTo(cloud.dimension()), walls.stream().mapToInt(Wall::axis).toArray());
    gap =
        walls.stream().mapToDouble(wall -> wall.gapInTolerances(cloud.scale())).min().orElseThrow();
    Face[] byRow = place(root, walls, cloud.rows());
    for (int row : rows) {
      Face face = byRow[row];
      if (face.size() == 0) {
        byDimension.computeIfAbsent(face.dimension, _ -> new ArrayList<>()).add(face);
      }
      face.add(row);
    }
  }

  /** The faces, if they are forced or a sample shows that they are many and small; else null. */
  static @Nullable BoxFaces of(Problem problem, boolean forced, Workers workers) {
    Cloud cloud = problem.cloud();
    ColumnSample columns = problem.profile().columns();
    int[] sample = columns.rows();
    List<Wall> likely = new ArrayList<>();
    for (int axis = 0; axis < cloud.dimension(); axis++) {
      if (cloud.scale().worse(axis) == 0 && (forced || problem.profile().hasRowsOnWall(axis))) {
        likely.add(measure(cloud, axis, columns.side(axis), sample));
      }
    }
    if (!forced && !splits(likely, sample.length)) {
      return null;
    }
    int[] all = RowLists.upTo(cloud.rows());
    Wall[] checked = new Wall[likely.size()];
    workers.forEach(
        "splitting",
        checked.length,
        i -> checked[i] = measure(cloud, likely.get(i).axis, likely.get(i).side, all));
    double least = ReductionBounds.leastFaceGap(checked.length);
    List<Wall> walls =
        Arrays.stream(checked)
            .filter(wall -> wall.gapInTolerances(cloud.scale()) >= least)
            .filter(wall -> forced || wall.gap >= LEAST_FACE_GAP)
            .toList();
    List<Wall> sampled =
        walls.stream().map(wall -> measure(cloud, wall.axis, wall.side, sample)).toList();
    return !walls.isEmpty() && (forced || splits(sampled, sample.length))
        ? new BoxFaces(cloud, walls, workers)
        : null;
  }

  private static Wall measure(Cloud cloud, int axis, int side, int[] rows) {
    Scale scale = cloud.scale();
    double floor = scale.endCell(axis, side);
    double[] cells = new double[Math.min(rows.length, BLOCK)];
    long[] off = new long[Math.ceilDiv(rows.length, Long.SIZE)];
    double factor = scale.factor(axis);
    double low = scale.bounds().low()[scale.column(axis)];
    double high = scale.bounds().high()[scale.column(axis)];
    double gap = 1;
    for (int from = 0; from < rows.length; from += cells.length) {
      int count = Math.min(cells.length, rows.length - from);
      cloud.points().readColumn(scale.column(axis), rows, from, count, cells, 0);
      for (int i = 0; i < count; i++) {
        off[(from + i) / Long.SIZE] |= (cells[i] != floor ? 1L : 0) << i;
        if (cells[i] != low && cells[i] != high) {
          // A third value keeps the gap under 1, however near it is to the other end.
          double height = Math.abs(cells[i] * factor - floor * factor) / scale.range(axis);
          gap = Math.min(gap, Math.min(0.5, height));
        }
      }
    }
    return new Wall(axis, side, floor, gap, BitSet.valueOf(off));
  }

  /** Whether every sampled face has few free walls, and none holds most of the sample. */
  private static boolean splits(List<Wall> walls, int sampled) {
    for (Face face : place(Face.root(), walls, sampled)) {
      face.add(0);
      if (face.dimension > Math.min(FACE_FREE_COLUMNS, walls.size() / 2)
          || face.size() > 3 * sampled / 4) {
        return false;
      }
    }
    return true;
  }

  /**
   * Grows the tree of keys a wall at a time, and returns the face of each row that was measured.
   */
  private static Face[] place(Face root, List<Wall> walls, int count) {
    Face[] faces = new Face[count];
    Arrays.fill(faces, root);
    for (int i = 0; i < walls.size(); i++) {
      Wall wall = walls.get(i);
      for (int row = wall.off.nextSetBit(0); row >= 0; row = wall.off.nextSetBit(row + 1)) {
        faces[row] = faces[row].past(i, wall.isFree());
      }
    }
    return faces;
  }

  int[] rows() {
    return rows;
  }

  /** The faces in groups of one dimension, ascending. */
  Collection<List<Face>> byDimension() {
    return byDimension.values();
  }

  /** The multiple of the threshold by which a row must stand apart in a face's shadow. */
  double margin(Shadow face) {
    double[] sides = face.weights();
    Arrays.setAll(sides, axis -> sides[axis] * cloud.scale().range(face.axes()[axis]));
    return ReductionBounds.faceMargin(walls.size(), gap, Vectors.norm(sides, sides.length));
  }

  /**
   * Turns a direction on a face's shadow into one on the cloud. It rewards each wall that fixes the
   * face so much that every row off the face is led by a score of 1, as those on it are. By the
   * same sums as for the margin, that lead is then over the threshold.
   *
   * @param direction of length 1 in the wider tolerance, or 0
   */
  double[] lift(Face face, double[] direction) {
    Shadow shadow = shadow(face);
    double[] whole = shadow.lift(direction);
    double reach = 0;
    for (int axis : shadow.axes()) {
      reach += Math.abs(whole[axis]) * cloud.scale().range(axis);
    }
    int[] key = face.key();
    for (int i = 0; i < walls.size(); i++) {
      Wall wall = walls.get(i);
      boolean off = Arrays.binarySearch(key, i) >= 0;
      if (!(off && wall.isFree())) {
        double size = (1.001 * reach + 1) / (wall.gap * cloud.scale().range(wall.axis));
        whole[wall.axis] = (off ? wall.side : -wall.side) * size;
      }
    }
    return whole;
  }

  /** The cloud along the axes that are free on a face. */
  Shadow shadow(Face face) {
    return new Shadow(
        cloud,
        RowLists.concat(
            open,
            Arrays.stream(face.key())
                .mapToObj(walls::get)
                .filter(Wall::isFree)
                .mapToInt(Wall::axis)
                .toArray()));
  }

  /** The rows on a face's sides that pass a test. */
  int[] rowsOnSides(Face face, IntPredicate test) {
    IntArrayList found = new IntArrayList();
    if (face.dimension > 0) {
      collect(root, face, face.key(), 0, test, found);
    }
    return found.toIntArray();
  }

  private void collect(
      Face node, Face face, int[] key, int from, IntPredicate test, IntArrayList found) {
    for (int depth = from; depth < key.length; depth++) {
      Face child = node.child(key[depth]);
      if (child != null) {
        collect(child, face, key, depth + 1, test, found);
      }
      if (!walls.get(key[depth]).isFree()) {
        return;
      }
    }
    IntArrayList held = node == face ? null : node.rows;
    for (int i = 0; held != null && i < held.size(); i++) {
      if (test.test(held.getInt(i))) {
        found.addInt(held.getInt(i));
      }
    }
  }
}

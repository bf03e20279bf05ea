package dev.hyperhull.search.plan;

import static dev.hyperhull.tuning.RouteTuning.FACE_FREE_COLUMNS;
import static dev.hyperhull.tuning.RouteTuning.FACE_SAMPLE;
import static dev.hyperhull.tuning.RouteTuning.FACE_SHARE;
import static dev.hyperhull.tuning.RouteTuning.LEAST_FACE_GAP;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.DistinctRows;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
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
 * <p>A <i>wall</i> is an axis on which many rows have the same extreme value, its <i>floor</i>, and
 * no row comes close to that without having it. A row's <i>key</i> lists the walls on which it is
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
  private final double steepness;

  /**
   * An axis with its floor, and the least distance of another value from that, in ranges.
   *
   * @param floor a cell and not a coordinate, since different cells can underflow to one of those
   * @param off which of the rows that were measured are off the floor
   */
  private record Wall(int axis, double floor, double gap, BitSet off) {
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
    this.walls = walls;
    rows = DistinctRows.of(cloud.points(), workers);
    open =
        RowLists.without(
            RowLists.upTo(cloud.dimension()), walls.stream().mapToInt(Wall::axis).toArray());
    double gap = walls.stream().mapToDouble(Wall::gap).min().orElseThrow();
    steepness = Math.sqrt(walls.size()) * cloud.scale().tolerance() / gap;
    Face[] byRow = place(root, walls, cloud.rows());
    for (int row : rows) {
      Face face = byRow[row];
      if (face.size() == 0) {
        byDimension.computeIfAbsent(face.dimension, _ -> new ArrayList<>()).add(face);
      }
      face.add(row);
    }
  }

  /** The faces, if a sample shows that they are many and of few dimensions; else null. */
  static @Nullable BoxFaces of(Cloud cloud, Workers workers) {
    int[] sample = RowLists.spread(cloud.rows(), FACE_SAMPLE);
    List<Wall> likely = new ArrayList<>();
    for (int axis = 0; axis < cloud.dimension(); axis++) {
      Wall wall = wall(cloud, axis, sample);
      if (wall != null) {
        likely.add(wall);
      }
    }
    if (!splits(likely, sample.length)) {
      return null;
    }
    int[] all = RowLists.upTo(cloud.rows());
    Wall[] checked = new Wall[likely.size()];
    workers.forEach(
        "splitting",
        checked.length,
        i -> checked[i] = measure(cloud, likely.get(i).axis, likely.get(i).floor, all));
    List<Wall> walls = Arrays.stream(checked).filter(wall -> wall.gap >= LEAST_FACE_GAP).toList();
    List<Wall> sampled =
        walls.stream().map(wall -> measure(cloud, wall.axis, wall.floor, sample)).toList();
    return splits(sampled, sample.length) ? new BoxFaces(cloud, walls, workers) : null;
  }

  private static @Nullable Wall wall(Cloud cloud, int axis, int[] sample) {
    Scale scale = cloud.scale();
    double low = scale.bounds().low()[scale.column(axis)];
    double high = scale.bounds().high()[scale.column(axis)];
    int atLow = 0;
    int atHigh = 0;
    for (int row : sample) {
      double value = cloud.points().get(row, scale.column(axis));
      atLow += value == low ? 1 : 0;
      atHigh += value == high ? 1 : 0;
    }
    return scale.worse(axis) != 0 || Math.max(atLow, atHigh) < FACE_SHARE * sample.length
        ? null
        : measure(cloud, axis, atLow >= atHigh ? low : high, sample);
  }

  private static Wall measure(Cloud cloud, int axis, double floor, int[] rows) {
    Scale scale = cloud.scale();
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
    return new Wall(axis, floor, gap, BitSet.valueOf(off));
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

  /** The √k/g of {@link FaceSplit}, in tolerance units. */
  double steepness() {
    return steepness;
  }

  int[] freeAxes(Face face) {
    return RowLists.concat(
        open,
        Arrays.stream(face.key())
            .mapToObj(walls::get)
            .filter(Wall::isFree)
            .mapToInt(Wall::axis)
            .toArray());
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

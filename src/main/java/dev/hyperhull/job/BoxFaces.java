package dev.hyperhull.job;

import static dev.hyperhull.tuning.RouteTuning.FACE_FREE_COLUMNS;
import static dev.hyperhull.tuning.RouteTuning.FACE_SAMPLE;
import static dev.hyperhull.tuning.RouteTuning.FACE_SHARE;
import static dev.hyperhull.tuning.RouteTuning.LEAST_FACE_GAP;

import dev.hyperhull.index.DistinctRows;
import dev.hyperhull.memory.RowLists;
import dev.hyperhull.parallel.Workers;
import dev.hyperhull.scale.Cloud;
import dev.hyperhull.scale.Scale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.agrona.collections.Int2ObjectHashMap;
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
  private final Face root = new Face(new int[0], 0);
  private final Map<Integer, List<Face>> byDimension = new TreeMap<>();
  private final double steepness;

  /**
   * An axis with its floor, and the least distance of another value from that, in ranges.
   *
   * @param off which of the rows that were measured are off the floor
   */
  private record Wall(int axis, double floor, double gap, BitSet off) {
    boolean isFree() {
      return gap < 1;
    }
  }

  /** The rows with one key. */
  static final class Face {
    final IntArrayList rows = new IntArrayList();
    private final int[] key;
    private final Int2ObjectHashMap<Face> children = new Int2ObjectHashMap<>();
    private final int dimension;

    private Face(int[] key, int dimension) {
      this.key = key;
      this.dimension = dimension;
    }

    /** The face whose key has one more wall. */
    private Face past(int wall, boolean free) {
      Face child = children.get(wall);
      if (child == null) {
        int[] longer = Arrays.copyOf(key, key.length + 1);
        longer[key.length] = wall;
        child = new Face(longer, dimension + (free ? 1 : 0));
        children.put(wall, child);
      }
      return child;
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
      if (face.rows.isEmpty()) {
        byDimension.computeIfAbsent(face.dimension, _ -> new ArrayList<>()).add(face);
      }
      face.rows.addInt(row);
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
    double low = scale.bounds().low()[scale.column(axis)] * scale.factor(axis);
    double high = scale.bounds().high()[scale.column(axis)] * scale.factor(axis);
    int atLow = 0;
    int atHigh = 0;
    for (int row : sample) {
      double value = cloud.get(row, axis);
      atLow += value == low ? 1 : 0;
      atHigh += value == high ? 1 : 0;
    }
    // A cell that underflowed in its coordinate could pass for a zero.
    return scale.worse(axis) != 0
            || scale.factor(axis) < 0x1p-40
            || Math.max(atLow, atHigh) < FACE_SHARE * sample.length
        ? null
        : measure(cloud, axis, atLow >= atHigh ? low : high, sample);
  }

  private static Wall measure(Cloud cloud, int axis, double floor, int[] rows) {
    Scale scale = cloud.scale();
    double[] cells = new double[Math.min(rows.length, BLOCK)];
    long[] off = new long[Math.ceilDiv(rows.length, Long.SIZE)];
    double level = floor / scale.factor(axis);
    double low = scale.bounds().low()[scale.column(axis)];
    double high = scale.bounds().high()[scale.column(axis)];
    double gap = 1;
    for (int from = 0; from < rows.length; from += cells.length) {
      int count = Math.min(cells.length, rows.length - from);
      cloud.points().readColumn(scale.column(axis), rows, from, count, cells, 0);
      for (int i = 0; i < count; i++) {
        off[(from + i) / Long.SIZE] |= (cells[i] != level ? 1L : 0) << i;
        if (cells[i] != low && cells[i] != high) {
          // A third value keeps the gap under 1, however near it is to the other end.
          double height = Math.abs(cells[i] - level) * scale.factor(axis) / scale.range(axis);
          gap = Math.min(gap, Math.min(0.5, height));
        }
      }
    }
    return new Wall(axis, floor, gap, BitSet.valueOf(off));
  }

  /** Whether every sampled face has few free walls, and none holds most of the sample. */
  private static boolean splits(List<Wall> walls, int sampled) {
    for (Face face : place(new Face(new int[0], 0), walls, sampled)) {
      face.rows.addInt(0);
      if (face.dimension > Math.min(FACE_FREE_COLUMNS, walls.size() / 2)
          || face.rows.size() > 3 * sampled / 4) {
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
        Arrays.stream(face.key)
            .mapToObj(walls::get)
            .filter(Wall::isFree)
            .mapToInt(Wall::axis)
            .toArray());
  }

  /** The rows on a face's sides that pass a test. */
  int[] rowsOnSides(Face face, IntPredicate test) {
    IntArrayList found = new IntArrayList();
    collect(root, face, 0, test, found);
    return found.toIntArray();
  }

  private void collect(Face node, Face face, int from, IntPredicate test, IntArrayList found) {
    for (int depth = from; depth < face.key.length; depth++) {
      Face child = node.children.get(face.key[depth]);
      if (child != null) {
        collect(child, face, depth + 1, test, found);
      }
      if (!walls.get(face.key[depth]).isFree()) {
        return;
      }
    }
    for (int i = 0; node != face && i < node.rows.size(); i++) {
      if (test.test(node.rows.getInt(i))) {
        found.addInt(node.rows.getInt(i));
      }
    }
  }
}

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
  private final List<Wall> walls;
  private final int[] rows;
  private final int[] open;
  private final Face root = new Face(new int[0]);
  private final Map<Integer, List<Face>> byDimension = new TreeMap<>();
  private final double steepness;

  /** An axis with its floor, and the least distance of another value from that, in ranges. */
  private record Wall(int axis, double floor, double gap) {
    boolean isFree() {
      return gap < 1;
    }
  }

  /** The rows with one key. */
  static final class Face {
    final IntArrayList rows = new IntArrayList();
    private final int[] key;
    private final Int2ObjectHashMap<Face> children = new Int2ObjectHashMap<>();

    private Face(int[] key) {
      this.key = key;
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
    int[][] keys = new int[rows.length][];
    workers.forRuns(
        "splitting",
        rows.length,
        walls.size(),
        (from, to) -> {
          for (int i = from; i < to; i++) {
            keys[i] = key(cloud, walls, rows[i]);
          }
        });
    for (int i = 0; i < rows.length; i++) {
      place(rows[i], keys[i]);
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
    if (!splits(cloud, likely, sample)) {
      return null;
    }
    int[] all = RowLists.upTo(cloud.rows());
    Wall[] checked = new Wall[likely.size()];
    workers.forEach(
        "splitting",
        checked.length,
        i -> checked[i] = measure(cloud, likely.get(i).axis, likely.get(i).floor, all));
    List<Wall> walls = Arrays.stream(checked).filter(wall -> wall.gap >= LEAST_FACE_GAP).toList();
    return splits(cloud, walls, sample) ? new BoxFaces(cloud, walls, workers) : null;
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
    double[] cells = new double[rows.length];
    cloud.points().readColumn(scale.column(axis), rows, 0, rows.length, cells, 0);
    double level = floor / scale.factor(axis);
    double low = scale.bounds().low()[scale.column(axis)];
    double high = scale.bounds().high()[scale.column(axis)];
    double gap = 1;
    for (double cell : cells) {
      if (cell != low && cell != high) {
        // A third value keeps the gap under 1, however near it is to the other end.
        gap =
            Math.min(
                gap,
                Math.min(0.5, Math.abs(cell - level) * scale.factor(axis) / scale.range(axis)));
      }
    }
    return new Wall(axis, floor, gap);
  }

  /** Whether every sampled face has few free walls, and none holds most of the sample. */
  private static boolean splits(Cloud cloud, List<Wall> walls, int[] sample) {
    Map<String, Integer> counts = new TreeMap<>();
    for (int i = 0; i < sample.length && !walls.isEmpty(); i++) {
      int[] key = key(cloud, walls, sample[i]);
      long free = Arrays.stream(key).filter(wall -> walls.get(wall).isFree()).count();
      if (free > Math.min(FACE_FREE_COLUMNS, walls.size() / 2)
          || counts.merge(Arrays.toString(key), 1, Integer::sum) > 3 * sample.length / 4) {
        return false;
      }
    }
    return !walls.isEmpty();
  }

  private static int[] key(Cloud cloud, List<Wall> walls, int row) {
    IntArrayList key = new IntArrayList();
    for (int i = 0; i < walls.size(); i++) {
      if (cloud.get(row, walls.get(i).axis) != walls.get(i).floor) {
        key.addInt(i);
      }
    }
    return key.toIntArray();
  }

  private void place(int row, int[] key) {
    Face face = root;
    int free = 0;
    for (int depth = 0; depth < key.length; depth++) {
      Face child = face.children.get(key[depth]);
      if (child == null) {
        child = new Face(depth + 1 == key.length ? key : Arrays.copyOf(key, depth + 1));
        face.children.put(key[depth], child);
      }
      face = child;
      free += walls.get(key[depth]).isFree() ? 1 : 0;
    }
    if (face.rows.isEmpty()) {
      byDimension.computeIfAbsent(free, _ -> new ArrayList<>()).add(face);
    }
    face.rows.addInt(row);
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

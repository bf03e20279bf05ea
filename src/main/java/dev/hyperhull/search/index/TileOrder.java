package dev.hyperhull.search.index;

import static dev.hyperhull.tuning.IndexTuning.AXIS_SAMPLE;
import static dev.hyperhull.tuning.IndexTuning.OUTERMOST_SHELL;
import static dev.hyperhull.tuning.IndexTuning.SEQUENTIAL_SORT;
import static dev.hyperhull.tuning.IndexTuning.SORT_PIECES;
import static dev.hyperhull.tuning.RouteTuning.MANY_DIMENSIONS;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import org.agrona.collections.Hashing;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Orders points so that each tile, and each run of 64 tiles, is compact: by median splits along the
 * widest axis (a k-d order), or by falling norm in dimensions where boxes bound nothing.
 */
public final class TileOrder {

  private static final int LARGE_SEGMENT = 1 << 16;

  private final float[] points;
  private final int dimension;
  private final Workers workers;

  /** A sortable key above each point's number. */
  private final long[] keyed;

  private TileOrder(float[] points, int count, int dimension, Workers workers) {
    this.points = points;
    this.dimension = dimension;
    this.workers = workers;
    keyed = new long[count];
    for (int i = 0; i < count; i++) {
      keyed[i] = i;
    }
  }

  /** For each position, which of the row-major points goes there. */
  public static int[] of(float[] points, int count, int dimension, Workers workers) {
    return new TileOrder(points, count, dimension, workers).order(null);
  }

  /**
   * As {@link #of}, but in shells of falling distance from each neighbourhood's centre. A shell is
   * as large as all before it, and is in k-d order. A scan then meets the strongest rivals first,
   * and can leave out the inner shells.
   */
  public static int[] inShells(
      float[] points, Neighbourhoods parts, int dimension, Workers workers) {
    return new TileOrder(points, parts.owners().length, dimension, workers).order(parts);
  }

  private int[] order(@Nullable Neighbourhoods parts) {
    if (dimension >= MANY_DIMENSIONS && (parts == null || parts.centres().length == 1)) {
      keyByNorm();
      sortFully(0, keyed.length);
    } else {
      splitInParallel(parts == null ? new int[] {0, keyed.length} : cutShells(parts));
    }
    int[] positions = new int[keyed.length];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = (int) keyed[i];
    }
    return positions;
  }

  private void keyByNorm() {

    workers.forRuns(
        "indexing",
        keyed.length,
        dimension,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            keyed[i] = key(-TileTree.norm(points, i * dimension, dimension), i);
          }
        });
  }

  /** Sorts in pieces that are short enough for a cancelled job to wait for. */
  private void sortFully(int from, int to) {
    if (to - from <= LARGE_SEGMENT) {
      workers.checkpoint();
      Arrays.sort(keyed, from, to);
    } else {
      int middle = (from + to) >>> 1;
      select(from, to, middle);
      sortFully(from, middle);
      sortFully(middle, to);
    }
  }

  /**
   * Gives each neighbourhood whole tiles, so that no bound spans two. The innermost points, which
   * are left over, come last.
   */
  private int[] cutShells(Neighbourhoods parts) {
    int[] starts = gather(parts);
    long[] gathered = new long[keyed.length];
    IntArrayList cuts = new IntArrayList();
    int whole = 0;
    int loose = keyed.length;
    for (int part = 0; part + 1 < starts.length; part++) {
      int from = starts[part];
      int rest = starts.length == 2 ? 0 : (starts[part + 1] - from) % Kernel.TILE;
      int size = starts[part + 1] - from - rest;
      if (rest > 0) {
        select(from, starts[part + 1], from + size);
      }
      cuts.addInt(whole);
      int end = size;
      for (int cut = Integer.highestOneBit(size / 3 * 2); cut >= OUTERMOST_SHELL; cut /= 2) {
        select(from, from + end, from + cut);
        cuts.addInt(whole + cut);
        end = cut;
      }
      System.arraycopy(keyed, from, gathered, whole, size);
      whole += size;
      loose -= rest;
      System.arraycopy(keyed, from + size, gathered, loose, rest);
    }
    System.arraycopy(gathered, 0, keyed, 0, keyed.length);
    cuts.addInt(whole);
    cuts.addInt(keyed.length);
    return cuts.intStream().sorted().distinct().toArray();
  }

  /** Groups the points by neighbourhood, keyed by falling distance; returns where each starts. */
  private int[] gather(Neighbourhoods parts) {
    int[] owners = parts.owners();
    int[] starts = new int[parts.centres().length + 1];
    for (int owner : owners) {
      starts[owner + 1]++;
    }
    Arrays.setAll(starts, part -> starts[part] + (part == 0 ? 0 : starts[part - 1]));
    int[] next = starts.clone();
    for (int point = 0; point < owners.length; point++) {
      keyed[next[owners[point]]++] = point;
    }
    workers.forRuns(
        "indexing",
        keyed.length,
        dimension,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            int point = (int) keyed[i];
            float[] centre = parts.centres()[owners[point]];
            keyed[i] = key(-Neighbourhoods.squaredDistance(points, point, centre), point);
          }
        });
    return starts;
  }

  /** Halves the long pieces between the cuts until all workers can have some, and orders each. */
  private void splitInParallel(int[] cuts) {
    int longest = Math.max(SEQUENTIAL_SORT, keyed.length / SORT_PIECES);
    int[] finer = new int[2 * cuts.length - 1];
    workers.forEach(
        "indexing",
        cuts.length - 1,
        piece -> {
          int from = cuts[piece];
          int to = cuts[piece + 1];
          finer[2 * piece + 1] = to - from > longest ? split(from, to) : to;
          finer[2 * piece + 2] = to;
        });
    int[] distinct = RowLists.at(finer, i -> i == 0 || finer[i] > finer[i - 1]);
    if (distinct.length > cuts.length) {
      splitInParallel(distinct);
    } else {
      workers.forEach(
          "indexing", cuts.length - 1, piece -> splitFully(cuts[piece], cuts[piece + 1]));
    }
  }

  private void splitFully(int from, int to) {
    if (to - from > Kernel.TILE) {
      int middle = split(from, to);
      splitFully(from, middle);
      splitFully(middle, to);
    }
  }

  /** Splits near the median, at the edge of a tile or of a node of the tree. */
  private int split(int from, int to) {
    if (to - from <= Kernel.TILE) {
      return to;
    }
    long unit = Kernel.TILE;
    while (unit * Kernel.TILE < to - from) {
      unit *= Kernel.TILE;
    }
    int middle = from + (int) (unit * Math.ceilDiv(Math.ceilDiv(to - from, unit), 2));
    int axis = widestAxis(from, to);
    for (int i = from; i < to; i++) {
      int point = (int) keyed[i];
      keyed[i] = key(points[point * dimension + axis], point);
    }
    select(from, to, middle);
    return middle;
  }

  private int widestAxis(int from, int to) {
    int step = (to - from) / AXIS_SAMPLE;
    int widest = 0;
    float widestSpread = -1;
    for (int axis = 0; axis < dimension; axis++) {
      float first = points[(int) keyed[from] * dimension + axis];
      float sum = 0;
      float squares = 0;
      for (int i = 1; i < AXIS_SAMPLE; i++) {
        float offset = points[(int) keyed[from + i * step] * dimension + axis] - first;
        sum += offset;
        squares += offset * offset;
      }
      float spread = squares - sum * sum / AXIS_SAMPLE;
      if (spread > widestSpread) {
        widestSpread = spread;
        widest = axis;
      }
    }
    return widest;
  }

  private static long key(float value, int point) {
    int bits = Float.floatToRawIntBits(value);
    return ((long) (bits ^ ((bits >> 31) >>> 1)) << Integer.SIZE) | point;
  }

  /** Quickselect: afterwards no key before {@code rank} exceeds one from it on. */
  private void select(int from, int to, int rank) {
    int low = from;
    int high = to;
    while (high - low > 1) {
      if (high - low > LARGE_SEGMENT) {
        workers.checkpoint();
      }
      int cut = partition(low, high);
      if (cut == rank || cut + 1 == rank) {
        return;
      }
      low = cut < rank ? cut + 1 : low;
      high = cut < rank ? high : cut;
    }
  }

  /** Lomuto's partition without branches, around a median of three scattered keys. */
  private int partition(int from, int to) {
    int size = to - from;
    int a = from + (Hashing.hash(size) >>> 1) % size;
    int b = from + (Hashing.hash(~size) >>> 1) % size;
    int c = from + size / 2;
    boolean ascending = keyed[a] < keyed[b];
    int chosen =
        ascending == (keyed[b] < keyed[c]) ? b : ascending == (keyed[a] < keyed[c]) ? c : a;
    long pivot = keyed[chosen];
    keyed[chosen] = keyed[to - 1];
    int cut = from;
    for (int i = from; i < to - 1; i++) {
      long key = keyed[i];
      keyed[i] = keyed[cut];
      keyed[cut] = key;
      cut += (int) (((key >> 1) - (pivot >> 1)) >>> 63);
    }
    keyed[to - 1] = keyed[cut];
    keyed[cut] = pivot;
    return cut;
  }
}

package dev.hyperhull.search.space;

import dev.hyperhull.kernel.Kernel;
import java.util.Arrays;
import org.agrona.collections.Hashing;

/**
 * Orders points so that each tile, and each run of 64 tiles, is compact: by median splits along the
 * widest axis (a k-d order), or by falling norm in dimensions where boxes bound nothing.
 */
public final class TileOrder {
  /** From here on a box's corner lies much further out than any point in it. */
  public static final int NORM_ORDER_FROM = 20;

  /** The points that choose a split's axis. */
  private static final int AXIS_SAMPLE = 24;

  private static final int SEQUENTIAL_SIZE = 4096;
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
    TileOrder order = new TileOrder(points, count, dimension, workers);
    if (dimension >= NORM_ORDER_FROM) {
      order.sortByNorm();
    } else {
      order.splitInParallel();
    }
    int[] positions = new int[count];
    for (int i = 0; i < count; i++) {
      positions[i] = (int) order.keyed[i];
    }
    return positions;
  }

  private void sortByNorm() {
    for (int i = 0; i < keyed.length; i++) {
      keyed[i] = key(-TileTree.norm(points, i * dimension, dimension), i);
    }
    Arrays.sort(keyed);
  }

  private void splitInParallel() {
    int[] cuts = {0, keyed.length};
    while (cuts.length < 10 && cuts[1] > SEQUENTIAL_SIZE) {
      int[] coarse = cuts;
      int[] fine = new int[2 * coarse.length - 1];
      workers.forEach(
          "indexing",
          coarse.length - 1,
          piece -> {
            fine[2 * piece + 1] = split(coarse[piece], coarse[piece + 1]);
            fine[2 * piece + 2] = coarse[piece + 1];
          });
      cuts = fine;
    }
    int[] pieces = cuts;
    workers.forEach(
        "indexing", pieces.length - 1, piece -> splitFully(pieces[piece], pieces[piece + 1]));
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

package dev.hyperhull.runtime.memory;

import dev.hyperhull.numeric.exact.Rational;
import java.lang.ref.Reference;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * Points held off the heap in one arena, column-major within tiles of about 256 KiB. They are freed
 * when the store is closed, or else once it is unreachable.
 *
 * <p>The first tile grows with its rows. If that is all, and it is small, it stays on the heap:
 * closing an arena stops every thread of the JVM, for longer than a small hull takes.
 *
 * <p>One thread appends rows, or several put whole tiles, before {@link #seal}; any number of
 * threads then read. A read that races with {@link #close} throws {@link IllegalStateException} and
 * never touches freed memory.
 */
public final class PointStore implements HeldPoints {
  /** The most rows of one store, a little under the length limit of an array. */
  public static final int MAX_ROWS = Integer.MAX_VALUE - 8192;

  /** 256 KiB of float64, so that a tile fits any L2 cache. */
  private static final int TILE_CELLS = 32_768;

  private static final int MAX_TILE_ROWS = 4096;
  private static final int FIRST_TILE_ROWS = 8;

  /** 64 KiB, which take about as long to search as an arena takes to open and close. */
  private static final int HEAP_CELLS = 8192;

  private @Nullable NativeTiles arena;
  private final AtomicBoolean open = new AtomicBoolean(true);
  private final int columns;
  private final int fullTileRows;
  private int tileRows;
  private int tileShift;

  /**
   * Views of the arena's segments, which are as safe as those and need no method handles to be
   * linked.
   */
  private DoubleBuffer[] tiles = new DoubleBuffer[4];

  /** The tile that is being filled; once sealed, all rows of a small store, and else empty. */
  private double[] staging;

  private int rows;

  /** By row, the cells that float64 does not hold exactly; null where it does. */
  private final List<@Nullable Rational @Nullable []> exactCells = new ArrayList<>();

  private boolean exactView;

  /** Of the rows that have been appended, up to the last tile. */
  private @Nullable ExtremeRows appended;

  private int @Nullable [] extremeRows;

  public PointStore(int columns) {
    this.columns = columns;
    fullTileRows = fullTileRows(columns);
    tileRows = Math.min(fullTileRows, FIRST_TILE_ROWS);
    tileShift = Integer.numberOfTrailingZeros(tileRows);
    staging = new double[tileRows * columns];
  }

  /** A store of this many rows, whose tiles are to be {@linkplain #put put}. */
  public PointStore(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    fullTileRows = fullTileRows(columns);
    tileRows = rows >= fullTileRows ? fullTileRows : BitUtil.findNextPositivePowerOfTwo(rows);
    tileShift = Integer.numberOfTrailingZeros(tileRows);
    staging = new double[0];
    tiles = new DoubleBuffer[Math.ceilDiv(rows, tileRows)];
    arena = tiles.length > 1 || tileRows * columns > HEAP_CELLS ? new NativeTiles(this) : null;
  }

  /** The rows of a tile, in a store that has more than one. */
  public static int fullTileRows(int columns) {
    return Integer.highestOneBit(Math.clamp(TILE_CELLS / columns, 1, MAX_TILE_ROWS));
  }

  public int tileRows() {
    return tileRows;
  }

  /**
   * Takes the cells of a tile, one whole column after another. A store of just one may keep the
   * array.
   */
  public void put(int tile, double[] cells) {
    if (arena == null) {
      staging = cells;
    } else {
      tiles[tile] = arena.allocate(cells.length).put(0, cells);
    }
  }

  /** The native memory that all open stores of this JVM hold. */
  public static long liveBytes() {
    return NativeTiles.liveBytes();
  }

  /** Adds the row that starts at {@code values[at]}. */
  public void append(double[] values, int at) {
    requireRoom(1);
    if (rows == tileRows && tileRows < fullTileRows) {
      widen();
    }
    int lane = rows & (tileRows - 1);
    for (int column = 0; column < columns; column++) {
      staging[(column << tileShift) + lane] = values[at + column];
    }
    rows++;
    if (lane == fullTileRows - 1) {
      flush();
    }
  }

  /** Adds rows that lie one after another. */
  public void appendRows(double[] cells) {
    int count = cells.length / columns;
    requireRoom(count);
    for (int done = 0; done < count; ) {
      while (tileRows < fullTileRows && tileRows - rows < count - done) {
        widen();
      }
      int lane = rows & (tileRows - 1);
      int run = Math.min(count - done, tileRows - lane);
      for (int column = 0; column < columns; column++) {
        stage(cells, done * columns + column, (column << tileShift) + lane, run);
      }
      done += run;
      rows += run;
      if (lane + run == fullTileRows) {
        flush();
      }
    }
  }

  private void stage(double[] cells, int from, int at, int count) {
    for (int i = 0; i < count; i++) {
      staging[at + i] = cells[from + i * columns];
    }
  }

  private void requireRoom(int more) {
    if (more > MAX_ROWS - rows) {
      throw new IllegalArgumentException("a point set holds at most " + MAX_ROWS + " rows");
    }
  }

  private void widen() {
    double[] wider = new double[2 * staging.length];
    for (int column = 0; column < columns; column++) {
      System.arraycopy(staging, column * tileRows, wider, 2 * column * tileRows, tileRows);
    }
    staging = wider;
    tileRows *= 2;
    tileShift++;
  }

  /** Records the exact value of a cell of the last row, which its float64 only approximates. */
  public void refineLast(int column, Rational value) {
    while (exactCells.size() < rows) {
      exactCells.add(null);
    }
    @Nullable Rational[] cells = exactCells.get(rows - 1);
    if (cells == null) {
      cells = new Rational[columns];
      exactCells.set(rows - 1, cells);
    }
    cells[column] = value;
    exactView = true;
  }

  /** Ends the appending. */
  public PointStore seal() {
    boolean onHeap = arena == null && staging.length <= HEAP_CELLS;
    if (onHeap) {
      measureLastTile();
    } else if ((rows & (fullTileRows - 1)) != 0) {
      flush();
    }
    staging = onHeap ? staging : new double[0];
    extremeRows = appended == null ? null : appended.rows();
    appended = null;
    return this;
  }

  /** Ends the putting of tiles, in which these were found. */
  public void seal(ExtremeRows found) {
    extremeRows = found.rows();
  }

  private void measureLastTile() {
    appended = appended == null ? new ExtremeRows(columns) : appended;
    int first = Math.max(0, rows - 1) & -tileRows;
    for (int column = 0; column < columns; column++) {
      appended.cover(column, first, staging, column << tileShift, rows - first);
    }
  }

  private void flush() {
    measureLastTile();
    int index = (rows - 1) >>> tileShift;
    if (index == tiles.length) {
      tiles = Arrays.copyOf(tiles, 2 * index);
    }
    arena = arena == null ? new NativeTiles(this) : arena;
    put(index, staging);
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public double get(int row, int column) {
    return arena == null ? staging[(column << tileShift) + row] : fromTile(row, column);
  }

  /** Apart from {@link #get}, so that each stays under the size that the launcher inlines. */
  private double fromTile(int row, int column) {
    try {
      return tiles[row >>> tileShift].get(offset(row, column));
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  @Override
  public void readColumn(int column, int from, int count, double[] out, int at) {
    if (arena == null) {
      System.arraycopy(staging, (column << tileShift) + from, out, at, count);
      return;
    }
    try {
      copyFromTiles(column, from, count, out, at);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  @Override
  public void readColumn(int column, int[] listed, int from, int count, double[] out, int at) {
    if (arena == null || count == 0 || listed[from + count - 1] - listed[from] == count - 1) {
      HeldPoints.super.readColumn(column, listed, from, count, out, at);
      return;
    }
    try {
      gatherFromTiles(column, listed, from, count, out, at);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  /** A loop with nothing but loads, so that many cache misses overlap. */
  private void gatherFromTiles(
      int column, int[] listed, int from, int count, double[] out, int at) {
    DoubleBuffer[] all = tiles;
    int shift = tileShift;
    int mask = tileRows - 1;
    int first = column << shift;
    for (int i = 0; i < count; i++) {
      int row = listed[from + i];
      out[at + i] = all[row >>> shift].get(first + (row & mask));
    }
  }

  private void copyFromTiles(int column, int from, int count, double[] out, int at) {
    int done = 0;
    while (done < count) {
      int row = from + done;
      int run = Math.min(count - done, tileRows - (row & (tileRows - 1)));
      tiles[row >>> tileShift].get(offset(row, column), out, at + done, run);
      done += run;
    }
  }

  private int offset(int row, int column) {
    return (column << tileShift) + (row & (tileRows - 1));
  }

  @Override
  public int @Nullable [] extremeRows() {
    return extremeRows;
  }

  @Override
  public boolean rounded() {
    return exactView;
  }

  @Override
  public Rational exact(int row, int column) {
    @Nullable Rational[] cells = row < exactCells.size() ? exactCells.get(row) : null;
    Rational cell = cells == null ? null : cells[column];
    return cell == null ? Rational.of(get(row, column)) : cell;
  }

  @Override
  public boolean isOpen() {
    return open.get();
  }

  @Override
  public void close() {
    if (open.getAndSet(false) && arena != null) {
      arena.close();
    }
  }
}

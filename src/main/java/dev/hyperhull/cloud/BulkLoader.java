package dev.hyperhull.cloud;

import static dev.hyperhull.tuning.ParallelTuning.CELLS_PER_TASK;
import static dev.hyperhull.tuning.ParallelTuning.LOADED_CELLS_PER_THREAD;

import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.BorrowedRows;
import dev.hyperhull.runtime.memory.ExtremeRows;
import dev.hyperhull.runtime.memory.PointStore;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Copies a caller's cells into a store a tile at a time, and finds the ranges and any bad cell on
 * the way.
 */
public final class BulkLoader {
  /** The caller's cells. */
  @FunctionalInterface
  public interface Source {
    /** Copies {@code count} cells of one column, from row {@code from} on, to {@code out[at]}. */
    void readColumn(int column, int from, int count, double[] out, int at);
  }

  /** One worker's tile, and what it has seen. */
  private record Part(double[] tile, ExtremeRows extremes) {}

  private final Source source;
  private final int rows;
  private final int columns;
  private final int tileRows;
  private final ObjIntConsumer<double[]> sink;
  private final boolean[] done;

  private BulkLoader(Source source, Points shape, int tileRows, ObjIntConsumer<double[]> sink) {
    this.source = source;
    this.tileRows = tileRows;
    this.sink = sink;
    rows = shape.rows();
    columns = shape.columns();
    done = new boolean[Math.ceilDiv(rows, tileRows)];
  }

  /**
   * Makes the same pass over rows that any thread may read, and copies nothing. False if a cell is
   * not finite.
   */
  public static boolean survey(BorrowedRows points) {
    int tileRows = Math.min(points.rows(), PointStore.fullTileRows(points.columns()));
    ExtremeRows found =
        new BulkLoader(points::readColumn, points, tileRows, (_, _) -> {}).fill(() -> true);
    points.seal(found);
    return found.allFinite();
  }

  /**
   * The store of at least one row; null if a cell is not finite.
   *
   * @param shared whether other threads may read the source, which is asked only of a large one
   */
  public static @Nullable PointStore load(
      int rows, int columns, Source source, BooleanSupplier shared) {
    PointStore store = new PointStore(rows, columns);
    boolean whole = false;
    try {
      ExtremeRows found =
          new BulkLoader(source, store, store.tileRows(), (cells, tile) -> store.put(tile, cells))
              .fill(shared);
      store.seal(found);
      whole = found.allFinite();
      return whole ? store : null;
    } finally {
      if (!whole) {
        store.close();
      }
    }
  }

  /** The first row with a cell that is not finite, or else the number of rows. */
  public static int firstBadRow(int rows, int columns, Source source) {
    double[] cells = new double[Math.min(rows, Math.max(1, CELLS_PER_TASK / columns))];
    int first = rows;
    for (int from = 0; first == rows && from < rows; from += cells.length) {
      int count = Math.min(cells.length, rows - from);
      for (int column = 0; column < columns; column++) {
        source.readColumn(column, from, count, cells, 0);
        for (int i = 0; i < count; i++) {
          first = Double.isFinite(cells[i]) ? first : Math.min(first, from + i);
        }
      }
    }
    return first;
  }

  private ExtremeRows fill(BooleanSupplier shared) {
    long wanted = (long) rows * columns / LOADED_CELLS_PER_THREAD;
    Queue<Part> parts = new ConcurrentLinkedQueue<>();
    if (wanted > 1 && shared.getAsBoolean()) {
      fillInParallel((int) Math.min(wanted, Runtime.getRuntime().availableProcessors()), parts);
    }
    Part last = parts.isEmpty() ? newPart() : parts.remove();
    for (int tile = 0; tile < done.length; tile++) {
      if (!done[tile]) {
        copy(last, tile);
      }
    }
    for (Part part : parts) {
      last.extremes.add(part.extremes);
    }
    return last.extremes;
  }

  private void fillInParallel(int threads, Queue<Part> parts) {
    try (Workers workers = Workers.of(Kernels.scalar(), threads)) {
      workers.forEach("loading", done.length, parts, this::newPart, this::copy);
    } catch (CancellationException _) {
      // An interrupt is for the search to answer. The calling thread copies what is left.
    }
  }

  private Part newPart() {
    return new Part(new double[tileRows * columns], new ExtremeRows(columns));
  }

  private void copy(Part part, int tile) {
    int from = tile * tileRows;
    int count = Math.min(tileRows, rows - from);
    for (int column = 0, at = 0; column < columns; column++, at += tileRows) {
      source.readColumn(column, from, count, part.tile, at);
      part.extremes.cover(column, from, part.tile, at, count);
    }
    sink.accept(part.tile, tile);
    done[tile] = true;
  }
}

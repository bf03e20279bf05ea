package dev.hyperhull.cloud;

import static dev.hyperhull.tuning.ParallelTuning.CELLS_PER_TASK;
import static dev.hyperhull.tuning.ParallelTuning.LOADED_CELLS_PER_THREAD;

import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.ExtremeRows;
import dev.hyperhull.runtime.memory.PointStore;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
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
  private final PointStore store;
  private final boolean[] done;

  private BulkLoader(Source source, PointStore store) {
    this.source = source;
    this.store = store;
    done = new boolean[Math.ceilDiv(store.rows(), store.tileRows())];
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
      whole = new BulkLoader(source, store).fill(shared);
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

  private boolean fill(BooleanSupplier shared) {
    long wanted = (long) store.rows() * store.columns() / LOADED_CELLS_PER_THREAD;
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
    store.seal(last.extremes);
    return last.extremes.allFinite();
  }

  private void fillInParallel(int threads, Queue<Part> parts) {
    try (Workers workers = Workers.of(Kernels.scalar(), threads)) {
      workers.forEach("loading", done.length, parts, this::newPart, this::copy);
    } catch (CancellationException _) {
      // An interrupt is for the search to answer. The calling thread copies what is left.
    }
  }

  private Part newPart() {
    return new Part(
        new double[store.tileRows() * store.columns()], new ExtremeRows(store.columns()));
  }

  private void copy(Part part, int tile) {
    int from = tile * store.tileRows();
    int count = Math.min(store.tileRows(), store.rows() - from);
    for (int column = 0, at = 0; column < store.columns(); column++, at += store.tileRows()) {
      source.readColumn(column, from, count, part.tile, at);
      part.extremes.cover(column, from, part.tile, at, count);
    }
    store.put(tile, part.tile);
    done[tile] = true;
  }
}

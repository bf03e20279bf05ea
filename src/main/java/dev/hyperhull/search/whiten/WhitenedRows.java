package dev.hyperhull.search.whiten;

import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rows with their whitened float32 coordinates, row-major, and a hash of their cells. */
public record WhitenedRows(int[] rows, int[] hashes, float[] points, int dimension) {

  public static WhitenedRows allocate(int count, int dimension) {
    return new WhitenedRows(
        new int[count],
        new int[count],
        new float[HeapPoints.cellCount(count, dimension)],
        dimension);
  }

  /** Joins the parts in their order, and lets go of each as it is copied. */
  public static WhitenedRows join(@Nullable WhitenedRows[] parts, int dimension) {
    int total = 0;
    for (WhitenedRows part : parts) {
      total += Objects.requireNonNull(part).size();
    }
    WhitenedRows all = allocate(total, dimension);
    for (int i = 0, at = 0; i < parts.length; i++) {
      WhitenedRows part = Objects.requireNonNull(parts[i]);
      part.copy(0, all, at, part.size());
      at += part.size();
      parts[i] = null;
    }
    return all;
  }

  public int size() {
    return rows.length;
  }

  public WhitenedRows first(int count) {
    WhitenedRows head = allocate(count, dimension);
    copy(0, head, 0, count);
    return head;
  }

  /** The listed entries, in that order. */
  public WhitenedRows pick(int[] indices, Workers workers) {
    WhitenedRows picked = allocate(indices.length, dimension);

    workers.forRuns(
        "indexing",
        indices.length,
        dimension,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            picked.rows[i] = rows[indices[i]];
            picked.hashes[i] = hashes[indices[i]];
            System.arraycopy(
                points, indices[i] * dimension, picked.points, i * dimension, dimension);
          }
        });
    return picked;
  }

  private void copy(int from, WhitenedRows target, int to, int count) {
    System.arraycopy(rows, from, target.rows, to, count);
    System.arraycopy(hashes, from, target.hashes, to, count);
    System.arraycopy(points, from * dimension, target.points, to * dimension, count * dimension);
  }
}

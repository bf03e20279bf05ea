package dev.hyperhull.search.enclose;

import dev.hyperhull.search.whiten.AffineFrame;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What the workers have proved so far: the extreme set and, on request, each vertex's direction.
 */
final class ProvenVertices {
  final ExtremeSet vertices;
  private final Candidates candidates;
  private final float @Nullable [][] directions;

  ProvenVertices(Candidates candidates, boolean keepDirections) {
    this.candidates = candidates;
    vertices = new ExtremeSet(candidates.rows().length, candidates.dimension());
    directions = keepDirections ? new float[candidates.rows().length][] : null;
  }

  /** Records a vertex and the whitened direction that proves it. */
  void addVertex(int position, float[] direction) {
    if (vertices.add(position, candidates.points()) && directions != null) {
      directions[position] = Arrays.copyOf(direction, candidates.dimension());
    }
  }

  /** By row, the directions in coordinates; each is converted when it is asked for. */
  IntFunction<double @Nullable []> directionsByRow() {
    Int2ObjectHashMap<float[]> byRow = new Int2ObjectHashMap<>();
    for (int position = 0; directions != null && position < directions.length; position++) {
      if (vertices.contains(position)) {
        byRow.put(candidates.rows()[position], directions[position]);
      }
    }
    AffineFrame frame = candidates.frame();
    return row -> {
      float[] direction = byRow.get(row);
      return direction == null ? null : frame.unwhiten(direction);
    };
  }
}

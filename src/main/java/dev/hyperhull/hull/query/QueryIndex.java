package dev.hyperhull.hull.query;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.polytope.low.FacetPlanes;
import dev.hyperhull.polytope.low.SimplexFinder;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.MeshGuess;
import dev.hyperhull.search.index.RowIndex;
import org.jspecify.annotations.Nullable;

/**
 * What all queries to one hull share.
 *
 * @param simplices the mesh of the rows, where they have one that serves queries
 * @param planes those of that mesh, if it is small
 */
public record QueryIndex(
    RowIndex rows, @Nullable SimplexFinder simplices, @Nullable FacetPlanes planes) {
  /** For rows that are vertices. */
  static QueryIndex ofVertices(Cloud cloud, int[] vertices, Workers workers) {
    RowIndex rows = new RowIndex(cloud, vertices, workers);
    SimplexFinder finder = MeshGuess.finder(rows, workers);
    return new QueryIndex(
        rows, finder, finder == null ? null : FacetPlanes.of(finder.hull(), cloud.scale()));
  }

  /** For any rows. It has no mesh, since building one would be a search for vertices. */
  public static QueryIndex of(RowIndex rows) {
    return new QueryIndex(rows, null, null);
  }

  /** About the bytes that it holds. */
  long bytes() {
    return rows.bytes() + (simplices == null ? 0 : simplices.bytes());
  }
}

package dev.hyperhull.hull.query;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.polytope.low.SimplexFinder;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.MeshGuess;
import dev.hyperhull.search.index.RowIndex;
import org.jspecify.annotations.Nullable;

/**
 * What all queries to one hull share.
 *
 * @param simplices the mesh of the rows, where they have one that serves queries
 */
public record QueryIndex(RowIndex rows, @Nullable SimplexFinder simplices) {
  /** For rows that are vertices. */
  public static QueryIndex ofVertices(Cloud cloud, int[] vertices, Workers workers) {
    RowIndex rows = new RowIndex(cloud, vertices, workers);
    return new QueryIndex(rows, MeshGuess.finder(rows, workers));
  }

  /** For all rows of a cloud. It has no mesh, since building one would be a search for vertices. */
  public static QueryIndex ofAllRows(Cloud cloud, Workers workers) {
    return new QueryIndex(new RowIndex(cloud, RowLists.upTo(cloud.rows()), workers), null);
  }
}

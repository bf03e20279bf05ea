package dev.hyperhull.search.enclose;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.search.distance.CoverGaps;
import dev.hyperhull.search.distance.FaceCover;
import java.util.Arrays;

/**
 * One worker's test of whether a point lies on a face of proven vertices. Such a point is on the
 * surface, where only float64 can show it covered.
 */
final class KnownFaces {
  private final Candidates candidates;
  private final ExtremeSet vertices;
  private final FaceCover cover;
  private final int[] support;

  /** The rows of the cloud. In a perspective, any later ones stand for its rays. */
  private final int rows;

  /** The points that a projection reported on a face, and that were covered there. */
  int met;

  /** Takes the distance that covers a row; 0 for none. */
  KnownFaces(Cloud cloud, double threshold, Candidates candidates, ExtremeSet vertices) {
    this.candidates = candidates;
    this.vertices = vertices;
    rows = cloud.rows();
    cover = new FaceCover(cloud, threshold);
    support = new int[candidates.dimension() + 1];
  }

  /** Whether a projection's support is all proven vertices, and covers its point. */
  boolean covers(ReferenceProjection projection) {
    int size = projection.support().list(support);
    for (int i = 0; i < size; i++) {
      if (support[i] >= 0) {
        if (!vertices.contains(support[i])) {
          return false;
        }
        support[i] = member(support[i]);
      }
    }
    return cover.covers(candidates.rows()[projection.heading().position], support, size);
  }

  /** A candidate's row, or {@code ~i} for ray i. */
  private int member(int position) {
    int row = candidates.rows()[position];
    return row < rows ? row : ~(row - rows);
  }

  /** The rows of a projection's support. */
  int[] rows(ReferenceProjection projection) {
    int[] members = new int[projection.support().list(support)];
    Arrays.setAll(members, i -> support[i] < 0 ? -1 : member(support[i]));
    return RowLists.at(members, i -> members[i] >= 0);
  }

  CoverGaps gaps() {
    return cover.gaps();
  }
}

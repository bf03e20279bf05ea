package dev.hyperhull.polytope.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some faces as ascending lists of vertices, and for each vertex the faces that have it. Immutable.
 */
public final class Incidence {
  final int[][] faces;
  private final int[][] facesAt;

  Incidence(int[][] faces, int vertices) {
    this.faces = faces;
    facesAt = transposed(faces, vertices);
  }

  /**
   * The facets of a solid, given for each vertex the planes that hold it, of which some may only
   * touch.
   */
  public static int[][] facets(int[][] planesAt, int planes) {
    return new Incidence(transposed(planesAt, planes), planesAt.length).largest();
  }

  private static int[][] transposed(int[][] lists, int count) {
    int[] lengths = new int[count];
    for (int[] list : lists) {
      for (int entry : list) {
        lengths[entry]++;
      }
    }
    int[][] transposed = new int[count][];
    Arrays.setAll(transposed, entry -> new int[lengths[entry]]);
    for (int i = lists.length - 1; i >= 0; i--) {
      for (int entry : lists[i]) {
        transposed[entry][--lengths[entry]] = i;
      }
    }
    return transposed;
  }

  boolean usesEveryVertex() {
    return Arrays.stream(facesAt).allMatch(list -> list.length > 0);
  }

  /** The faces that lie in no other; of equal ones, the first. */
  int[][] largest() {
    return IntStream.range(0, faces.length)
        .filter(this::isLargest)
        .mapToObj(face -> faces[face])
        .toArray(int[][]::new);
  }

  private boolean isLargest(int face) {
    int[] own = faces[face];
    if (own.length == 0) {
      return false;
    }
    int[] rivals = facesAt[own[0]];
    for (int vertex : own) {
      rivals = facesAt[vertex].length < rivals.length ? facesAt[vertex] : rivals;
    }
    for (int other : rivals) {
      int length = faces[other].length;
      if ((length > own.length || (length == own.length && other < face))
          && holds(faces[other], own)) {
        return false;
      }
    }
    return true;
  }

  private static boolean holds(int[] face, int[] part) {
    int at = 0;
    while (at < part.length && Arrays.binarySearch(face, part[at]) >= 0) {
      at++;
    }
    return at == part.length;
  }

  /**
   * What a face shares with each other one, as places among its vertices, if that is at least so
   * many.
   */
  int[][] overlaps(int face, int fewest) {
    int[] own = faces[face];
    long[] pairs = new long[Arrays.stream(own).map(vertex -> facesAt[vertex].length).sum()];
    for (int place = 0, filled = 0; place < own.length; place++) {
      for (int other : facesAt[own[place]]) {
        pairs[filled++] = (long) other << Integer.SIZE | place;
      }
    }
    Arrays.sort(pairs);
    List<int[]> overlaps = new ArrayList<>();
    for (int from = 0, to = 0; from < pairs.length; from = to) {
      while (to < pairs.length && pairs[to] >>> Integer.SIZE == pairs[from] >>> Integer.SIZE) {
        to++;
      }
      if (to - from >= fewest && to - from < own.length) {
        int first = from;
        overlaps.add(new int[to - from]);
        Arrays.setAll(overlaps.getLast(), i -> (int) pairs[first + i]);
      }
    }
    return overlaps.toArray(int[][]::new);
  }
}

package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.CLOSE_CALL_SHARE;
import static dev.hyperhull.tuning.FacetTuning.FACETS_PER_VERTEX;
import static dev.hyperhull.tuning.FacetTuning.INSERTIONS_PER_REPORT;
import static dev.hyperhull.tuning.FacetTuning.ROUND_SAMPLE_LEAST;
import static dev.hyperhull.tuning.FacetTuning.ROUND_SAMPLE_MOST;
import static dev.hyperhull.tuning.FacetTuning.ROUND_SAMPLE_SHARE;
import static dev.hyperhull.tuning.FacetTuning.SAMPLE_VERTICES;

import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The exact hull in four dimensions, by Quickhull in <i>rounds</i>. All open points first walk at
 * once to a facet that they see, and those that are deep inside drop out. The furthest point of
 * each facet is then inserted. A mesh grows several times over in a round, so each walk is short,
 * with no order in space that would have to suit the cloud's shape. Nothing depends on the threads.
 *
 * <p>A hull in four dimensions can have the square of its vertices for facets, as that of a curve
 * has. The search then gives up early.
 */
final class RoundsHull {
  private final PackedPoints points;
  private final int insertable;
  private final double @Nullable [] weights;
  private final Workers workers;
  private final TetMesh mesh;

  private final TetInserter inserter;

  /** A point with more than this weight on the centre is dropped. */
  private final double deepShare;

  /** By vertex of the mesh, its index among the points. */
  private int[] sources;

  private RoundsHull(
      PackedPoints points,
      int insertable,
      double @Nullable [] weights,
      StartSimplex start,
      BoundingBox box,
      Workers workers) {
    this.points = points;
    this.insertable = insertable;
    this.weights = weights;
    this.workers = workers;
    mesh = new TetMesh(start, points, box);
    inserter = new TetInserter(mesh);
    deepShare = weights == null ? -1 : 1 / start.inradius(weights);
    sources = start.corners().rows();
  }

  /**
   * The hull; null if the points lie in or very near one hyperplane, or it has too many facets.
   *
   * @param insertable the first points, whose hull holds the others
   * @param weights the tolerance units per coordinate; null to keep no shallow points
   * @param patient false to give up also if a sample takes many tests in integers, as rows on
   *     slanted faces do
   */
  static @Nullable Polychoron of(
      PackedPoints points,
      int insertable,
      double @Nullable [] weights,
      boolean patient,
      Workers workers) {
    BoundingBox box = points.bounds();
    StartSimplex start = StartSimplex.of(points, insertable, box);
    return start == null
        ? null
        : new RoundsHull(points, insertable, weights, start, box, workers).build(patient);
  }

  /** The first rounds are on a sample, since a mesh of a few facets would drop few points. */
  private @Nullable Polychoron build(boolean patient) {
    int size = Math.min(insertable / ROUND_SAMPLE_SHARE, ROUND_SAMPLE_MOST);
    if (size >= ROUND_SAMPLE_LEAST) {
      OpenPoints sample = open(RowLists.spread(insertable, size));
      boolean built = insertRounds(sample, new OpenPoints(points, 0, new int[0]), SAMPLE_VERTICES);
      if (!built
          || (!patient && sample.effort.get() + inserter.effort() > CLOSE_CALL_SHARE * size)) {
        return null;
      }
    }
    OpenPoints within = new OpenPoints(points, 0, new int[0]);
    return insertRounds(open(RowLists.upTo(points.size())), within, Integer.MAX_VALUE)
        ? finish(within)
        : null;
  }

  private OpenPoints open(int[] indices) {
    return new OpenPoints(points, insertable, RowLists.without(indices, sources));
  }

  /**
   * Goes on until no point is outside or there are enough vertices; false if there are too many
   * facets.
   */
  private boolean insertRounds(OpenPoints open, OpenPoints within, int enough) {
    while (open.size > 0 && mesh.vertices < enough) {
      open.locate(mesh, deepShare, workers);
      // At least half as many as before, so that no spacing of the points can make for many rounds.
      int[] picks = open.pick(mesh.vertices / 2);

      workers.announce(
          "meshing", (long) Integer.BYTES * TetMesh.STRIDE * FACETS_PER_VERTEX * picks.length);
      sources = RowLists.concat(sources, open.moveTo(mesh, picks, within));
      for (int i = 0; i < picks.length; i++) {
        if (i % INSERTIONS_PER_REPORT == 0) {
          workers.report("meshing", i, picks.length);
        }
        if (!inserter.insert(mesh.vertices - picks.length + i)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Takes the vertices that are not in the mesh back among the open points, and numbers the others
   * anew.
   */
  private @Nullable Polychoron finish(OpenPoints open) {
    boolean[] live = new boolean[mesh.vertices];
    for (int facet = 0; facet < mesh.slots; facet++) {
      for (int corner = 0; corner < 4 && mesh.isLive(facet); corner++) {
        live[mesh.corner(facet, corner)] = true;
      }
    }
    int[] indices = sources;
    for (int vertex = 0; vertex < live.length; vertex++) {
      if (!live[vertex]) {
        open.add(indices[vertex], mesh.homes[vertex]);
      }
    }
    mesh.compact(open.facets, open.size);
    open.locate(mesh, deepShare, workers);
    preferFirstCopies(open, indices);

    BitSet flattened = inserter.flattened;
    int[] extreme = RowLists.at(indices, vertex -> live[vertex] && !flattened.get(vertex));
    int[] flat = RowLists.at(indices, vertex -> live[vertex] && flattened.get(vertex));
    if (flat.length > 0) {
      return of(
          points.select(RowLists.concat(extreme, flat, open.indices)),
          extreme.length,
          weights,
          true,
          workers);
    }
    if (extreme.length < live.length) {
      renumber(live);
    }
    PackedPoints vertices = points.select(extreme);
    mesh.coordinates = vertices.coordinates();
    mesh.vertices = extreme.length;
    return new Polychoron(vertices, mesh, points.select(open.indices), open.facets);
  }

  /**
   * Of equal points the first stands for all, so a later one that became a vertex swaps with it.
   */
  private void preferFirstCopies(OpenPoints open, int[] indices) {
    for (int i = 0; i < open.size; i++) {
      for (int corner = 0; corner < 4; corner++) {
        int vertex = mesh.corner(open.facets[i], corner);
        int point = open.indices[i];
        if (point < indices[vertex] && points.compare(point, indices[vertex]) == 0) {
          open.indices[i] = indices[vertex];
          indices[vertex] = point;
        }
      }
    }
  }

  private void renumber(boolean[] live) {
    int[] numbers = new int[live.length];
    for (int vertex = 1; vertex < live.length; vertex++) {
      numbers[vertex] = numbers[vertex - 1] + (live[vertex - 1] ? 1 : 0);
    }
    for (int ridge = 0; ridge < 4 * mesh.slots; ridge++) {
      mesh.cells[TetMesh.slot(ridge)] = numbers[mesh.cells[TetMesh.slot(ridge)]];
    }
  }
}

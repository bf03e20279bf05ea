package dev.hyperhull.polytope.low;

import static dev.hyperhull.tuning.FacetTuning.MOST_REGIONS;
import static dev.hyperhull.tuning.FacetTuning.POINTS_PER_TASK;
import static dev.hyperhull.tuning.FacetTuning.REGION_POINTS;
import static dev.hyperhull.tuning.FacetTuning.ROUND_BITS;
import static dev.hyperhull.tuning.FacetTuning.SIMPLEX_SAMPLE;
import static dev.hyperhull.tuning.FacetTuning.SOLID_RADIUS;
import static dev.hyperhull.tuning.FacetTuning.WALKS_PER_TASK;

import dev.hyperhull.cloud.BoundingBox;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The exact hull in space, by inserting one point after another into a mesh.
 *
 * <p>The points are sorted along a {@link DirectionCurve}, so the input's order does not matter.
 * They are inserted in <i>rounds</i>: an even, thin sample first, and then ever denser ones, each
 * along the curve. That keeps both the walks and the cavities short (Amenta, Choi and Rote, 2003).
 * A large round is cut into stretches of the curve that are inserted at once. Points at their
 * borders are put off to a pass with fewer stretches. No cut depends on the threads, so neither
 * does the mesh.
 */
final class IncrementalHull {
  private final Workers workers;
  private final Simplex simplex;
  private final double[] centre;
  private final BoundingBox box;

  /** The distinct points, in the order of the curve. */
  private final PackedPoints points;

  private final int[] spokes;
  private int[] mesh = new int[4 * Mesh.STRIDE];
  private volatile boolean metCoplanar;

  private IncrementalHull(
      PackedPoints unsorted, Simplex simplex, BoundingBox box, Workers workers) {
    this.workers = workers;
    this.simplex = simplex;
    centre = simplex.centre();
    this.box = box;
    points = unsorted.distinct(new DirectionCurve(simplex).sortedKeys(unsorted, workers), workers);
    spokes = new int[points.size()];
    Arrays.fill(spokes, MeshInserter.NO_SPOKE);
  }

  /**
   * The hull; null if there are no points, or they are so flat that no float64 point was found
   * strictly inside.
   */
  static @Nullable Polytope of(Supplier<@Nullable PackedPoints> source, Workers workers) {
    // No variable holds the unsorted points while the mesh is built, so they can be collected.
    IncrementalHull sorted = sorted(source.get(), workers);
    return sorted == null ? null : sorted.build();
  }

  private static @Nullable IncrementalHull sorted(@Nullable PackedPoints points, Workers workers) {
    if (points == null) {
      return null;
    }
    BoundingBox box = points.bounds();

    Simplex simplex = Simplex.of(points.select(RowLists.spread(points.size(), SIMPLEX_SAMPLE)));
    if (points.size() > SIMPLEX_SAMPLE && simplex.inradius(box.inverseRanges()) < SOLID_RADIUS) {
      simplex = Simplex.of(points);
    }
    return handedness(simplex) == 0 ? null : new IncrementalHull(points, simplex, box, workers);
  }

  /** The sign of a tetrahedron's volume if its centre is strictly inside, and else 0. */
  private static int handedness(Simplex simplex) {
    double[] x = Arrays.copyOf(simplex.corners().coordinates(), 15);
    System.arraycopy(simplex.centre(), 0, x, 12, 3);
    Orientation orientation = new Orientation();
    int sum =
        orientation.inSpace(x, 12, 3, 6, 9)
            + orientation.inSpace(x, 0, 12, 6, 9)
            + orientation.inSpace(x, 0, 3, 12, 9)
            + orientation.inSpace(x, 0, 3, 6, 12);
    return sum / 4;
  }

  private @Nullable Polytope build() {
    start();
    insertRounds();
    Polytope polytope = compact();
    if (!metCoplanar) {
      return polytope;
    }
    int[] extreme = extremeVertices(polytope, workers);
    return extreme.length == polytope.vertices().size()
        ? polytope
        : of(() -> polytope.vertices().select(extreme), workers);
  }

  private void start() {
    int[] corners = new int[4];
    Arrays.setAll(corners, this::findCorner);
    int swap = handedness(simplex) > 0 ? 0 : 1;
    int[] faces = Mesh.TETRAHEDRON;
    for (int i = 0; i < faces.length; i++) {
      int vertex = corners[faces[i] < 2 ? faces[i] ^ swap : faces[i]];
      spokes[vertex] = Mesh.edge(i / 3, i % 3);
      mesh[Mesh.slot(spokes[vertex])] = vertex;
    }
    Mesh.joinTetrahedron(mesh);
  }

  /** Where a corner of the simplex stands among the sorted points. */
  private int findCorner(int corner) {
    DirectionCurve curve = new DirectionCurve(simplex);
    double[] wanted = simplex.corners().coordinates();
    double[] x = points.coordinates();
    // Whatever the count of points, the keys held this much of each place.
    int indexBits = KeySort.indexBits(PackedPoints.MOST_POINTS);
    long key = curve.key(wanted, 3 * corner, indexBits);
    int at = 0;
    for (int step = Integer.highestOneBit(points.size()); step > 0; step >>= 1) {
      at += at + step < points.size() && curve.key(x, 3 * (at + step), indexBits) < key ? step : 0;
    }
    while (x[3 * at] != wanted[3 * corner]
        || x[3 * at + 1] != wanted[3 * corner + 1]
        || x[3 * at + 2] != wanted[3 * corner + 2]) {
      at++;
    }
    return at;
  }

  private void insertRounds() {
    int count = points.size();
    int first = Math.max(0, KeySort.indexBits(count) - ROUND_BITS - 1) / ROUND_BITS * ROUND_BITS;
    boolean mostlyInside = false;
    for (int shift = first; shift >= 0; shift -= ROUND_BITS) {
      int[] round = new int[((count - 1) >> shift) + 1];
      int size = 0;
      for (int i = 0; i < round.length; i++) {
        boolean fresh = shift == first || i % (1 << ROUND_BITS) != 0;
        round[size] = i << shift;
        size += fresh && spokes[i << shift] == MeshInserter.NO_SPOKE ? 1 : 0;
      }
      int[] offered = Arrays.copyOf(round, size);
      insert(mostlyInside && size > WALKS_PER_TASK ? outside(offered) : offered);
      int vertices = 0;
      for (int point = 0; shift > 0 && point < count; point += 1 << shift) {
        vertices += spokes[point] == MeshInserter.NO_SPOKE ? 0 : 1;
      }
      mostlyInside = 2 * vertices < round.length;
    }
  }

  /** Most walks of a sparse mesh would meet a border, so they are done first, with no regions. */
  private int[] outside(int[] round) {
    boolean[] outside = new boolean[round.length];
    int start = liveFacet();
    workers.forRanges(
        "sifting",
        round.length,
        WALKS_PER_TASK / 2,
        (from, to) -> {
          MeshInserter inserter = inserter(walkFrom(start));
          for (int i = from; i < to; i++) {
            outside[i] = inserter.isOutside(round[i]);
          }
        });
    return RowLists.at(round, i -> outside[i]);
  }

  /** Each entry of the round gets two slots for facets, whenever its turn comes. */
  private void insert(int[] round) {
    int firstSlot = mesh.length / Mesh.STRIDE;
    int added = 2 * Mesh.STRIDE * round.length;
    workers.announce("meshing", (long) Integer.BYTES * added);
    mesh = Arrays.copyOf(mesh, mesh.length + added);
    int[] entries = RowLists.upTo(round.length);
    int regions =
        Math.clamp(
            Integer.highestOneBit((int) Math.sqrt((double) round.length / REGION_POINTS)),
            1,
            MOST_REGIONS);
    while (entries.length > 0) {
      entries = insertPass(round, entries, regions, firstSlot);
      // Cuts by the count of those that were put off fall elsewhere.
      regions = entries.length < REGION_POINTS ? 1 : Math.max(1, regions / 2);
    }
  }

  /** Returns the entries that were put off. */
  private int[] insertPass(int[] round, int[] entries, int regions, int firstSlot) {
    int[] cuts = new int[regions + 1];
    Arrays.setAll(cuts, region -> (int) ((long) region * entries.length / regions));
    boolean[] putOff = new boolean[entries.length];
    MeshWalk[] walks = new MeshWalk[regions];
    MeshWalk scout = walkFrom(liveFacet());
    for (int region = 0; region < regions; region++) {
      walks[region] = walkFrom(0);
      walks[region].confine(
          region == 0 ? 0 : round[entries[cuts[region]]],
          region == regions - 1 ? points.size() : round[entries[cuts[region + 1]]]);
      // A region starts from a facet with a corner of its own, and puts off the points before that.
      for (int i = cuts[region]; i < cuts[region + 1]; i++) {
        int start = scout.to(points.coordinates(), 3 * round[entries[i]]);
        walks[region].moveTo(start);
        if (walks[region].inRegion(mesh[Mesh.STRIDE * start])) {
          break;
        }
        putOff[i] = true;
      }
    }
    workers.forEach(
        "meshing",
        regions,
        region -> {
          MeshInserter inserter = inserter(walks[region]);
          for (int i = cuts[region]; i < cuts[region + 1]; i++) {
            if (i % WALKS_PER_TASK == 0) {
              workers.checkpoint();
            }
            putOff[i] =
                putOff[i] || !inserter.insert(round[entries[i]], firstSlot + 2 * entries[i]);
          }
          if (inserter.metCoplanar()) {
            metCoplanar = true;
          }
        });
    return RowLists.at(entries, i -> putOff[i]);
  }

  private int liveFacet() {
    int facet = 0;
    while (!Mesh.isLive(mesh, facet)) {
      facet++;
    }
    return facet;
  }

  private MeshWalk walkFrom(int facet) {
    return new MeshWalk(points.coordinates(), mesh, centre, box, facet);
  }

  private MeshInserter inserter(MeshWalk walk) {
    return new MeshInserter(points.coordinates(), mesh, spokes, walk);
  }

  /** Numbers the live vertices and facets anew, unless all are live. */
  private Polytope compact() {
    // A closed mesh of v vertices has 2v - 4 facets, so no slot is free if every point is a vertex.
    if (mesh.length / Mesh.STRIDE == 2 * spokes.length - 4
        && Arrays.stream(spokes).noneMatch(spoke -> spoke == MeshInserter.NO_SPOKE)) {
      return new Polytope(points, mesh, spokes, simplex, box);
    }
    int[] vertexNumbers = new int[spokes.length];
    int vertices = 0;
    for (int point = 0; point < spokes.length; point++) {
      vertexNumbers[point] = vertices;
      vertices += ~spokes[point] >>> 31;
    }
    int[] facetNumbers = new int[mesh.length / Mesh.STRIDE];
    int facets = 0;
    for (int facet = 0; facet < facetNumbers.length; facet++) {
      facetNumbers[facet] = facets;
      facets += Mesh.isLive(mesh, facet) ? 1 : 0;
    }
    workers.announce("meshing", (long) Integer.BYTES * Mesh.STRIDE * facets);
    Polytope polytope =
        new Polytope(
            PackedPoints.empty(3, vertices),
            new int[Mesh.STRIDE * facets],
            new int[vertices],
            simplex,
            box);
    workers.forRanges(
        "meshing",
        facetNumbers.length,
        POINTS_PER_TASK,
        (from, to) -> copyFacets(from, to, vertexNumbers, facetNumbers, polytope.mesh));
    workers.forRanges(
        "meshing",
        spokes.length,
        POINTS_PER_TASK,
        (from, to) -> {
          for (int point = from; point < to; point++) {
            if (spokes[point] != MeshInserter.NO_SPOKE) {
              polytope.vertices().set(vertexNumbers[point], points, point);
              polytope.spokes[vertexNumbers[point]] = renumber(spokes[point], facetNumbers);
            }
          }
        });
    return polytope;
  }

  private void copyFacets(int from, int to, int[] vertexNumbers, int[] facetNumbers, int[] out) {
    for (int facet = from; facet < to; facet++) {
      for (int k = 0; k < 3 && Mesh.isLive(mesh, facet); k++) {
        int at = Mesh.STRIDE * facetNumbers[facet] + k;
        out[at] = vertexNumbers[mesh[Mesh.STRIDE * facet + k]];
        out[at + Mesh.TWINS] = renumber(mesh[Mesh.STRIDE * facet + Mesh.TWINS + k], facetNumbers);
      }
    }
  }

  private static int renumber(int edge, int[] facetNumbers) {
    return Mesh.edge(facetNumbers[Mesh.facet(edge)], edge & 3);
  }

  /**
   * A vertex within a face has no bent edge, and one within an edge has two. A corner has three.
   */
  private static int[] extremeVertices(Polytope polytope, Workers workers) {
    int[] mesh = polytope.mesh;
    int[] bends = new int[polytope.spokes.length];
    workers.forRanges(
        "meshing",
        bends.length,
        WALKS_PER_TASK,
        (from, to) -> {
          Orientation orientation = new Orientation();
          for (int vertex = from; vertex < to; vertex++) {
            int edge = polytope.spokes[vertex];
            do {
              int side =
                  orientation.inSpace(
                      polytope.vertices().coordinates(),
                      3 * vertex,
                      3 * Mesh.origin(mesh, Mesh.next(edge)),
                      3 * Mesh.origin(mesh, Mesh.previous(edge)),
                      3 * Mesh.origin(mesh, Mesh.previous(Mesh.twin(mesh, edge))));
              bends[vertex] += side == 0 ? 0 : 1;
              edge = Mesh.around(mesh, edge);
            } while (bends[vertex] < 3 && edge != polytope.spokes[vertex]);
          }
        });
    return RowLists.at(RowLists.upTo(bends.length), vertex -> bends[vertex] == 3);
  }
}

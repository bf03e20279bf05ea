package dev.hyperhull;

import dev.hyperhull.analysis.cone.Cone;
import dev.hyperhull.analysis.shape.LayerPeeler;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.polytope.low.SmallHull;
import dev.hyperhull.polytope.surface.Surface;
import dev.hyperhull.proof.check.CertificateHeader;
import dev.hyperhull.proof.check.Verifier;
import dev.hyperhull.proof.find.CertificateWriter;
import dev.hyperhull.runtime.file.AtomicFile;
import dev.hyperhull.runtime.parallel.Rehearsal;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.plan.VertexSearch;
import dev.hyperhull.search.route.Answer;
import dev.hyperhull.search.route.Goal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CancellationException;

/**
 * Finds the vertices of the convex hull of n points in m dimensions, for any n and m from 1 on.
 *
 * {@snippet :
 * int[] corners = Hyperhull.vertices(new double[][] {{0, 0}, {4, 0}, {1, 1}, {0, 4}}); // 0, 1, 3
 * }
 *
 * <p>Every answer keeps three promises:
 *
 * <ul>
 *   <li><b>Cover.</b> Each row left out lies within the tolerance of the hull of the rows returned.
 *       The default is 1e-12 of each column's range, widened to the rounding that the column
 *       carries.
 *   <li><b>Minimal.</b> Each row returned strictly beats all others returned in some direction. A
 *       point on an edge or a face is not a vertex, and of equal rows the first stands for all.
 *   <li><b>Repeatable.</b> Threads, vector width, solver and profile never change it.
 * </ul>
 *
 * <p>All methods are thread-safe. One that is cancelled, interrupted or past its timeout throws
 * {@link CancellationException}, which for the last is a {@link HullTimeoutException}.
 */
public final class Hyperhull {
  private Hyperhull() {}

  /**
   * Returns the row numbers of the vertices, ascending.
   *
   * @throws IllegalArgumentException if the array is empty or ragged, or holds NaN or an infinity
   */
  public static int[] vertices(double[][] points) {
    int[] small = SmallHull.of(points, Goal.DEFAULT_TOLERANCE);
    if (small != null && !Thread.currentThread().isInterrupted()) {
      return small;
    }
    try (PointSet set = PointSet.of(points)) {
      return Arrays.stream(vertices(set, HullOptions.defaults()).vertices())
          .mapToInt(Math::toIntExact)
          .toArray();
    }
  }

  /** Returns the vertices, the affine dimension and counts of the work done. */
  public static HullResult vertices(PointSet points, HullOptions options) {
    WorkCounters work = new WorkCounters();
    try (Workers workers = options.workers(points)) {
      if (options.cone()) {
        Cone cone = cone(points, options, options.search(workers, work, false));
        return HullResult.of(cone, points.rows(), options.exact(), work);
      }
      Answer answer =
          options.search(workers, work, false).run(points.points(), options.goal(points.columns()));
      return new HullResult(answer, points.numbering()::number, options.exact(), work);
    }
  }

  /**
   * Returns the facets, with their planes and neighbours. Of a frontier, it returns the efficient
   * facets only.
   *
   * @throws FacetLimitException if there are more than {@link HullOptions.Builder#maxFacets} allows
   */
  public static HullSurface surface(PointSet points, HullOptions options) {
    try (Workers workers = options.workers(points)) {
      return surface(points, options, workers);
    }
  }

  private static HullSurface surface(PointSet points, HullOptions options, Workers workers) {
    return HullSurface.of(
        points.points(),
        answer(points, options, workers),
        points.numbering()::number,
        options,
        workers);
  }

  /**
   * Returns the volume, the surface area and the centroid.
   *
   * @throws IllegalArgumentException for a frontier, which has no end
   * @throws FacetLimitException if there are more facets than {@link HullOptions.Builder#maxFacets}
   *     allows
   */
  public static HullVolume volume(PointSet points, HullOptions options) {
    HullVolume.refuseFrontier(options);
    try (Workers workers = options.workers(points)) {
      return HullSurface.volumeOf(
          points.points(), answer(points, options, workers), options, workers);
    }
  }

  /**
   * Has the JIT compile the vector kernels, the search and the queries now, by running them on
   * small clouds for a few seconds. Without this call, the first second or two of work is slow.
   * Later calls return at once.
   *
   * @return the width that {@link KernelWidth#AUTO} then runs at
   */
  public static KernelWidth warmUp() {
    Kernels.warmUp();
    Rehearsal.runOnce(Hyperhull::rehearse);
    return KernelWidth.AUTO.running();
  }

  /** Builds a hull and asks it. In the plane, where that is cheap, it also slides a window. */
  private static void rehearse(double[][] rows) {
    HullOptions options = HullOptions.builder().threads(1).build();
    try (PointSet points = PointSet.of(rows);
        Hull hull = Hull.of(points, options);
        LiveHull window = LiveHull.create(rows[0].length, options)) {
      for (int row = 0; row < rows.length; row += 256) {
        hull.contains(rows[row]);
        hull.project(Arrays.stream(rows[row]).map(cell -> 2 * cell).toArray(), Units.INPUT);
      }
      for (int row = 0; row < rows.length && rows[0].length == 2; row++) {
        window.put(row, rows[row]);
        window.remove(row - rows.length / 2);
        window.contains(rows[row]);
      }
    }
  }

  /**
   * Returns the distance between the hulls of two point sets, with no search for their vertices.
   */
  public static HullSeparation distance(
      PointSet first, PointSet second, Units units, HullOptions options) {
    try (Workers workers = options.workers(first.rows() >= second.rows() ? first : second)) {
      return new HullSeparation(
          HullSeparation.Side.of(first, workers),
          HullSeparation.Side.of(second, workers),
          units,
          options,
          workers);
    }
  }

  /**
   * Returns the part that the hulls of two point sets share. For many pairs, build each {@link
   * #surface} once and use {@link HullSurface#overlap}.
   *
   * @throws FacetLimitException if a hull or that part has more facets than {@link
   *     HullOptions.Builder#maxFacets} allows
   */
  public static HullOverlap overlap(PointSet first, PointSet second, HullOptions options) {
    Hull.requireColumns(first.columns(), second.columns());
    HullVolume.refuseFrontier(options);
    try (Workers workers = options.workers(first).sized(Long.MAX_VALUE)) {
      Surface one = surface(first, options, workers).facets();
      Surface other = surface(second, options, workers).facets();
      return FacetLimitException.catching(() -> new HullOverlap(one, other, options, workers));
    }
  }

  /**
   * Returns the Delaunay mesh.
   *
   * @throws FacetLimitException if it has more simplices than {@link HullOptions.Builder#maxFacets}
   *     allows
   */
  public static Delaunay delaunay(PointSet points, HullOptions options) {
    options.requirePlain("a Delaunay mesh");
    try (Workers workers = options.workers(points)) {
      return FacetLimitException.catching(() -> new Delaunay(points, options, workers));
    }
  }

  /** Returns the weights of each query on the corners of its Delaunay simplex, with no mesh. */
  public static Interpolation interpolate(
      PointSet points, PointSet queries, Interpolation.Outside outside, HullOptions options) {
    return Interpolation.of(points, queries, outside, options);
  }

  /**
   * Returns each row's distance from the hull of the others. Ranges, for the tolerance and the
   * units, are those of all rows.
   */
  public static LeaveOneOut leaveOneOut(PointSet points, Units units, HullOptions options) {
    return new LeaveOneOut(points, units, options);
  }

  private static Cone cone(PointSet points, HullOptions options, VertexSearch search) {
    return Cone.of(points.points(), points.numbering(), options.coneGoal(points.columns()), search);
  }

  private static Answer answer(PointSet points, HullOptions options, Workers workers) {
    return options
        .search(workers, new WorkCounters(), false)
        .run(points.points(), options.goal(points.columns()));
  }

  /**
   * Finds the vertices and writes a witness for every row. The file appears whole or not at all.
   */
  public static HullResult certify(PointSet points, HullOptions options, Path proof)
      throws IOException {
    try (AtomicFile file = AtomicFile.create(proof)) {
      HullResult result = certify(points, options, file.stream());
      file.commit();
      return result;
    }
  }

  /**
   * Finds the vertices and writes a witness for every row, as JSON Lines. The stream stays open.
   */
  public static HullResult certify(PointSet points, HullOptions options, OutputStream proof)
      throws IOException {
    WorkCounters work = new WorkCounters();
    Goal goal = options.coneGoal(points.columns());
    try (Workers workers = options.workers(points)) {
      VertexSearch search = options.search(workers, work, true);
      if (options.cone()) {
        Cone cone = cone(points, options, search);
        CertificateHeader.Slice slice = new CertificateHeader.Slice(cone.normal(), cone.dropped());
        new CertificateWriter(points.rows(), cone.numbering(), slice)
            .write(cone.answer(), goal, workers, proof);
        return HullResult.of(cone, points.rows(), options.exact(), work);
      }
      Answer answer = search.run(points.points(), goal);
      new CertificateWriter(points.rows(), points.numbering(), null)
          .write(answer, goal, workers, proof);
      return new HullResult(answer, points.numbering()::number, options.exact(), work);
    }
  }

  /**
   * Checks certificates against the points, with none of the search's geometry or solvers.
   *
   * @throws IOException if the file cannot be read, holds no certificates, or is of a later version
   */
  public static Verification verify(PointSet points, Path proof) throws IOException {
    try (InputStream in = Files.newInputStream(proof)) {
      return verify(points, in);
    }
  }

  /** Checks certificates from a stream, which stays open. */
  public static Verification verify(PointSet points, InputStream proof) throws IOException {
    BufferedReader lines = new BufferedReader(new InputStreamReader(proof, StandardCharsets.UTF_8));
    CertificateHeader header;
    try {
      header = CertificateHeader.parse(lines.readLine());
    } catch (IllegalArgumentException e) {
      throw new IOException("the proof cannot be read: " + e.getMessage(), e);
    }
    return new Verification(
        header, Verifier.check(points.points(), points.numbering(), header, lines));
  }

  /**
   * Returns each row's convex layer: 1 for the vertices, 2 for the vertices of the rest, and so on.
   * Equal rows share a layer. Rows that are deeper than {@code depth}, or were skipped, get 0.
   *
   * @param depth the most layers to peel; {@link Integer#MAX_VALUE} for all
   */
  public static int[] layers(PointSet points, int depth, HullOptions options) {
    if (depth < 1 || options.maxVertices() < Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "layers need a depth of at least 1, and take no vertex limit");
    }
    try (Workers workers = options.workers(points)) {
      int[] held =
          LayerPeeler.of(
              points.points(),
              options.goal(points.columns()),
              depth,
              options.search(workers, new WorkCounters(), false));
      int[] layers = new int[points.rows()];
      for (int index = 0; index < held.length; index++) {
        layers[points.numbering().number(index)] = held[index];
      }
      return layers;
    }
  }
}

package dev.hyperhull.testing;

import dev.hyperhull.cloud.AxisExtremes;
import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.cloud.Scale;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.enclose.Candidates;
import dev.hyperhull.search.enclose.VertexClassifier;
import dev.hyperhull.search.filter.InteriorFilter;
import dev.hyperhull.search.route.Goal;
import dev.hyperhull.search.route.Problem;
import dev.hyperhull.search.route.Route;
import dev.hyperhull.search.route.Routing;
import dev.hyperhull.search.route.Search;
import dev.hyperhull.search.settle.Verdicts;
import dev.hyperhull.search.whiten.AffineFrame;
import dev.hyperhull.search.whiten.Whitening;
import dev.hyperhull.tuning.Tuning;
import java.util.Arrays;
import java.util.Set;

/** Sets up the engine's inner stages, for tests that call them directly. */
public final class Stages {
  private Stages() {}

  /** One thread and plain loops; it needs no closing. */
  public static Workers workers() {
    return Workers.of(Kernels.scalar(), 1);
  }

  public static HeapPoints points(double[][] rows) {
    return new HeapPoints(
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray(), rows[0].length);
  }

  public static Cloud cloud(double[][] rows, double tolerance, int... minimize) {
    return cloud(points(rows), tolerance, minimize);
  }

  public static Cloud cloud(Points points, double tolerance, int... minimize) {
    int[] worse = Goal.worse(points.columns(), minimize, new int[0]);
    return new Cloud(
        points, new Scale(AxisExtremes.of(points, workers()).bounds(), tolerance, worse));
  }

  public static int[] extremeRows(Cloud cloud) {
    return AxisExtremes.of(cloud.points(), workers()).rows();
  }

  public static AffineFrame frame(Cloud cloud) {
    return Whitening.fit(cloud, extremeRows(cloud), workers());
  }

  /** The distinct rows, whitened and indexed for single scans. */
  public static Candidates candidates(Cloud cloud, AffineFrame frame) {
    InteriorFilter filter = new InteriorFilter(cloud, frame, search(Routing.AUTOMATIC));
    return Candidates.of(frame, cloud.scale(), filter.distinctRows(), null, workers());
  }

  /** The paper's algorithm on all distinct rows, with directions kept. */
  public static Verdicts classify(Cloud cloud, Set<Route> options, WorkCounters work) {
    Search search = new Search(Routing.AUTOMATIC, Tuning.DEFAULT, workers(), work, true);
    return new VertexClassifier(problem(cloud), candidates(cloud, frame(cloud)), options, search)
        .classify(_ -> true);
  }

  public static Search search(Routing routing) {
    return new Search(routing, Tuning.DEFAULT, workers(), new WorkCounters(), false);
  }

  public static Problem problem(Cloud cloud) {
    return Problem.of(cloud, cloud.scale().threshold(), search(Routing.AUTOMATIC));
  }
}

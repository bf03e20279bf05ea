package dev.hyperhull.perf;

import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.numeric.kernel.Vectors;
import dev.hyperhull.numeric.solver.QrActiveSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The paper's Algorithm 1 as it is written, for comparison: one maximiser for each scan of all
 * points, in float64 on one thread, with the engine's stable solver for Model 2. Prints vertices
 * and seconds.
 */
public final class LiteralAlgorithm {
  /** Stands for the paper's test {@code d > 0}, as a share of the greatest coordinate. */
  private static final double ZERO = 1e-10;

  private final double[][] points;
  private final int dimension;
  private final double size;
  private final BitSet extreme = new BitSet();

  private LiteralAlgorithm(double[][] points) {
    this.points = points;
    dimension = points[0].length;
    size = Arrays.stream(points).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
  }

  public static void main(String[] arguments) throws IOException {
    try (Table table = PointReader.read(Path.of(arguments[0]), ReadOptions.defaults())) {
      double[][] points =
          IntStream.range(0, table.points().rows())
              .mapToObj(table.points()::row)
              .toArray(double[][]::new);
      long start = System.nanoTime();
      int count = new LiteralAlgorithm(points).run();
      System.out.println(count + " " + (System.nanoTime() - start) / 1e9);
    }
  }

  private int run() {
    for (int side = 0; side < 2 * dimension; side++) {
      double[] axis = new double[dimension];
      axis[side / 2] = side % 2 == 0 ? 1 : -1;
      extreme.set(argmax(axis));
    }
    QrActiveSet solver = new QrActiveSet(dimension + 1, Kernels.scalar());
    for (int point = 0; point < points.length; point++) {
      if (!extreme.get(point)) {
        enclose(point, solver);
      }
    }
    return extreme.cardinality();
  }

  private void enclose(int point, QrActiveSet solver) {
    solver.restart(lifted(point, point));
    List<Integer> reference = new ArrayList<>();
    for (int next = extreme.nextSetBit(0);
        !reference.contains(next);
        next = argmax(solver.residual())) {
      reference.add(next);
      extreme.set(next);
      for (boolean moved = true;
          moved && Vectors.norm(solver.residual(), dimension + 1) > ZERO * size; ) {
        moved = reference.stream().anyMatch(member -> solver.enter(member, lifted(member, point)));
      }
      if (Vectors.norm(solver.residual(), dimension + 1) <= ZERO * size) {
        return;
      }
    }
  }

  private double[] lifted(int member, int origin) {
    double[] column = new double[dimension + 1];
    Arrays.setAll(column, j -> j == dimension ? size : points[member][j] - points[origin][j]);
    return column;
  }

  private int argmax(double[] direction) {
    int best = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < points.length; i++) {
      double score = Vectors.dot(points[i], 0, direction, 0, dimension);
      if (score > highest) {
        highest = score;
        best = i;
      }
    }
    return best;
  }
}

package dev.hyperhull.cloud;

import static dev.hyperhull.tuning.FacetTuning.FILTER_BLOCK;

import dev.hyperhull.numeric.exact.IntegerMatrix;
import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.HeapPoints;
import dev.hyperhull.runtime.memory.Points;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.Workers;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An exact affine image of a cloud, in which each axis outside a {@link Span} holds the row's
 * offset from that flat, times a power of two. What rounding has left of a flat is then as thick as
 * it is wide, and a true flat leaves columns of zeros. Such a map keeps the vertices.
 */
public final class StretchedPoints implements Points {
  private final Cloud source;
  private final int[] kept;
  private final int[] others;

  /** For each other axis, whole factors of the cells on the kept axes, of its own, and of 1. */
  private final BigInteger[][] planes;

  private final int[] exponents;

  /** By row, the nearest float64 values of the offsets. */
  private final double[] offsets;

  private boolean rounded;

  private StretchedPoints(Cloud source, Span span) {
    this.source = source;
    kept = span.axes();
    others = RowLists.without(RowLists.upTo(source.dimension()), kept);
    planes = new BigInteger[others.length][];
    exponents = new int[others.length];
    offsets = new double[HeapPoints.cellCount(source.rows(), others.length)];
  }

  /** The image; null if the span's rows turn out not to span its axes. */
  public static @Nullable StretchedPoints of(Cloud source, Span span, Workers workers) {
    StretchedPoints image = new StretchedPoints(source, span);
    int[] base = RowLists.concat(span.corners(), new int[] {span.origin()});
    for (int other = 0; other < image.others.length; other++) {
      workers.checkpoint();
      BigInteger[][] rows = new BigInteger[base.length][];
      for (int i = 0; i < base.length; i++) {
        rows[i] = image.lifted(base[i], other);
      }
      image.planes[other] = IntegerMatrix.cofactors(rows);
      if (image.planes[other][image.kept.length].signum() == 0) {
        return null;
      }
      image.round(other, workers);
    }
    return image;
  }

  /** A row's cells on the kept axes and on one other, and then 1, as whole multiples. */
  private BigInteger[] lifted(int row, int other) {
    Rational[] cells = new Rational[kept.length + 2];
    for (int i = 0; i <= kept.length; i++) {
      cells[i] =
          source
              .points()
              .exact(row, source.scale().column(i < kept.length ? kept[i] : others[other]));
    }
    cells[kept.length + 1] = Rational.ONE;
    return Rational.toIntegers(cells);
  }

  private Rational offset(int row, int other) {
    BigInteger[] cells = lifted(row, other);
    return Rational.of(IntegerMatrix.dot(planes[other], cells), cells[kept.length + 1]);
  }

  /** Rounds each offset near 1 first, since its own size may be beyond float64. */
  private void round(int other, Workers workers) {
    int[] sizes = new int[rows()];
    workers.forRanges(
        "stretching",
        rows(),
        FILTER_BLOCK,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            Rational offset = offset(row, other);
            sizes[row] = offset.signum() == 0 ? Integer.MIN_VALUE / 2 : offset.exponent();
            offsets[row * others.length + other] =
                offset.signum() == 0 ? 0 : offset.scalb(-sizes[row]).toDouble();
          }
        });
    int greatest = Arrays.stream(sizes).max().orElseThrow();
    if (greatest > Integer.MIN_VALUE / 2) {
      rounded = true;
      exponents[other] = -greatest;
      for (int row = 0, at = other; row < sizes.length; row++, at += others.length) {
        offsets[at] = Math.scalb(offsets[at], sizes[row] - greatest);
      }
    }
  }

  @Override
  public int rows() {
    return source.rows();
  }

  @Override
  public int columns() {
    return source.dimension();
  }

  @Override
  public double get(int row, int column) {
    return column < kept.length
        ? source.points().get(row, source.scale().column(kept[column]))
        : offsets[row * others.length + column - kept.length];
  }

  @Override
  public boolean rounded() {
    return rounded || source.points().rounded();
  }

  @Override
  public Rational exact(int row, int column) {
    return column < kept.length
        ? source.points().exact(row, source.scale().column(kept[column]))
        : offset(row, column - kept.length).scalb(exponents[column - kept.length]);
  }

  @Override
  public boolean sameRow(int first, int second) {
    return source.points().sameRow(first, second);
  }
}

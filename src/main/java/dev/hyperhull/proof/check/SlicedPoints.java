package dev.hyperhull.proof.check;

import dev.hyperhull.numeric.exact.Rational;
import dev.hyperhull.runtime.memory.Numbering;
import dev.hyperhull.runtime.memory.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/** The verifier's own slice through a cone, in fractions: each generator x over its level w·x. */
final class SlicedPoints implements Points {
  private final boolean exact;
  private final CertificateHeader.Slice plane;
  private final List<double[]> nearest = new ArrayList<>();
  private final List<Rational[]> fractions = new ArrayList<>();
  private final IntArrayList without = new IntArrayList();

  /** The first row that the plane does not cut, or -1. */
  private int uncut = -1;

  SlicedPoints(
      Points input, Numbering numbering, CertificateHeader header, CertificateHeader.Slice plane) {
    exact = header.exact();
    this.plane = plane;
    int[] worse = header.worse();
    Rational[] row = new Rational[worse.length];
    for (int number = 0; number < numbering.total(); number++) {
      int index = numbering.index(number);
      Arrays.setAll(row, column -> index < 0 ? Rational.ZERO : input.exact(index, column));
      int[] entries = IntStream.range(0, row.length).filter(j -> row[j].signum() != 0).toArray();
      if (entries.length == 0
          || (entries.length == 1 && row[entries[0]].signum() == worse[entries[0]])) {
        without.addInt(number);
      } else {
        add(row, number);
      }
    }
    for (int column = 0, number = numbering.total(); column < worse.length; column++) {
      if (worse[column] != 0) {
        Arrays.fill(row, Rational.ZERO);
        row[column] = Rational.of(worse[column]);
        add(row, number++);
      }
    }
  }

  private void add(Rational[] row, int number) {
    Rational level =
        IntStream.range(0, row.length)
            .mapToObj(j -> row[j].multiply(plane.normal()[j]))
            .reduce(Rational.ZERO, Rational::add);
    Rational divisor = level.signum() > 0 ? level : Rational.ONE;
    Rational[] cells =
        IntStream.range(0, row.length)
            .filter(j -> j != plane.dropped())
            .mapToObj(j -> row[j].divide(divisor))
            .toArray(Rational[]::new);
    nearest.add(Arrays.stream(cells).mapToDouble(Rational::toDouble).toArray());
    if (exact) {
      fractions.add(cells);
    }
    boolean cut = level.signum() > 0 && Arrays.stream(nearest.getLast()).allMatch(Double::isFinite);
    uncut = uncut < 0 && !cut ? number : uncut;
  }

  int uncut() {
    return uncut;
  }

  Numbering numbering() {
    return new Numbering(rows(), without.toIntArray());
  }

  @Override
  public int rows() {
    return nearest.size();
  }

  @Override
  public int columns() {
    return Math.max(1, plane.normal().length - 1);
  }

  @Override
  public double get(int row, int column) {
    return nearest.get(row)[column];
  }

  @Override
  public boolean rounded() {
    return exact;
  }

  @Override
  public Rational exact(int row, int column) {
    return exact ? fractions.get(row)[column] : Rational.of(get(row, column));
  }
}

package dev.hyperhull.runtime.memory;

import dev.hyperhull.numeric.exact.Rational;
import java.util.Arrays;

/** A view of chosen rows: row i of the view is row {@code chosen[i]} of {@code source}. */
public record RowSubset(Points source, int[] chosen) implements Points {
  @Override
  public int rows() {
    return chosen.length;
  }

  @Override
  public int columns() {
    return source.columns();
  }

  @Override
  public double get(int row, int column) {
    return source.get(chosen[row], column);
  }

  @Override
  public void readColumn(int column, int from, int count, double[] out, int at) {
    source.readColumn(column, chosen, from, count, out, at);
  }

  @Override
  public void readColumn(int column, int[] rows, int from, int count, double[] out, int at) {
    source.readColumn(
        column, toSource(Arrays.copyOfRange(rows, from, from + count)), 0, count, out, at);
  }

  @Override
  public boolean rounded() {
    return source.rounded();
  }

  @Override
  public Rational exact(int row, int column) {
    return source.exact(chosen[row], column);
  }

  /** Translates rows of this view to rows of the source. */
  public int[] toSource(int[] rows) {
    int[] translated = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      translated[i] = chosen[rows[i]];
    }
    return translated;
  }
}

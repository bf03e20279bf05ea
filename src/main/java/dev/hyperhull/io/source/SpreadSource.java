package dev.hyperhull.io.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A source some of whose columns become several coordinates each. It passes all else through. */
public abstract class SpreadSource implements RowSource {
  protected final RowSource inner;
  private Schema schema;

  /**
   * By column, the inner one that it comes from, and its place among those made of that or else -1.
   */
  private int[] sources = {};

  private int[] entries = {};

  protected SpreadSource(RowSource inner) {
    this.inner = inner;
    schema = inner.schema();
  }

  /** The names of the coordinates that a column of the inner source becomes; none if it stays. */
  protected abstract List<String> spread(Schema of, int column) throws IOException;

  /** A new coordinate of the row in hand, as a plain decimal; anything else if it has none. */
  protected abstract String entry(int innerColumn, int entry);

  protected abstract double value(String entry);

  /** Spreads the columns of the inner source's schema, which has been chosen from. */
  protected final Schema spreadAll(Schema chosen) throws IOException {
    List<List<String>> names = new ArrayList<>();
    for (int column = 0; column < chosen.size(); column++) {
      names.add(spread(chosen, column));
    }
    schema = chosen.spread(names);
    sources = new int[schema.size()];
    entries = new int[schema.size()];
    for (int column = 0, at = 0; column < names.size(); column++) {
      for (int entry = 0; entry < Math.max(1, names.get(column).size()); entry++, at++) {
        sources[at] = column;
        entries[at] = names.get(column).isEmpty() ? -1 : entry;
      }
    }
    return schema;
  }

  @Override
  public final Schema schema() {
    return schema;
  }

  @Override
  public final double number(int column) throws Refusal {
    return entries[column] < 0 ? inner.number(sources[column]) : value(text(column));
  }

  @Override
  public final String text(int column) {
    return entries[column] < 0
        ? inner.text(sources[column])
        : entry(sources[column], entries[column]);
  }

  @Override
  public final String exact(int column) throws Refusal {
    return entries[column] < 0 ? inner.exact(sources[column]) : text(column);
  }

  @Override
  public final String place() {
    return inner.place();
  }

  @Override
  public final boolean isPoint() {
    return inner.isPoint();
  }

  @Override
  public final String advice() {
    return inner.advice();
  }

  @Override
  public final boolean holdsTruths(int column) {
    return entries[column] < 0 && inner.holdsTruths(sources[column]);
  }

  @Override
  public final int ray(int column) {
    return entries[column] < 0 ? inner.ray(sources[column]) : 0;
  }

  @Override
  public final void close() throws IOException {
    inner.close();
  }
}

package dev.hyperhull.io.parquet;

import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.Refusal;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Spark ML's vectors, stored as a type, a size, indices and values. Type 0 is sparse, and 1 dense.
 */
final class SparkVectorCursor extends NumberCursor {
  static final List<String> MEMBERS = List.of("type", "size", "indices", "values");

  private final List<NumberCursor> members;
  private long[] entries = {};
  private int size;

  SparkVectorCursor(List<NumberCursor> members) {
    super(members.getLast().codec);
    this.members = members;
  }

  @Override
  void next() throws IOException {
    for (NumberCursor member : members) {
      member.next();
    }
    NumberCursor indices = members.get(2);
    NumberCursor values = members.get(3);
    boolean sparse = members.get(0).size() > 0 && members.get(0).bits(0) == 0;
    long length = sparse && members.get(1).size() > 0 ? members.get(1).bits(0) : values.size();
    if (length < 0 || length > Limits.COLUMNS) {
      throw Limits.tooManyColumns();
    }
    size = (int) length;
    entries = entries.length < size ? new long[size] : entries;
    Arrays.fill(entries, 0, size, 0);
    for (int i = 0; i < values.size(); i++) {
      long index = !sparse ? i : i < indices.size() ? indices.bits(i) : -1;
      if (index < 0 || index >= size) {
        throw new Refusal("a sparse vector of size " + size + " has an entry outside it");
      }
      entries[(int) index] = values.bits(i);
    }
  }

  @Override
  int size() {
    return size;
  }

  @Override
  boolean isNull(int entry) {
    return false;
  }

  @Override
  long bits(int entry) {
    return entries[entry];
  }

  @Override
  public void close() {
    members.forEach(NumberCursor::close);
  }
}

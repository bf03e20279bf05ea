package dev.hyperhull.io;

import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.IntArrayList;

/** Watches rows for what is read correctly and yet is hardly meant as geometry. */
final class Suspicions {
  /** Fewer rows may count up, or sum up, by chance. */
  private static final int LEAST_ROWS = 5;

  /** A total may have been rounded for display by this share. */
  private static final double TOTAL_SLACK = 1e-4;

  private final Schema schema;
  private final int[] coordinates;

  /** The named coordinates that have so far gone up by one from row to row. */
  private final IntArrayList counting = new IntArrayList();

  private final double[] offsets;
  private final double[] sums;
  private final double[] last;
  private final boolean watchTotals;
  private long seen;

  Suspicions(Schema schema, int[] coordinates, boolean guessed) {
    this.schema = schema;
    this.coordinates = coordinates;
    offsets = new double[coordinates.length];
    sums = new double[coordinates.length];
    last = new double[coordinates.length];
    watchTotals = schema.header() || schema.size() > coordinates.length;
    for (int i = 0; guessed && coordinates.length > 1 && i < coordinates.length; i++) {
      if (!schema.names().get(coordinates[i]).isEmpty()) {
        counting.addInt(i);
      }
    }
  }

  void see(double[] values, long row) {
    for (int at = counting.size() - 1; at >= 0; at--) {
      int i = counting.getInt(at);
      offsets[i] = seen == 0 ? Math.rint(values[i]) - row : offsets[i];
      if (values[i] - row != offsets[i]) {
        counting.removeAt(at);
      }
    }
    for (int i = 0; watchTotals && i < values.length; i++) {
      sums[i] += last[i];
      last[i] = values[i];
    }
    seen++;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (seen < LEAST_ROWS) {
      return warnings;
    }
    for (int i : counting.toIntArray()) {
      warnings.add(
          "warning: "
              + schema.describe(coordinates[i])
              + " only counts the rows, yet is a coordinate; --columns leaves it out");
    }
    int totals = 0;
    for (int i = 0; i < last.length; i++) {
      totals +=
          last[i] != 0 && Math.abs(sums[i] - last[i]) <= TOTAL_SLACK * Math.abs(last[i]) ? 1 : 0;
    }
    if (2 * totals > last.length) {
      warnings.add(
          "warning: the last row is the total of the rows above it, yet is taken as a point; remove"
              + " it if it is none");
    }
    return warnings;
  }
}

package dev.hyperhull.io.review;

import dev.hyperhull.io.source.ColumnList;
import dev.hyperhull.io.source.Geography;
import dev.hyperhull.io.source.RowSource;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks at the points as they are read, for ids, rounded shares, longitudes and a row of totals.
 */
public final class RowReview {
  /** The first rows are kept, up to this many rows or cells. */
  private static final int SAMPLE_ROWS = 256;

  private static final int SAMPLE_CELLS = 1 << 15;

  /** Fewer rows may sum up by chance. */
  private static final int LEAST_ROWS = 4;

  /** A total may have been rounded for display by this share. */
  private static final double TOTAL_SLACK = 1e-4;

  private final RowSource source;
  private final Schema schema;
  private final int[] coordinates;
  private final boolean guessed;
  private final int sampleRows;
  private final List<double[]> sample = new ArrayList<>();
  private final boolean[] padded;
  private @Nullable List<RoundedShares> shares;

  /**
   * The columns' sums over the rows so far; empty where a file has no place for a row of totals.
   */
  private final double[] sums;

  /** The coordinate with longitudes, or -1. */
  private final int longitudes;

  private final DateLine dateLine = new DateLine();
  private long rows;
  private boolean lastIsTotal;

  /** Takes {@code guessed} as whether the reader chose the coordinates, and not the user. */
  public RowReview(RowSource source, int[] coordinates, boolean guessed) {
    this.source = source;
    this.coordinates = coordinates;
    this.guessed = guessed;
    schema = source.schema();
    sampleRows = Math.clamp(SAMPLE_CELLS / coordinates.length, 1, SAMPLE_ROWS);
    padded = new boolean[coordinates.length];
    List<String> names = new ArrayList<>();
    for (int column : coordinates) {
      names.add(schema.names().get(column));
    }
    Geography.Axes axes = Geography.axes(names);
    longitudes = axes.areBoth() ? axes.longitude() : -1;
    sums =
        new double[schema.header() || schema.size() > coordinates.length ? coordinates.length : 0];
  }

  /** Whether the row in hand both is the total of those above it and has a label that says so. */
  public boolean isLabelledTotal(double[] values) {
    lastIsTotal =
        sums.length > 0
            && rows >= LEAST_ROWS
            && (matches(values, 0) || matches(values, sums.length - 1))
            && 2 * IntStream.range(0, sums.length).filter(i -> matches(values, i)).count()
                > sums.length;
    if (lastIsTotal
        && Arrays.stream(RowLists.without(RowLists.upTo(schema.size()), coordinates))
            .anyMatch(
                column ->
                    source.text(column).matches("(?i)\\s*(grand )?(totals?|sum|all):?\\s*"))) {
      lastIsTotal = false;
      return true;
    }
    return false;
  }

  private boolean matches(double[] values, int i) {
    return values[i] != 0 && Math.abs(sums[i] - values[i]) <= TOTAL_SLACK * Math.abs(values[i]);
  }

  /** Whether it has no more use for further rows. */
  public boolean isDone() {
    return sums.length == 0 && shares != null && shares.isEmpty();
  }

  /** Takes in the row in hand, which is a point. */
  public void see(double[] values) {
    rows++;
    if (longitudes >= 0) {
      dateLine.see(values[longitudes]);
    }
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i];
    }
    if (shares != null) {
      for (int group = 0; group < shares.size(); group++) {
        shares.get(group).see(values);
      }
      return;
    }
    sample.add(values.clone());
    for (int i = 0; guessed && i < Math.min(values.length, SAMPLE_ROWS); i++) {
      padded[i] |=
          values[i] == Math.rint(values[i])
              && values[i] > 0
              && IdColumns.isPadded(source.text(coordinates[i]));
    }
    if (sample.size() == sampleRows) {
      shares();
    }
  }

  private List<RoundedShares> shares() {
    if (shares == null) {
      shares = sample.size() < LEAST_ROWS ? List.of() : RoundedShares.candidates(sample);
      shares.forEach(group -> sample.forEach(group::see));
    }
    return shares;
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (guessed && coordinates.length > 1 && !sample.isEmpty()) {
      warnOfIds(warnings);
    }
    shares().forEach(group -> group.warning(sample, schema, coordinates).ifPresent(warnings::add));
    if (longitudes >= 0) {
      dateLine.warning(schema.describe(coordinates[longitudes])).ifPresent(warnings::add);
    }
    int[] numbers = RowLists.at(coordinates, i -> !source.holdsTruths(coordinates[i]));
    if (guessed && numbers.length > 0 && numbers.length < coordinates.length) {
      warnings.add(
          "True and False are taken as 1 and 0, in "
              + schema.describe(RowLists.without(coordinates, numbers))
              + "; "
              + ColumnList.option(numbers, schema)
              + " leaves them out");
    }
    if (lastIsTotal) {
      warnings.add(
          "warning: the last row is the total of the rows above it, yet is taken as a point; remove"
              + " it if it is none");
    }
    return warnings;
  }

  private void warnOfIds(List<String> warnings) {
    StringJoiner reasons = new StringJoiner(", and ");
    BitSet suspects = new BitSet();
    for (int i = 0; i < coordinates.length; i++) {
      double[] cells = new double[sample.size()];
      for (int row = 0; row < cells.length; row++) {
        cells[row] = sample.get(row)[i];
      }
      boolean entry =
          schema.file().kinds().get(schema.fileColumn(coordinates[i])) != Schema.Kind.NUMBERS
              || schema.from(schema.fileColumn(coordinates[i])).length > 1;
      String suspicion =
          entry
              ? null
              : IdColumns.suspicion(
                  schema.names().get(coordinates[i]), cells, padded[i], coordinates[i] == 0);
      if (suspicion != null) {
        suspects.set(i);
        if (suspects.cardinality() <= 5) {
          reasons.add(schema.describe(coordinates[i]) + " " + suspicion);
        }
      }
    }
    int[] rest = RowLists.at(coordinates, i -> !suspects.get(i));
    if (rest.length > 0 && !suspects.isEmpty()) {
      int count = suspects.cardinality();
      warnings.add(
          "warning: "
              + reasons
              + (count == 1
                  ? ", yet it is a coordinate; "
                  : ", yet these " + count + " are coordinates; ")
              + ColumnList.option(rest, schema)
              + (count == 1 ? " leaves it out" : " leaves them out"));
    }
  }
}

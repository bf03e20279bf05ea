package dev.hyperhull.io.json;

import dev.hyperhull.io.json.Features.Feature;
import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.RowSource;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.text.NumberSpelling;
import dev.hyperhull.io.text.TextInput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** GeoJSON. Every position of every geometry is a row, with its feature's properties as labels. */
public final class GeoJsonSource implements RowSource {
  /** The columns are those of the first features, up to this many of them or of their values. */
  private static final int SAMPLE_FEATURES = 200;

  private static final int SAMPLE_VALUES = 10_000;

  private final Features features;
  private final List<String> notes;
  private final Deque<Feature> ahead = new ArrayDeque<>();
  private final List<String> properties;
  private final Schema schema;
  private final int axes;
  private Feature feature = new Feature(0, Map.of(), List.of());
  private int position = -1;
  private long row = -1;
  private long empty;
  private boolean moreHeights;

  /**
   * Whether JSON is to be read as GeoJSON. Features on lines are plain records too, and stay so for
   * a user who names their members.
   */
  public static boolean recognises(String opening, String extension, String columns) {
    return !columns.matches("(?s)(.*,)? *(geometry\\.|properties\\.|coordinates).*")
        && (extension.contains("geojson") || Features.recognises(opening));
  }

  public GeoJsonSource(TextInput text, List<String> notes) throws IOException {
    this.notes = notes;
    features = new Features(text);
    for (long values = 0; ahead.size() < SAMPLE_FEATURES && values < SAMPLE_VALUES; ) {
      Feature next = nextWithPositions();
      if (next == null) {
        break;
      }
      ahead.add(next);
      values += next.positions().size() + next.properties().size();
    }
    if (ahead.isEmpty()) {
      throw new Refusal("it is GeoJSON with no positions");
    }
    List<String[]> sample = ahead.stream().flatMap(one -> one.positions().stream()).toList();
    axes = sample.stream().allMatch(cells -> cells.length > 2) ? 3 : 2;
    boolean degrees =
        sample.stream().noneMatch(cells -> isPast(cells, 0, 360) || isPast(cells, 1, 90));
    List<String> names =
        new ArrayList<>(
            (degrees ? List.of("lon", "lat", "z") : Schema.XYZ.names()).subList(0, axes));
    properties =
        ahead.stream().flatMap(one -> one.properties().keySet().stream()).distinct().toList();
    if (axes + properties.size() > Limits.COLUMNS) {
      throw Limits.tooManyColumns();
    }
    List<String> taken = List.copyOf(names);
    properties.forEach(name -> names.add(taken.contains(name) ? "property_" + name : name));
    List<Schema.Kind> kinds = new ArrayList<>(Collections.nCopies(axes, Schema.Kind.NUMBERS));
    kinds.addAll(Collections.nCopies(properties.size(), Schema.Kind.INDEX));
    schema = new Schema(names, kinds, true, ',');
  }

  private static boolean isPast(String[] cells, int axis, double limit) {
    return axis < cells.length
        && Math.abs(NumberSpelling.value(NumberSpelling.withoutCommas(cells[axis]))) > limit;
  }

  private @Nullable Feature nextWithPositions() throws IOException {
    Feature next = features.next();
    for (; next != null && next.positions().isEmpty(); next = features.next()) {
      empty++;
    }
    return next;
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public boolean advance() throws IOException {
    if (++position >= feature.positions().size()) {
      Feature next = ahead.isEmpty() ? nextWithPositions() : ahead.remove();
      if (next == null) {
        finish();
        return false;
      }
      feature = next;
      position = 0;
    }
    moreHeights |= feature.positions().get(position).length > axes;
    row++;
    return true;
  }

  private void finish() {
    if (empty > 0) {
      notes.add(
          "passed over " + empty + (empty == 1 ? " feature" : " features") + " with no position");
    }
    if (moreHeights) {
      notes.add("warning: only some positions have a height, so the heights are left out");
    }
  }

  @Override
  public double number(int column) {
    return NumberSpelling.value(NumberSpelling.plainOrTruth(text(column)));
  }

  @Override
  public String text(int column) {
    String[] cells = feature.positions().get(position);
    if (column >= axes) {
      return feature.properties().getOrDefault(properties.get(column - axes), "");
    }
    return column < cells.length ? cells[column] : "";
  }

  @Override
  public String exact(int column) {
    return Objects.requireNonNull(NumberSpelling.plainOrTruth(text(column)));
  }

  @Override
  public String place() {
    return "row " + row + " (line " + feature.line() + ")";
  }
}

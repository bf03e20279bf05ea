package dev.hyperhull.io.json;

import dev.hyperhull.io.source.Refusal;
import java.util.List;

/** Refuses JSON that would read as a row of numbers and is something else. */
final class JsonShapes {
  private JsonShapes() {}

  /** Looks at the first row, which may be the whole file. */
  static void refuseIfNoPoints(JsonRows.Row first, boolean lone) throws Refusal {
    List<String> names = first.names();
    String type = names.contains("type") ? first.cells().get(names.indexOf("type")).text() : "";
    if (type.matches("FeatureCollection|GeometryCollection|(Multi)?(LineString|Polygon)|MultiPoint")
        && lone) {
      throw new Refusal(
          "it is GeoJSON; pass --input-format geojson, whose columns are the axes and the"
              + " properties");
    }
    if (names.containsAll(List.of("affine_dimension", "vertices"))
        || names.containsAll(List.of("format", "version", "tolerance"))) {
      throw new Refusal(
          "it holds row numbers or certificates, and no points; 'vertices --format csv' writes the"
              + " points");
    }
  }

  /** Looks at a file's only object, which is no table. */
  static void refuseIfNoPoint(JsonRows.Row first) throws Refusal {
    List<String> names = first.names();
    long lists = first.cells().stream().filter(cell -> cell.text().startsWith("[")).count();
    boolean nested = first.cells().stream().anyMatch(cell -> cell.text().startsWith("[["));
    boolean byIndex = names.stream().filter(name -> name.indexOf('.') > 0).count() > 3;
    if (!names.isEmpty() && (lists > 1 || nested || byIndex)) {
      throw new Refusal(
          "it is one JSON object, and not a list of points; take the list out with jq, write"
              + " records from pandas with orient='records', or name the file .jsonl if it is one"
              + " point");
    }
  }
}

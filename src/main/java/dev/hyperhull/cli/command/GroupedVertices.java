package dev.hyperhull.cli.command;

import dev.hyperhull.HullOptions;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.cli.report.VertexFormat;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.polytope.low.SmallHull;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The vertices of each group of a table. */
final class GroupedVertices {
  static final Set<VertexFormat> FORMATS =
      Set.of(VertexFormat.INDICES, VertexFormat.CSV, VertexFormat.JSON);

  private final Grouping grouping;
  private final HullOptions options;
  private final boolean plain;
  private final List<int[]> vertices;

  GroupedVertices(Grouping grouping, HullOptions options) {
    this.grouping = grouping;
    this.options = grouping.each(options);
    plain =
        options.tolerance() == HullOptions.defaults().tolerance()
            && !options.cone()
            && options.minimize().length + options.maximize().length == 0
            && options.maxVertices() == Integer.MAX_VALUE;
    vertices = grouping.map(options, this::search);
  }

  private int[] search(int[] rows) {
    int[] small = plain ? SmallHull.of(grouping.values(rows), options.tolerance()) : null;
    if (small != null) {
      return Arrays.stream(small).map(i -> rows[i]).toArray();
    }
    try (PointSet points = grouping.points(rows, options.exact())) {
      return Arrays.stream(Hyperhull.vertices(points, options).vertices())
          .mapToInt(i -> rows[(int) i])
          .toArray();
    }
  }

  void write(VertexFormat format, Writer out) throws IOException {
    long[] all = vertices.stream().flatMapToInt(Arrays::stream).sorted().asLongStream().toArray();
    switch (format) {
      case JSON ->
          grouping.writeJson(
              group -> text -> text.write("\"vertices\":" + Figures.json(vertices.get(group))),
              out);
      case CSV ->
          VertexFormat.writeCsv(grouping.table, row -> grouping.table.cells((int) row), all, out);
      default -> VertexFormat.writeLines(all, out);
    }
  }

  String summary() {
    return Figures.count(
            vertices.stream().mapToLong(rows -> rows.length).sum(), "vertex", "vertices")
        + " in "
        + Figures.count(vertices.size(), "group", "groups");
  }
}

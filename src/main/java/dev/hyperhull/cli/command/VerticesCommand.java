package dev.hyperhull.cli.command;

import dev.hyperhull.Hull;
import dev.hyperhull.HullOptions;
import dev.hyperhull.HullResult;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.PointSet;
import dev.hyperhull.ProgressListener;
import dev.hyperhull.cli.options.ColumnLists;
import dev.hyperhull.cli.options.EngineOptions;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.report.HtmlReport;
import dev.hyperhull.cli.report.PlanListing;
import dev.hyperhull.cli.report.VertexFormat;
import dev.hyperhull.cli.report.VertexListing;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.FlatnessAdvice;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import dev.hyperhull.search.route.Plan;
import dev.hyperhull.search.route.Routing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull vertices}. */
@Command(
    name = "vertices",
    description = "Prints the row numbers of the hull's vertices, counted from 0.",
    footer = {
      "",
      "Examples:",
      "  hyperhull vertices points.csv",
      "  hyperhull vertices parts.csv --columns width-mass --format csv -o corners.csv",
      "  hyperhull vertices alloys.csv --minimize energy --report alloys.html",
      "  hyperhull vertices points.npy --exact --certificates proof.jsonl",
      "  rbox 1000 D6 | hyperhull vertices - --format qhull"
    })
public final class VerticesCommand implements Callable<Integer> {
  /** Above this tolerance the user chose it, and knows that the answer hangs on it. */
  private static final double CHOSEN_TOLERANCE = 1e-9;

  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "The points; - is stdin.")
  String file;

  @Option(
      names = "--format",
      paramLabel = "KIND",
      description =
          "indices, csv, json, npy, qhull, ext, or hull to save it for 'query'. Default: indices.")
  @Nullable VertexFormat chosenFormat;

  @Mixin Output output = new Output();

  @Option(
      names = "--exact",
      description = "No tolerance: the true vertices of the numbers as they are written.")
  boolean exact;

  @Option(
      names = "--cone",
      description = "Print the rows that span the extreme rays of the rows' cone.")
  boolean cone;

  @Mixin Groups groups = new Groups();

  @Option(
      names = "--certificates",
      paramLabel = "PROOF",
      description = "Write a witness for every row, for 'hyperhull verify'.")
  @Nullable Path certificates;

  @Option(
      names = "--max-vertices",
      paramLabel = "K",
      description = "Pick at most K vertices, and report how far any row lies from their hull.")
  int maxVertices = Integer.MAX_VALUE;

  @Option(
      names = "--report",
      paramLabel = "HTML",
      description = "Write a page with a picture and the vertices by label.")
  @Nullable Path report;

  @Option(
      names = "--report-columns",
      paramLabel = "X,Y",
      description = "The picture's two columns. Default: the principal plane.")
  List<String> reportColumns = new ArrayList<>();

  @Option(
      names = "--memory",
      paramLabel = "LIMIT",
      description =
          "Read the file in chunks, and keep points and work under LIMIT, as in 500M or 2G.")
  @Nullable String memory;

  @Option(
      names = "--explain",
      description =
          "Say on stderr which steps ran, how many rows each decided, and how long it took.")
  boolean explain;

  @Mixin EngineOptions engine = new EngineOptions();
  @Mixin InputOptions input = new InputOptions();

  public VerticesCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** The command on a file with no options, whose fields then need no reflection. */
  public VerticesCommand(Terminal terminal, String file) {
    this(terminal);
    this.file = file;
  }

  @Override
  public Integer call() throws IOException {
    if (!explain) {
      return run();
    }
    Plan plan = new Plan();
    int status = Routing.AUTOMATIC.recording(plan).call(this::run);
    PlanListing.lines(plan).forEach(terminal.err()::println);
    return status;
  }

  private int run() throws IOException {
    VertexFormat format = format();
    Output.check(List.of(file), output.file, certificates, report);
    checkOptions(format);
    HullOptions.Builder options =
        engine.builder(terminal).exact(exact).cone(cone).maxVertices(maxVertices);
    options.build();
    ReadOptions.Builder reading =
        input.builder().exact(exact).keepCells(format.needsCells() || report != null);
    long start = System.nanoTime();
    FlatnessAdvice advice = new FlatnessAdvice(terminal);
    if (groups.isAsked()) {
      printGroups(reading, options);
      return ExitStatus.DONE;
    }
    if (memory != null) {
      ChunkedSearch search = new ChunkedSearch(memory, engine, terminal);
      finish(search.run(file, reading, options, format.needsCells()), advice, start);
      return ExitStatus.DONE;
    }
    try (Table table = InputOptions.read(file, reading, terminal)) {
      String axes = ColumnLists.join(reportColumns);
      int[] plane = axes == null ? null : table.pointColumns(axes);
      if (plane != null && plane.length != 2) {
        throw new IllegalArgumentException("--report-columns takes two columns");
      }
      VertexListing found = search(table, options, advice);
      if (report != null) {
        Output.write(
            report,
            terminal,
            Output.text(new HtmlReport(InputOptions.name(file), found, plane)::writeTo));
      }
      finish(found, advice, start);
    }
    return ExitStatus.DONE;
  }

  private void printGroups(ReadOptions.Builder reading, HullOptions.Builder builder)
      throws IOException {
    try (Table table = InputOptions.read(file, groups.addTo(reading), terminal)) {
      GroupedVertices found;
      try (ProgressDisplay _ = new ProgressDisplay(terminal, builder)) {
        found = new GroupedVertices(groups.of(table), engine.resolve(builder, table));
      }
      output.write(terminal, Output.text(out -> found.write(format(), out)));
      terminal.say(found.summary() + "; " + Figures.coordinates(table));
    }
  }

  private void checkOptions(VertexFormat format) {
    if (memory != null && (exact || cone || certificates != null || report != null)) {
      throw new IllegalArgumentException(
          "--exact, --cone, --certificates and --report need all rows at once, so they do not go"
              + " with --memory");
    }
    if (format == VertexFormat.HULL && exact) {
      throw new IllegalArgumentException(
          "a saved hull works at a tolerance, so it takes no --exact");
    }
    if (cone && (report != null || format == VertexFormat.HULL || format == VertexFormat.QHULL)) {
      throw new IllegalArgumentException(
          "--cone goes with neither --report nor the formats hull and qhull");
    }
    if (groups.isAsked()
        && (memory != null
            || certificates != null
            || report != null
            || explain
            || !GroupedVertices.FORMATS.contains(format))) {
      throw new IllegalArgumentException(
          "--by prints indices, csv or json, and does not go with --memory, --certificates,"
              + " --report or --explain");
    }
  }

  private VertexFormat format() {
    return Objects.requireNonNullElse(chosenFormat, VertexFormat.INDICES);
  }

  private VertexListing search(Table table, HullOptions.Builder builder, FlatnessAdvice advice)
      throws IOException {
    try (ProgressDisplay display = new ProgressDisplay(terminal, builder);
        HeapTrimmer trimmer = HeapTrimmer.beside(table.points())) {
      ProgressListener listener = trimmer == null ? display : trimmer.before(display);
      boolean advised = !exact && builder.build().tolerance() <= CHOSEN_TOLERANCE;
      builder.progress(advised ? advice.before(listener) : listener);
      HullOptions options = engine.resolve(builder, table);
      PointSet points = table.points();
      List<HullResult> result = new ArrayList<>();
      Hull hull = format() == VertexFormat.HULL ? Hull.of(points, options) : null;
      if (certificates == null) {
        result.add(hull != null ? hull.result() : Hyperhull.vertices(points, options));
      } else {
        Output.write(
            certificates, terminal, out -> result.add(Hyperhull.certify(points, options, out)));
      }
      return new VertexListing(
          result.getFirst(),
          options,
          points.rows(),
          table,
          row -> points.row((int) row),
          row -> table.cells((int) row),
          hull);
    }
  }

  private void finish(VertexListing found, FlatnessAdvice advice, long start) throws IOException {
    output.write(terminal, out -> format().write(found, out, terminal));
    if (chosenFormat == null) {
      output.noteExtension(
          "row numbers, one a line", "txt", terminal, "csv", "json", "npy", "ext", "hull");
    }
    HullResult result = found.result();
    terminal.say(
        found.summary()
            + ", "
            + Math.round(Figures.secondsSince(start) * 1000)
            + " ms; "
            + Figures.coordinates(found.table()));
    if (found.options().tolerance() > CHOSEN_TOLERANCE) {
      return;
    }
    if (result.nearlyFlat()) {
      advice.give();
    } else if (result.nearTies() > 0) {
      terminal.say(
          "the answer hangs on the tolerance, with "
              + Figures.count(result.nearTies(), "near-tie", "near-ties")
              + "; --exact decides without one, and --tolerance sets another");
    }
  }
}

package dev.hyperhull.cli.command;

import dev.hyperhull.Efficiency;
import dev.hyperhull.HullOptions;
import dev.hyperhull.PointSet;
import dev.hyperhull.RowException;
import dev.hyperhull.cli.options.InputOptions;
import dev.hyperhull.cli.options.SpeedOptions;
import dev.hyperhull.cli.report.Labels;
import dev.hyperhull.cli.report.ScoreText;
import dev.hyperhull.cli.shell.ExitStatus;
import dev.hyperhull.cli.shell.Figures;
import dev.hyperhull.cli.shell.Output;
import dev.hyperhull.cli.shell.ProgressDisplay;
import dev.hyperhull.cli.shell.Terminal;
import dev.hyperhull.io.Table;
import dev.hyperhull.runtime.memory.RowLists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hyperhull efficiency}. */
@Command(
    name = "efficiency",
    description = "Prints, as CSV, each row's efficiency and peers by data envelopment analysis.",
    footer = {
      "",
      "Examples:",
      "  hyperhull efficiency branches.csv --inputs staff,rent --outputs loans,deposits",
      "  hyperhull efficiency farms.csv --inputs 2-5 --outputs 6 --returns constant",
      "  hyperhull efficiency 2026.csv --inputs 2-5 --outputs 6 --reference 2025.csv --slacks"
    })
public final class EfficiencyCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "One unit in each row; - is stdin.")
  String file;

  @Option(
      names = "--inputs",
      paramLabel = "LIST",
      required = true,
      description = "What a unit uses.")
  List<String> inputs = new ArrayList<>();

  @Option(names = "--outputs", paramLabel = "LIST", required = true, description = "What it makes.")
  List<String> outputs = new ArrayList<>();

  @Option(
      names = "--returns",
      paramLabel = "KIND",
      description =
          "Returns to scale: variable, constant, increasing or decreasing, or vrs, crs, irs or drs."
              + " Default: variable.")
  Returns returns = Returns.VARIABLE;

  @Option(
      names = "--orientation",
      paramLabel = "KIND",
      description = "input, to shrink the inputs, or output, to raise the outputs. Default: input.")
  Efficiency.Orientation orientation = Efficiency.Orientation.INPUT;

  @Option(
      names = "--slacks",
      description =
          "Add what each input and output could improve by beyond the score, and its target.")
  boolean slacks;

  @Option(
      names = "--multipliers",
      description = "Add the prices on the inputs, the outputs and the scale that prove the score.")
  boolean multipliers;

  @Mixin RivalOptions rivals;
  @Mixin Groups groups;
  @Mixin Output output;
  @Mixin SpeedOptions speed;
  @Mixin InputOptions input;

  /**
   * The kinds of {@link Efficiency.Returns} in their order, and then again by their short names.
   */
  enum Returns {
    VARIABLE,
    CONSTANT,
    INCREASING,
    DECREASING,
    VRS,
    CRS,
    IRS,
    DRS
  }

  /** A row's place in the scores of its group, whose peers are some rows of a file, or all. */
  private record Place(Efficiency scores, int row, int @Nullable [] rivals) {}

  public EfficiencyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Output.check(rivals.inputs(file), output.file);
    HullOptions.Builder builder = speed.builder(terminal);
    try (Table table = read(file);
        Table reference = rivals.reference == null ? table : read(rivals.reference)) {
      @Nullable Place[] places = new Place[table.points().rows()];
      try (ProgressDisplay _ = new ProgressDisplay(terminal, builder)) {
        score(table, reference, builder.build(), places);
      }
      List<String> header = header(table);
      ScoreText text =
          new ScoreText(
              Labels.of(table, true),
              header,
              table.points()::hasRow,
              row -> cells(places[row], header.size()));
      output.write(terminal, Output.text(out -> text.write(builder.build().threads(), out)));
      output.noteExtension("CSV", "csv", terminal);
      terminal.say(summary(table, places) + "; " + Figures.coordinates(table));
    }
    return ExitStatus.DONE;
  }

  private Table read(String name) throws IOException {
    return InputOptions.read(
        name,
        groups.addTo(input.withColumns(String.join(",", inputs) + "," + String.join(",", outputs))),
        terminal);
  }

  private void score(Table table, Table reference, HullOptions options, @Nullable Place[] places)
      throws IOException {

    Efficiency.Study plain =
        Efficiency.study(
            table.pointColumns(String.join(",", inputs)),
            table.pointColumns(String.join(",", outputs)),
            switch (returns) {
              case VARIABLE, VRS -> Efficiency.Returns.VARIABLE;
              case CONSTANT, CRS -> Efficiency.Returns.CONSTANT;
              case INCREASING, IRS -> Efficiency.Returns.INCREASING;
              case DECREASING, DRS -> Efficiency.Returns.DECREASING;
            },
            orientation);
    Efficiency.Study study = slacks ? plain.withSlacks() : plain;
    if (reference.points().columns() != table.points().columns()) {
      throw new IOException(
          rivals.reference + ": the lists of inputs and outputs give other columns there");
    }
    if (!groups.isAsked()) {
      Efficiency scores =
          run(study, table.points(), reference.points(), options, table::place, reference::place);
      Arrays.setAll(places, row -> new Place(scores, row, null));
      return;
    }
    Grouping own = groups.of(table);
    Grouping others = rivals.reference == null ? own : groups.of(reference);
    own.map(
        options,
        rows -> {
          int[] peers = others.rows(own.key(rows[0]));
          if (peers.length > 0) {
            try (PointSet points = own.points(rows, false);
                PointSet against = others.points(peers, false)) {
              Efficiency scores =
                  run(
                      study,
                      points,
                      against,
                      own.each(options),
                      i -> table.place(rows[i]),
                      i -> reference.place(peers[i]));
              IntStream.range(0, rows.length)
                  .forEach(i -> places[rows[i]] = new Place(scores, i, peers));
            }
          }
          return rows;
        });
  }

  private Efficiency run(
      Efficiency.Study study,
      PointSet points,
      PointSet reference,
      HullOptions options,
      IntFunction<String> line,
      IntFunction<String> referenceLine) {
    try {
      return rivals.reference != null
          ? study.against(points, reference, options)
          : rivals.leaveOneOut ? study.leaveOneOut(points, options) : study.score(points, options);
    } catch (RowException e) {
      String name = e.inReference() ? Objects.requireNonNull(rivals.reference) : file;
      throw new IllegalArgumentException(
          InputOptions.name(name)
              + ": "
              + (e.inReference() ? referenceLine : line).apply(e.row())
              + ": "
              + e.problem(),
          e);
    }
  }

  private List<String> header(Table table) throws IOException {
    List<String> names =
        Arrays.stream(
                RowLists.concat(
                    table.pointColumns(String.join(",", inputs)),
                    table.pointColumns(String.join(",", outputs))))
            .mapToObj(
                j ->
                    table.coordinateNames().get(j).isEmpty()
                        ? Integer.toString(table.coordinateColumns()[j] + 1)
                        : table.coordinateNames().get(j))
            .toList();
    List<String> header = new ArrayList<>(List.of("efficiency", "peers"));
    if (slacks) {
      header.add("efficient");
      names.forEach(name -> header.add("slack_" + name));
      names.forEach(name -> header.add("target_" + name));
    }
    if (multipliers) {
      names.forEach(name -> header.add("multiplier_" + name));
      header.add("scale_multiplier");
    }
    return header;
  }

  private String cells(@Nullable Place place, int count) {
    if (place == null || Double.isNaN(place.scores.score(place.row))) {
      return ",".repeat(count - 1);
    }
    Efficiency scores = place.scores;
    return ScoreText.number(scores.score(place.row))
        + ","
        + ScoreText.pairs(
            scores.peers(place.row),
            peer -> Long.toString(place.rivals == null ? peer : place.rivals[(int) peer]))
        + (slacks
            ? ","
                + isEfficient(place)
                + ScoreText.numbers(scores.slacks(place.row))
                + ScoreText.numbers(scores.targets(place.row))
            : "")
        + (multipliers ? ScoreText.numbers(scores.multipliers(place.row)) : "");
  }

  private boolean isEfficient(Place place) {
    double score = place.scores.score(place.row);
    return score > 1
        || (score == 1
            && (!slacks
                || Arrays.stream(place.scores.slacks(place.row)).allMatch(slack -> slack == 0)));
  }

  private String summary(Table table, @Nullable Place[] places) {
    long efficient = 0;
    long none = 0;
    long unmatched = 0;
    for (int row = 0; row < places.length; row++) {
      Place place = places[row];
      double score = place == null ? Double.NaN : place.scores.score(place.row);
      efficient += place != null && isEfficient(place) ? 1 : 0;
      none += score == 0 ? 1 : 0;
      unmatched += Double.isNaN(score) && table.points().hasRow(row) ? 1 : 0;
    }
    return efficient
        + " of "
        + Figures.count(places.length, "row", "rows")
        + " efficient"
        + (none == 0 ? "" : "; " + none + " score 0, since what they make can be had for nothing")
        + (unmatched == 0
            ? ""
            : "; " + unmatched + " have no score, since no blend can match them");
  }
}

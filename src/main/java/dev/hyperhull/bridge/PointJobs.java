package dev.hyperhull.bridge;

import dev.hyperhull.Efficiency;
import dev.hyperhull.HullOptions;
import dev.hyperhull.HullOverlap;
import dev.hyperhull.HullSeparation;
import dev.hyperhull.HullVolume;
import dev.hyperhull.Hyperhull;
import dev.hyperhull.Interpolation;
import dev.hyperhull.PhaseDiagram;
import dev.hyperhull.PointSet;
import dev.hyperhull.Units;
import dev.hyperhull.Verification;
import dev.hyperhull.analysis.score.Formula;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The jobs that take points and keep nothing. */
final class PointJobs {
  private PointJobs() {}

  static List<Value> run(String job, Call call) throws IOException {
    HullOptions options = call.options;
    return switch (job) {
      case "vertices" -> List.of(Value.of(Hyperhull.vertices(call.points(), options).vertices()));
      case "layers" ->
          List.of(
              Value.of(
                  Hyperhull.layers(
                      call.points(), Integer.parseInt(call.settings.word("depth")), options)));
      case "volume" -> List.of(sizes(Hyperhull.volume(call.points(), options)));
      case "leave_one_out" ->
          List.of(
              Value.of(
                  Hyperhull.leaveOneOut(
                          call.points(), call.settings.choice("units", Units.class), options)
                      .distances()));
      case "certify" -> {
        ByteArrayOutputStream proof = new ByteArrayOutputStream();
        yield List.of(
            Value.of(Hyperhull.certify(call.points(), options, proof).vertices()),
            Value.of(proof.toByteArray()));
      }
      case "verify" -> {
        Verification verdict =
            Hyperhull.verify(call.points(), new ByteArrayInputStream(call.next().bytes()));
        yield List.of(
            Value.of(verdict.fault().orElse("")),
            Value.of(verdict.vertices()),
            Value.of(verdict.holds() ? 1 : 0, verdict.tolerance()));
      }
      case "distance" -> {
        HullSeparation found =
            Hyperhull.distance(
                call.points(), call.points(), call.settings.choice("units", Units.class), options);
        yield Value.joined(
            Value.blends(2, side -> side == 0 ? found.firstBlend() : found.secondBlend()),
            Value.of(found.distance(), found.offset()),
            Value.of(found.first()),
            Value.of(found.second()),
            Value.of(found.normal()));
      }
      case "overlap" -> {
        PointSet first = call.points();
        HullOverlap found = Hyperhull.overlap(first, call.points(), options);
        double[][] corners = found.corners();
        yield List.of(
            Value.of(found.volume(), found.firstVolume(), found.secondVolume(), found.jaccard()),
            Value.table(corners.length, first.columns(), row -> corners[row]));
      }
      case "interpolate" -> interpolate(call);
      case "efficiency" -> efficiency(call);
      case "phases" -> phases(call);
      default -> throw new IllegalStateException("there is no job " + job);
    };
  }

  static Value sizes(HullVolume size) {
    return Value.of(size.volume(), size.area());
  }

  /** Takes and gives one row for each kind of value. */
  private static List<Value> interpolate(Call call) {
    PointSet points = call.points();
    PointSet queries = call.points();
    Value given = call.next();
    double[] values = given.doubles();
    Interpolation found =
        Hyperhull.interpolate(
            points,
            queries,
            call.settings.choice("outside", Interpolation.Outside.class),
            call.options);
    return List.of(
        Value.table(
            (int) given.rows(),
            queries.rows(),
            kind ->
                found.values(
                    Arrays.copyOfRange(values, kind * points.rows(), (kind + 1) * points.rows()))));
  }

  /** The inputs are the first columns, and the outputs the rest. */
  private static List<Value> efficiency(Call call) {
    PointSet points = call.points();
    int inputs = Integer.parseInt(call.settings.word("inputs"));
    int columns = points.columns();
    Efficiency.Study plain =
        Efficiency.study(
            IntStream.range(0, inputs).toArray(),
            IntStream.range(inputs, columns).toArray(),
            call.settings.choice("returns", Efficiency.Returns.class),
            call.settings.choice("orientation", Efficiency.Orientation.class));
    boolean slacks = call.settings.has("slacks");
    Efficiency.Study study = slacks ? plain.withSlacks() : plain;
    Efficiency found =
        call.hasNext()
            ? study.against(points, call.points(), call.options)
            : call.settings.has("leave_one_out")
                ? study.leaveOneOut(points, call.options)
                : study.score(points, call.options);
    int rows = found.rows();
    return Value.joined(
        Value.blends(rows, found::peers),
        Value.of(found.scores()),
        Value.table(rows, columns + 1, found::multipliers),
        Value.table(slacks ? rows : 0, columns, found::slacks),
        Value.table(slacks ? rows : 0, columns, found::targets));
  }

  /** Gives potentials only for the elements that have any, and then the symbols of those. */
  private static List<Value> phases(Call call) {
    PhaseDiagram.Compounds own = compounds(call);
    PhaseDiagram found =
        call.hasNext()
            ? own.against(compounds(call), call.options)
            : call.settings.has("leave_one_out")
                ? own.leaveOneOut(call.options)
                : own.score(call.options);
    boolean formulas = call.settings.has("formulas");
    BitSet used = new BitSet();
    for (int row = 0; row < found.rows(); row++) {
      double[] potentials = found.potentials(row);
      IntStream.range(0, potentials.length)
          .filter(element -> !formulas || !Double.isNaN(potentials[element]))
          .forEach(used::set);
    }
    return Value.joined(
        Value.blends(found.rows(), found::decomposition),
        Value.of(found.heights()),
        Value.table(
            found.rows(),
            used.cardinality(),
            row -> {
              double[] potentials = found.potentials(row);
              return used.stream().mapToDouble(element -> potentials[element]).toArray();
            }),
        Value.of(
            formulas
                ? used.stream().mapToObj(Formula.ELEMENTS::get).collect(Collectors.joining(" "))
                : ""));
  }

  private static PhaseDiagram.Compounds compounds(Call call) {
    PhaseDiagram.Energy energy =
        call.settings.has("per_atom")
            ? PhaseDiagram.Energy.PER_ATOM
            : PhaseDiagram.Energy.PER_FORMULA;
    return call.settings.has("formulas")
        ? PhaseDiagram.Compounds.ofFormulas(call.next().texts(), call.points(), energy)
        : PhaseDiagram.Compounds.ofAmounts(call.points(), energy);
  }
}

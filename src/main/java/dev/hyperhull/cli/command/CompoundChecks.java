package dev.hyperhull.cli.command;

import dev.hyperhull.PointSet;
import dev.hyperhull.analysis.score.Formula;
import dev.hyperhull.cli.report.PhaseListing;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Looks at a file's compounds for what a phase diagram would misread, and adds elements that it
 * lacks.
 */
final class CompoundChecks {
  /** The most elements that a warning lists. */
  private static final int LISTED = 8;

  private CompoundChecks() {}

  /** The elements that are in some compound, and have no row of their own. */
  static int[] missingElements(PointSet points, List<String> formulas) {
    BitSet used = new BitSet();
    BitSet pure = new BitSet();
    for (int row = 0; row < points.rows(); row++) {
      try {
        int[] elements =
            points.hasRow(row)
                ? PhaseListing.composition(points, formulas, row).elements()
                : new int[0];
        Arrays.stream(elements).forEach(elements.length == 1 ? pure::set : used::set);
      } catch (IllegalArgumentException _) {
        // The diagram refuses such a row, with its place.
      }
    }
    used.andNot(pure);
    return RowLists.of(used);
  }

  /** The points, and then a row of energy 0 for each of some elements. */
  static PointSet withElements(PointSet points, int[] elements) {
    try (PointSet.Builder all = PointSet.builder(points.columns())) {
      for (int row = 0; row < points.rows(); row++) {
        PointSet.Builder _ = points.hasRow(row) ? all.add(points.row(row)) : all.skip();
      }
      for (int element : elements) {
        double[] row = new double[points.columns()];
        if (row.length > 1) {
          row[element] = 1;
        }
        all.add(row);
      }
      return all.build();
    }
  }

  static List<String> warnings(PhaseListing found, String energyName) {
    List<String> warnings = new ArrayList<>();
    int[] missing = missingElements(found.points(), found.formulas());
    if (missing.length > 0) {
      warnings.add(
          "no row has pure "
              + Arrays.stream(missing)
                  .limit(LISTED)
                  .mapToObj(found::element)
                  .map(Refusal::printable)
                  .collect(Collectors.joining(", "))
              + (missing.length > LISTED ? " or " + (missing.length - LISTED) + " more" : "")
              + ", so a compound may seem stable for lack of a rival; for formation energies,"
              + " --formation puts those elements at 0");
    }
    if (!found.perAtom()
        && energyName.matches(
            "(?is).*(per[ _.-]?at(om)?|/ ?at(om)?|ev[ _]atom|_pa|^epa)([^a-z].*)?")) {
      warnings.add(
          Refusal.quote(energyName)
              + " is read as the energy of a whole formula, whatever its name says; --per-atom"
              + " reads it per atom");
    }
    found
        .rows()
        .filter(
            row -> row < found.formulas().size() && Formula.mayBeHydrate(found.formulas().get(row)))
        .findFirst()
        .ifPresent(
            row ->
                warnings.add(
                    found.table().place(row)
                        + ": the period in "
                        + Refusal.quote(found.formulas().get(row))
                        + " is read as a decimal point, here and below; if it is a hydrate's dot,"
                        + " write * or a middle dot"));
    return warnings;
  }
}

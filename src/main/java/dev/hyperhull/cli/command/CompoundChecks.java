package dev.hyperhull.cli.command;

import dev.hyperhull.analysis.score.Formula;
import dev.hyperhull.cli.report.CompoundList;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.runtime.memory.RowLists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Looks at a file's compounds for what a phase diagram would misread. */
final class CompoundChecks {
  /** The most elements that a warning lists. */
  private static final int LISTED = 8;

  private CompoundChecks() {}

  /** The elements that are in some compound, and have no row of their own among its rivals. */
  static int[] missingElements(CompoundList asked, CompoundList rivals) {
    BitSet used = new BitSet();
    Stream.of(asked, rivals)
        .distinct()
        .forEach(
            list ->
                list.rows().flatMap(row -> Arrays.stream(list.elements(row))).forEach(used::set));
    rivals
        .rows()
        .mapToObj(rivals::elements)
        .filter(elements -> elements.length == 1)
        .forEach(elements -> used.clear(elements[0]));
    return RowLists.of(used);
  }

  static List<String> warnings(CompoundList found, int[] missing, boolean perAtom) {
    List<String> warnings = new ArrayList<>();
    String energyName = found.table().coordinateNames().getLast();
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
    if (!perAtom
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

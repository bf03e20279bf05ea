package dev.hyperhull.cli.report;

import dev.hyperhull.PhaseDiagram;
import dev.hyperhull.PointSet;
import dev.hyperhull.cli.shell.Figures;

/** A file's phase diagram, with what it takes to print it. */
public record PhaseListing(PhaseDiagram diagram, CompoundList compounds, boolean perAtom) {
  double energyPerAtom(int row) {
    PointSet points = compounds.points();
    return points.row(row)[points.columns() - 1]
        / (perAtom ? 1 : compounds.composition(row).atoms());
  }

  public String summary() {
    int own = compounds.table().points().rows();
    int added = compounds.points().rows() - own;
    long unmatched =
        compounds.rows().filter(row -> row < own && Double.isNaN(diagram.height(row))).count();
    return compounds.rows().filter(row -> row < own && diagram.isStable(row)).count()
        + " of "
        + Figures.count(compounds.rows().count() - added, "compound", "compounds")
        + " stable, with energies read per "
        + (perAtom ? "atom" : "formula")
        + (added == 0 ? "" : " and " + Figures.count(added, "element", "elements") + " put at 0")
        + (unmatched == 0
            ? ""
            : "; " + unmatched + " have no height, since no mixture can match them");
  }
}

package dev.hyperhull.analysis.score;

import dev.hyperhull.numeric.exact.Rational;

/** Compounds, and their energies per atom. */
public record Phases(Composition[] compounds, double[] energies) {
  int size() {
    return compounds.length;
  }

  int[] system(int row) {
    return compounds[row].elements();
  }

  double[] column(int row, int[] system) {
    return compounds[row].among(system, energies[row]);
  }

  Rational[] exactColumn(int row, int[] system) {
    return compounds[row].exactlyAmong(system, energies[row]);
  }
}

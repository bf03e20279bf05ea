package dev.hyperhull;

import dev.hyperhull.analysis.score.Composition;
import dev.hyperhull.analysis.score.Formula;
import dev.hyperhull.analysis.score.PhaseHeights;
import dev.hyperhull.analysis.score.Scores;
import dev.hyperhull.runtime.memory.Numbering;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Which compounds are stable, how far the others lie above the lower hull of energy against
 * composition, and what they decompose into. Immutable.
 *
 * <p>In both ways to make one, the last column of the points is the energy. The options set
 * threads, timeouts and the like.
 */
public final class PhaseDiagram {
  /** What an energy is that of. */
  public enum Energy {
    /** The formula as it is written, or the amounts as they are given. */
    PER_FORMULA,
    /** One atom. */
    PER_ATOM
  }

  private final Scores scores;

  private PhaseDiagram(
      PointSet points, IntFunction<Composition> compositions, Energy energy, HullOptions options) {
    options.requirePlain("a phase diagram");
    Numbering numbering = points.numbering();
    Composition[] compounds = new Composition[numbering.held()];
    double[] energies = new double[compounds.length];
    for (int i = 0; i < compounds.length; i++) {
      try {
        compounds[i] = compositions.apply(numbering.number(i));
      } catch (IllegalArgumentException e) {
        throw new RowException(numbering.number(i), String.valueOf(e.getMessage()));
      }
      double atoms =
          switch (energy) {
            case PER_FORMULA -> compounds[i].atoms();
            case PER_ATOM -> 1;
          };
      energies[i] = points.points().get(i, points.columns() - 1) / atoms;
      if (!(Math.abs(energies[i]) < Double.MAX_VALUE / 4)) {
        throw new RowException(numbering.number(i), "its energy per atom is too large");
      }
    }
    try (Workers workers = options.workers(points)) {
      scores =
          new Scores(
              PhaseHeights.of(
                  compounds, energies, options.search(workers, new WorkCounters(), false)),
              numbering);
    }
  }

  /**
   * Takes one chemical formula for each row of a column of energies, such as {@code Fe2(SO4)3} or
   * {@code Li0.5CoO2}.
   *
   * @throws RowException for a formula that is mistyped
   */
  public static PhaseDiagram ofFormulas(
      List<String> formulas, PointSet energies, Energy energy, HullOptions options) {
    if (formulas.size() != energies.rows() || energies.columns() != 1) {
      throw new IllegalArgumentException("there must be one energy for each formula");
    }
    return new PhaseDiagram(energies, row -> parse(formulas.get(row)), energy, options);
  }

  private static Composition parse(String formula) {
    try {
      return Formula.parse(formula);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("the formula is mistyped: " + e.getMessage(), e);
    }
  }

  /**
   * Takes the amount of one element in each column but the last. A row's amounts are divided by
   * their sum, so they may be counts, or shares that were rounded.
   *
   * @throws RowException for a negative amount, or a row with none
   */
  public static PhaseDiagram ofAmounts(PointSet points, Energy energy, HullOptions options) {
    int elements = points.columns() - 1;
    return new PhaseDiagram(
        points, row -> Composition.of(Arrays.copyOf(points.row(row), elements)), energy, options);
  }

  /** Returns the number of rows, skipped ones included. */
  public int rows() {
    return scores.numbering().total();
  }

  /** Returns a row's energy above the hull, per atom; NaN if it was skipped. */
  public double height(int row) {
    return scores.of(row).value();
  }

  /** Returns whether a row lies on the hull, as two equal ones both do. */
  public boolean isStable(int row) {
    return height(row) == 0;
  }

  /** Returns the stable rows that a row decomposes into, by share of atoms; itself if stable. */
  public Blend decomposition(int row) {
    return Blend.of(scores.of(row));
  }

  @Override
  public String toString() {
    return "the phase diagram of " + rows() + " rows";
  }
}

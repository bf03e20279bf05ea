package dev.hyperhull;

import dev.hyperhull.analysis.score.Composition;
import dev.hyperhull.analysis.score.Formula;
import dev.hyperhull.analysis.score.PhaseHeights;
import dev.hyperhull.analysis.score.Phases;
import dev.hyperhull.analysis.score.Rivals;
import dev.hyperhull.analysis.score.Scores;
import dev.hyperhull.runtime.memory.Numbering;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.plan.VertexSearch;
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

  private final Compounds compounds;
  private final Scores scores;

  /** Compounds with their energies, ready to be scored. Immutable. */
  public static final class Compounds {
    private final Phases phases;
    private final Numbering numbering;

    /** How many elements there are to choose from. */
    private final int elements;

    private Compounds(
        PointSet points, int elements, IntFunction<Composition> compositions, Energy energy) {
      this.elements = elements;
      numbering = points.numbering();
      phases = new Phases(new Composition[numbering.held()], new double[numbering.held()]);
      for (int i = 0; i < numbering.held(); i++) {
        try {
          phases.compounds()[i] = compositions.apply(numbering.number(i));
        } catch (IllegalArgumentException e) {
          throw new RowException(numbering.number(i), String.valueOf(e.getMessage()));
        }
        double atoms =
            switch (energy) {
              case PER_FORMULA -> phases.compounds()[i].atoms();
              case PER_ATOM -> 1;
            };
        phases.energies()[i] = points.points().get(i, points.columns() - 1) / atoms;
        if (!(Math.abs(phases.energies()[i]) < Double.MAX_VALUE / 4)) {
          throw new RowException(numbering.number(i), "its energy per atom is too large");
        }
      }
    }

    /** Takes what {@link PhaseDiagram#ofFormulas} does. */
    public static Compounds ofFormulas(List<String> formulas, PointSet energies, Energy energy) {
      if (formulas.size() != energies.rows() || energies.columns() != 1) {
        throw new IllegalArgumentException("there must be one energy for each formula");
      }
      return new Compounds(
          energies, Formula.ELEMENTS.size(), row -> parse(formulas.get(row)), energy);
    }

    /** Takes what {@link PhaseDiagram#ofAmounts} does. */
    public static Compounds ofAmounts(PointSet points, Energy energy) {
      int elements = points.columns() - 1;
      return new Compounds(
          points,
          elements,
          row -> Composition.of(Arrays.copyOf(points.row(row), elements)),
          energy);
    }

    /** Scores every compound against all of them. */
    public PhaseDiagram score(HullOptions options) {
      return new PhaseDiagram(this, this, Rivals.ALL, options);
    }

    /**
     * Scores every compound against the others. A stable one gets its decomposition energy, as a
     * negative height.
     */
    public PhaseDiagram leaveOneOut(HullOptions options) {
      return new PhaseDiagram(this, this, Rivals.OTHERS, options);
    }

    /** Scores every compound against a reference, into whose rows they then decompose. */
    public PhaseDiagram against(Compounds reference, HullOptions options) {
      if (elements != reference.elements) {
        throw new IllegalArgumentException(
            "the reference must have formulas too, or the same columns of amounts");
      }
      return new PhaseDiagram(this, reference, Rivals.REFERENCE, options);
    }
  }

  private PhaseDiagram(Compounds asked, Compounds reference, Rivals rivals, HullOptions options) {
    options.requirePlain("a phase diagram");
    compounds = asked;
    try (Workers workers = options.workers(options.stop(), () -> {})) {
      VertexSearch search = options.search(workers, new WorkCounters(), false);
      scores =
          new Scores(
              PhaseHeights.of(asked.phases, reference.phases, rivals, search),
              asked.numbering,
              reference.numbering);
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
    return Compounds.ofFormulas(formulas, energies, energy).score(options);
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
    return Compounds.ofAmounts(points, energy).score(options);
  }

  /** Returns the number of rows, skipped ones included. */
  public int rows() {
    return scores.numbering().total();
  }

  /**
   * Returns a row's energy above the hull, per atom; NaN if it was skipped, or no mixture of its
   * rivals matches it.
   */
  public double height(int row) {
    return scores.of(row).value();
  }

  /** Returns whether a row lies on the hull or under it. Two equal ones both do. */
  public boolean isStable(int row) {
    return height(row) <= 0;
  }

  /** Returns the stable rows that a row decomposes into, by share of atoms; itself if stable. */
  public Blend decomposition(int row) {
    return Blend.of(scores.of(row).rows(), scores.of(row).weights(), scores.rivals()::number);
  }

  /** Returns the heights of all rows. */
  public double[] heights() {
    return scores.values();
  }

  /**
   * Returns the chemical potentials that prove a row's height. No rival has less energy per atom
   * than its shares times these, and the row has its height more. At a stable phase they are one
   * choice of many. They go by the column of the amounts, or by the atomic number less 1, and are
   * NaN for an element that the row lacks.
   */
  public double[] potentials(int row) {
    double[] prices = scores.of(row).prices();
    double[] potentials = new double[compounds.elements];
    Arrays.fill(potentials, Double.NaN);
    for (int i = 0; i < prices.length - 1; i++) {
      potentials[compounds.phases.compounds()[scores.numbering().index(row)].elements()[i]] =
          prices[i] + 0.0;
    }
    return potentials;
  }

  @Override
  public String toString() {
    return "the phase diagram of " + rows() + " rows";
  }
}

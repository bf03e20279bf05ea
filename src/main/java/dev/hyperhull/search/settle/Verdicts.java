package dev.hyperhull.search.settle;

import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.search.distance.CoverGaps;
import java.util.BitSet;

/**
 * What has been proved of some rows, as lists of distinct rows. One that is in no list repeats an
 * earlier row, or lies deep inside.
 *
 * @param vertices rows further than the threshold from the hull of all others
 * @param covered rows within the threshold of the hull of {@code vertices}
 * @param shallow those of the unsure rows that are known to be no exact vertices
 */
public record Verdicts(
    int[] vertices, int[] covered, int[] unsure, int[] shallow, CoverGaps gaps, Hints hints) {
  /** Lists in which no row is known to be covered or shallow. */
  public Verdicts(int[] vertices, int[] unsure, Hints hints) {
    this(vertices, new int[0], unsure, new int[0], CoverGaps.NONE, hints);
  }

  /** These verdicts, which were sought for the rows that earlier ones left unsure, and those. */
  public Verdicts after(Verdicts earlier) {
    BitSet open = RowLists.asSet(earlier.unsure);
    int[] proved = RowLists.sorted(RowLists.concat(vertices, earlier.vertices));
    return new Verdicts(
        proved,
        RowLists.sorted(RowLists.concat(covered, earlier.covered)),
        RowLists.at(unsure, i -> open.get(unsure[i])),
        RowLists.at(shallow, i -> open.get(shallow[i])),
        gaps.and(earlier.gaps),
        hints.or(earlier.hints));
  }

  public Verdicts withHints(Hints others) {
    return new Verdicts(vertices, covered, unsure, shallow, gaps, others);
  }
}

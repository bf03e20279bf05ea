package dev.hyperhull.analysis.score;

import dev.hyperhull.runtime.memory.Numbering;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The scores of the rows that were not skipped.
 *
 * @param rivals the numbering of the rows that they were scored against
 */
public record Scores(Score[] held, Numbering numbering, Numbering rivals) {
  /** The score of a row, by its number in the input. */
  public Score of(int row) {
    int index = numbering.index(Objects.checkIndex(row, numbering.total()));
    return index < 0 ? Score.NONE : held[index];
  }

  public double[] values() {
    return IntStream.range(0, numbering.total()).mapToDouble(row -> of(row).value()).toArray();
  }
}

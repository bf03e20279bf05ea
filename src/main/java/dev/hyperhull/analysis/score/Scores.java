package dev.hyperhull.analysis.score;

import dev.hyperhull.runtime.memory.Numbering;
import java.util.Arrays;
import java.util.Objects;

/** The scores of the rows that were not skipped. */
public record Scores(Score[] held, Numbering numbering) {
  /** A row's score in the input's own numbers; NaN and no blend for a row that was skipped. */
  public Score of(int row) {
    int index = numbering.index(Objects.checkIndex(row, numbering.total()));
    if (index < 0) {
      return new Score(Double.NaN, new int[0], new double[0]);
    }
    Score score = held[index];
    return numbering.held() == numbering.total()
        ? score
        : new Score(
            score.value(),
            Arrays.stream(score.rows()).map(numbering::number).toArray(),
            score.weights());
  }
}

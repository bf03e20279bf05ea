package dev.hyperhull;

import dev.hyperhull.memory.Numbering;
import dev.hyperhull.score.Score;
import java.util.Objects;

/** The scores of the rows that were not skipped, by the input's own numbers. */
record Scores(Score[] held, Numbering numbering) {
  double value(int row) {
    int index = numbering.index(Objects.checkIndex(row, numbering.total()));
    return index < 0 ? Double.NaN : held[index].value();
  }

  Blend blend(int row) {
    int index = numbering.index(Objects.checkIndex(row, numbering.total()));
    Blend blend = new Blend(index < 0 ? 0 : held[index].rows().length);
    for (int i = 0; index >= 0 && i < held[index].rows().length; i++) {
      blend.add(numbering.number(held[index].rows()[i]), held[index].weights()[i]);
    }
    return blend;
  }

  /** Refuses the options that choose another answer than the one that a score has. */
  static void requirePlain(HullOptions options, String what) {
    if (options.exact()
        || options.cone()
        || options.isFrontier()
        || options.tolerance() != HullOptions.defaults().tolerance()
        || options.maxVertices() < Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          what
              + " finds its own frontier, and takes no tolerance, exactness, cone or vertex limit");
    }
  }
}

package dev.hyperhull.search.enclose;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.search.index.TopScores;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The extreme set under contention. */
@Tag("slow")
public class ExtremeSetTest {
  private static final int POSITIONS = 4096;

  /** The operations that Lincheck interleaves. A point's one coordinate is its position plus 1. */
  @Param(name = "position", gen = IntGen.class, conf = "0:2")
  public static class Operations {
    private final float[] points = {1, 2, 3};
    private final ExtremeSet set = new ExtremeSet(3, 1);

    @Operation
    public boolean add(@Param(name = "position") int position) {
      return set.add(position, points);
    }

    @Operation
    public boolean contains(@Param(name = "position") int position) {
      return set.contains(position);
    }
  }

  @Test
  void claimsAreLinearizableAndNoThreadWaitsForAnother() {
    new ModelCheckingOptions()
        .iterations(8)
        .invocationsPerIteration(150)
        .threads(3)
        .actorsPerThread(2)
        .actorsBefore(0)
        .checkObstructionFreedom(true)
        .check(Operations.class);
  }

  @Test
  void readersSeeOnlyWholeVerticesAndEachOnce() throws Exception {
    float[] points = new float[2 * POSITIONS];
    for (int i = 0; i < points.length; i++) {
      points[i] = i / 2 + 1;
    }
    ExtremeSet set = new ExtremeSet(POSITIONS, 2);
    Callable<Long> worker =
        () -> {
          long won = 0;
          for (int position = 0; position < POSITIONS; position++) {
            won += set.add(position, points) ? 1 : 0;
            if (position % 256 == 0) {
              readAll(set);
            }
          }
          return won;
        };
    long claims = 0;
    try (ExecutorService pool = Executors.newFixedThreadPool(8)) {
      for (Future<Long> won : pool.invokeAll(Collections.nCopies(8, worker))) {
        claims += won.get();
      }
    }
    assertEquals(POSITIONS, claims);
    assertEquals(POSITIONS, readAll(set));
  }

  private static int readAll(ExtremeSet set) {
    TopScores top = new TopScores(POSITIONS + 1);
    top.reset(-1);
    set.offerFirst(
        set.tileCount(),
        new float[] {1, 1},
        Enclosure.NO_POSITION,
        Kernels.scalar(),
        new float[Kernel.TILE],
        top);
    for (int rank = 0; rank < top.size(); rank++) {
      assertEquals(2 * (top.position(rank) + 1), top.score(rank));
      assertTrue(rank == 0 || top.position(rank) < top.position(rank - 1));
    }
    return top.size();
  }
}

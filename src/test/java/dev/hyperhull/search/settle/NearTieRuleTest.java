package dev.hyperhull.search.settle;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.runtime.memory.RowLists;
import dev.hyperhull.runtime.parallel.WorkCounters;
import dev.hyperhull.runtime.parallel.Workers;
import dev.hyperhull.search.distance.HullDistance;
import dev.hyperhull.search.index.PositionSet;
import dev.hyperhull.search.index.RowIndex;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Stages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NearTieRuleTest {
  /** The rule as its class comment words it, with no witnesses. Counts the rows that leave. */
  private static int[] literally(RowIndex index, int[] left) {
    Cloud cloud = index.cloud();
    HullDistance distance = new HullDistance(index, Kernels.scalar(), () -> {});
    List<Integer> extreme =
        IntStream.range(0, index.size())
            .filter(position -> !distance.atPosition(position).within(index.all(), 0))
            .boxed()
            .sorted(
                Comparator.comparingDouble((Integer each) -> -cloud.remoteness(index.row(each)))
                    .thenComparing(index::row, cloud::compareRows))
            .toList();
    PositionSet answer = index.select(new int[0]);
    IntPredicate covered =
        position -> answer.contains(position) || distance.atPosition(position).within(answer, 1);
    List<Integer> joined = new ArrayList<>();
    for (int position : extreme) {
      if (!covered.test(position)) {
        answer.add(position);
        joined.add(position);
      }
    }
    for (int position : joined.reversed()) {
      answer.remove(position);
      if (extreme.stream().allMatch(covered::test)) {
        left[0]++;
      } else {
        answer.add(position);
      }
    }
    return RowLists.at(index.rows(), answer::contains);
  }

  @Test
  void witnessesAndInheritedGapsDoNotChangeTheRows() {
    int[] left = new int[1];
    for (int seed = 0; seed < 24; seed++) {
      Random random = new Random(seed);
      int columns = 2 + seed % 3;
      double[][] rows =
          seed % 4 == 0
              ? Clouds.blends(random, 150, columns + 2, 5)
              : Clouds.sphere(seed, 150, columns);
      Cloud cloud = Stages.cloud(rows, random.nextDouble(0.005, 0.06));
      int[] all = RowLists.upTo(rows.length);
      RowIndex index = new RowIndex(cloud, all, Stages.workers());
      int[] chosen =
          new NearTieRule(index, new int[0], all, 1, Stages.workers(), new WorkCounters()).choose();
      assertArrayEquals(literally(index, left), chosen, "seed " + seed);
    }
    assertTrue(left[0] > 24, Arrays.toString(left));
  }

  @Test
  void testingManyRowsAtOnceDoesNotChangeThem() {
    for (int seed = 0; seed < 4; seed++) {
      Random random = new Random(seed);
      double[][] rows = Clouds.of(700, 5, random::nextDouble);
      for (int i = 4; i < rows.length; i++) {
        double share = random.nextDouble();
        double[] earlier = rows[random.nextInt(i)];
        double[] source = rows[random.nextInt(4)];
        Arrays.setAll(rows[i], j -> share * earlier[j] + (1 - share) * source[j]);
      }
      int[] all = RowLists.upTo(rows.length);
      RowIndex index =
          new RowIndex(Stages.cloud(rows, seed < 2 ? 1e-12 : 1e-3), all, Stages.workers());
      LongAccumulator batch = new LongAccumulator(Math::max, 0);
      try (Workers many =
          new Workers(
              Kernels.scalar(), 3, null, () -> {}, (_, _, total) -> batch.accumulate(total))) {
        assertArrayEquals(
            new NearTieRule(index, new int[0], all, 1, many.serial(), new WorkCounters()).choose(),
            new NearTieRule(index, new int[0], all, 1, many, new WorkCounters()).choose());
      }
      assertTrue(batch.get() > 2, "seed " + seed);
    }
  }
}

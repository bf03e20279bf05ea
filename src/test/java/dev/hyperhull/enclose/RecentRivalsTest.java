package dev.hyperhull.enclose;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyperhull.index.TopScores;
import dev.hyperhull.kernel.Kernel;
import dev.hyperhull.kernel.Kernels;
import dev.hyperhull.scale.Cloud;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Stages;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecentRivalsTest {
  @Test
  void itOffersTheNewestRivalsOnceEachAndNeverThePointItself() {
    Cloud cloud = Stages.cloud(Clouds.gaussian(1, 500, 5), 1e-12);
    Candidates candidates = Stages.candidates(cloud, Stages.frame(cloud));
    RecentRivals recent = new RecentRivals(candidates, Kernels.scalar());
    TopScores top = new TopScores(8);
    for (int position = 1; position < 300; position++) {
      top.reset(-1);
      top.offer(position - 1, 1);
      top.offer(position, 0);
      recent.addAll(top);
    }
    List<Integer> best =
        IntStream.range(300 - 2 * Kernel.TILE, 300)
            .boxed()
            .sorted(Comparator.comparing(position -> -candidates.points()[5 * position]))
            .toList();

    top.reset(-100);
    recent.offerAll(new float[] {1, 0, 0, 0, 0}, best.getFirst(), new float[Kernel.TILE], top);

    assertEquals(best.subList(1, 9), IntStream.range(0, 8).mapToObj(top::position).toList());
  }
}

package dev.hyperhull.search.enclose;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.kernel.Kernel;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.search.index.TopScores;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Stages;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RivalListTest {
  private static final float[] FIRST_AXIS = {1, 0, 0, 0, 0};

  private final Cloud cloud = Stages.cloud(Clouds.gaussian(1, 500, 5), 1e-12);
  private final Candidates candidates = Stages.candidates(cloud, Stages.frame(cloud));
  private final RivalList list = new RivalList(candidates, 2, Kernels.scalar());

  private void add(int from, int to) {
    TopScores top = new TopScores(2);
    for (int position = from + 1; position < to; position++) {
      top.reset(-1);
      top.offer(position - 1, 1);
      top.offer(position, 0);
      list.addAll(top);
    }
  }

  private List<Integer> offered(double floor, int self, int count) {
    TopScores top = new TopScores(count);
    top.reset(floor);
    list.offerAll(FIRST_AXIS, self, new float[Kernel.TILE], top);
    return IntStream.range(0, top.size()).mapToObj(top::position).toList();
  }

  private List<Integer> ranked(int from, int to) {
    return IntStream.range(from, to)
        .boxed()
        .sorted(Comparator.comparing(position -> -candidates.points()[5 * position]))
        .toList();
  }

  @Test
  void aRivalThatHasScoredOutlastsThoseOfItsAge() {
    add(0, 2 * Kernel.TILE);
    List<Integer> best = ranked(0, 2 * Kernel.TILE);
    assertEquals(best.subList(0, 3), offered(candidates.points()[5 * best.get(3)], -1, 8));
    add(200, 200 + 2 * Kernel.TILE - 3);
    assertEquals(
        best.subList(0, 3), offered(-100, -1, 500).stream().filter(each -> each < 200).toList());
  }

  @Test
  void itOffersTheNewestRivalsOnceEachAndNeverThePointItself() {
    add(0, 300);
    List<Integer> best = ranked(300 - 2 * Kernel.TILE, 300);
    assertEquals(best.subList(1, 9), offered(-100, best.getFirst(), 8));
  }
}

package dev.hyperhull.search.enclose;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyperhull.cloud.Cloud;
import dev.hyperhull.numeric.kernel.Kernels;
import dev.hyperhull.testing.Clouds;
import dev.hyperhull.testing.Stages;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReferenceSetTest {
  @Test
  void positionsThatShareTheirLastBitsAreToldApart() {
    Cloud cloud = Stages.cloud(Clouds.gaussian(1, 9000, 3), 1e-12);
    ReferenceSet set =
        new ReferenceSet(Stages.candidates(cloud, Stages.frame(cloud)), 10, Kernels.scalar());
    Random random = new Random(1);
    for (int step = 0; step < 20_000; step++) {
      int position = 1024 * random.nextInt(8) + random.nextInt(20);
      int slot =
          IntStream.range(0, set.capacity())
              .filter(each -> set.position(each) == position)
              .findAny()
              .orElse(-1);
      assertEquals(slot, set.slotOf(position));
      assertEquals(slot >= 0, set.contains(position));
      if (step % 1000 == 999) {
        set.clear();
      } else if (slot < 0) {
        set.add(position);
      } else {
        set.vacate(slot);
      }
    }
  }
}

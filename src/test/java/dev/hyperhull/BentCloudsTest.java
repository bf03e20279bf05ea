package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.hyperhull.testing.BentCloud;
import dev.hyperhull.testing.Clouds;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BentCloudsTest {
  static Stream<Arguments> clouds() {
    return IntStream.range(0, 60).mapToObj(seed -> Arguments.of(BentCloud.of(seed), seed % 7 == 0));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("clouds")
  void theAnswerIsProvedAndRepeatsOnTwoThreads(BentCloud cloud, boolean frontier) {
    HullOptions.Builder options =
        HullOptions.builder().minimize(frontier ? new int[] {0} : new int[0]);
    assertArrayEquals(
        Clouds.search(cloud.points(), options.threads(1).build()).vertices(),
        Clouds.proved(cloud.points(), options.threads(2).build()).vertices());
  }
}

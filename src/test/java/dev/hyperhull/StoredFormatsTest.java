package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What users stored with a release must open whole in every later one. */
class StoredFormatsTest {
  private static final Path STORED = Path.of("native-test-data/stored");

  @ParameterizedTest
  @CsvSource({
    "certificates-v1.jsonl,7",
    "certificates-v1-exact-frontier.jsonl,3",
    "certificates-v2-cone.jsonl,1"
  })
  void storedCertificatesStillHold(String file, int vertices) throws IOException {
    try (Table table =
        PointReader.read(STORED.resolve("points.csv"), ReadOptions.builder().exact(true).build())) {
      Verification verification = Hyperhull.verify(table.points(), STORED.resolve(file));
      assertTrue(verification.holds(), verification::toString);
      assertEquals(vertices, verification.vertices().length);
    }
  }

  @Test
  void aLiveHullOfVersion1StillOpens() throws IOException {
    try (LiveHull live = LiveHull.load(STORED.resolve("window-v1.live"), HullOptions.defaults())) {
      assertEquals(6, live.size());
      assertArrayEquals(new int[] {1}, live.options().minimize());
      assertArrayEquals(new long[] {-5, 7, 1L << 40}, live.vertices());
      live.remove(7);
      assertArrayEquals(new long[] {-5, 9, 1L << 40}, live.vertices());
    }
  }

  @Test
  void aHullOfVersion2StillOpens() throws IOException {
    try (Hull hull = Hull.load(STORED.resolve("snapshot-v2.hull"))) {
      assertEquals(6, hull.rows());
      assertArrayEquals(new long[] {-5, 7, 1L << 40}, hull.vertices());
      assertArrayEquals(
          new long[] {-5, 1L << 40, (1L << 40) + 1},
          hull.addRows(new double[][] {{2, -9}}).vertices());
    }
  }

  @Test
  void aProfileOfVersion1StillOpens(@TempDir Path folder) throws IOException {
    TuningProfile profile = TuningProfile.load(STORED.resolve("profile-v1.properties"));
    assertEquals(
        List.of(KernelWidth.BITS_256, 3, 1024, 8, 2),
        List.of(
            profile.kernel(),
            profile.threads(),
            profile.tileRows(),
            profile.batch(),
            profile.handOver()));
    assertFalse(profile.isForThisCpu());
    profile.save(folder.resolve("copy"));
    assertEquals(profile.toString(), TuningProfile.load(folder.resolve("copy")).toString());
  }

  @Test
  void aProfileOfVersion2StillOpens() throws IOException {
    Path file = STORED.resolve("profile-v2.properties");
    assertEquals(Files.readString(file), TuningProfile.load(file).toString());
  }

  @ParameterizedTest
  @CsvSource({
    "version=1,version=3,version 3",
    "version=1,version=2,gramBlock is missing",
    "batch=8,batch=0,batch must be",
    "format=hyperhull,format=x,not a tuning profile"
  })
  void aBadProfileIsRefusedByName(String good, String bad, String words, @TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("bad"),
            Files.readString(STORED.resolve("profile-v1.properties")).replace(good, bad));
    assertTrue(
        assertThrows(IOException.class, () -> TuningProfile.load(file))
            .getMessage()
            .contains(words));
  }
}

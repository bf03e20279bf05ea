package dev.hyperhull;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertificateTest {
  private static final double[][] POINTS = {{0, 0}, {4, 0}, {1, 1}, {4, 4}, {0, 4}, {4, 0}, {2, 0}};

  /** Line i + 1 is the witness of row i. */
  private static final List<String> PROOF =
      List.of(
          "{\"format\":\"hyperhull-certificates\",\"version\":1,\"rows\":7,\"columns\":2,\"tolerance\":1e-12,\"exact\":false}",
          "{\"row\":0,\"direction\":[-1,-1]}",
          "{\"row\": 1, \"direction\": [1, -1]}",
          "{\"row\":2,\"rows\":[0,3],\"weights\":[0.75,0.25]}",
          "{\"row\":3,\"direction\":[1,1]}",
          "{\"row\":4,\"direction\":[\"-1/3\",1]}",
          "{\"row\":5,\"duplicate\":1}",
          "{\"row\":6,\"rows\":[0,1],\"weights\":[\"1/2\",\"1/2\"]}");

  private static Verification verify(double[][] points, String proof) throws IOException {
    try (PointSet set = PointSet.of(points)) {
      return Hyperhull.verify(
          set, new ByteArrayInputStream(proof.getBytes(StandardCharsets.UTF_8)));
    }
  }

  @Test
  void aProofWrittenOutByHandHolds() throws IOException {
    Verification verification = verify(POINTS, String.join("\n", PROOF));
    assertTrue(verification.holds(), verification::toString);
    assertArrayEquals(new long[] {0, 1, 3, 4}, verification.vertices());
    assertEquals(1 / Math.sqrt(10), verification.thinnestMargin(), 1e-12);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a dropped vertex         | 4 | {"row":4,"rows":[0,3],"weights":[0.5,0.5]}        | 4 | misses
          an added interior point  | 2 | {"row":2,"direction":[-1,-1]}                     | 2 | does not beat
          an added edge point      | 6 | {"row":6,"direction":[0,-1]}                      | 6 | does not beat
          a bent direction         | 3 | {"row":3,"direction":[1,-1e-30]}                  | 3 | does not beat
          a zero direction         | 0 | {"row":0,"direction":[0,0]}                       | 0 | does not beat
          a negative weight        | 4 | {"row":4,"rows":[0,1,3],"weights":[1,-1,1]}       | 4 | negative
          weights that do not sum  | 2 | {"row":2,"rows":[3],"weights":[0.25]}             | 2 | sum
          a slightly wrong weight  | 2 | {"row":2,"rows":[0,3],"weights":[0.75,0.25000000001]} | 2 | misses
          a blend of itself        | 2 | {"row":2,"rows":[2],"weights":[1]}                | 2 | not a vertex
          a row out of range       | 2 | {"row":2,"rows":[9],"weights":[1]}                | 2 | does not have
          a false duplicate        | 5 | {"row":5,"duplicate":3}                           | 5 | does not repeat
          a missing row            | 2 |                                                   | 2 | no witness
          a missing last row       | 6 |                                                   | 6 | ends early
          too many rows in a blend | 2 | {"row":2,"rows":[0,1,3,4],"weights":[0.75,0,0.25,0]} | 2 | needs 1 to 3
          two kinds of witness     | 0 | {"row":0,"direction":[-1,-1],"duplicate":0}       | 0 | must be one
          a short direction        | 0 | {"row":0,"direction":[-1]}                        | 0 | needs 2 entries
          a name given twice       | 0 | {"row":0,"direction":[1,1],"direction":[-1,-1]}   | 0 | comes twice
          text after the witness   | 0 | {"row":0,"direction":[-1,-1]} 1                   | 0 | malformed
          an open string           | 0 | {"row":0,"direction":["-1                         | 0 | malformed
          a missing colon          | 0 | {"row" 0}                                         | 0 | malformed
          half a row               | 5 | {"row":5,"duplicate":1.5}                         | 5 | whole number
          a number for a list      | 0 | {"row":0,"direction":-1}                          | 0 | must be a list
          a truth for a number     | 0 | {"row":0,"direction":[-1,true]}                   | 0 | must hold numbers
          a zero denominator       | 0 | {"row":0,"direction":[-1,"1/0"]}                  | 0 | denominator
          a cut line               | 6 | {"row":6,"rows":[0,                               | 6 | cut
          """)
  void tamperingNamesTheFirstRowAtFault(
      String name, int row, String line, long faultRow, String words) throws IOException {
    List<String> lines = new ArrayList<>(PROOF);
    lines.set(row + 1, line);
    lines.removeIf(Objects::isNull);
    Verification verification = verify(POINTS, String.join("\n", lines));
    assertFalse(verification.holds());
    assertEquals(faultRow, verification.faultRow().orElseThrow());
    assertTrue(verification.fault().orElseThrow().contains(words), verification::toString);
  }

  @Test
  void theLaterOfEqualRowsMayNotStandForBoth() throws IOException {
    List<String> lines = new ArrayList<>(PROOF);
    lines.set(2, "{\"row\":1,\"rows\":[5],\"weights\":[1]}");
    lines.set(6, "{\"row\":5,\"direction\":[1,-1]}");
    lines.set(7, "{\"row\":6,\"rows\":[0,5],\"weights\":[0.5,0.5]}");
    assertEquals(5, verify(POINTS, String.join("\n", lines)).faultRow().orElseThrow());
  }

  @Test
  void geometryIsCheckedAndNoChecksum() throws IOException {
    double[][] moved =
        Arrays.stream(POINTS)
            .map(point -> new double[] {3 * point[0] + 100, 3 * point[1] - 7})
            .toArray(double[][]::new);
    assertTrue(verify(moved, String.join("\n", PROOF)).holds());
    assertFalse(verify(Arrays.copyOf(POINTS, 6), String.join("\n", PROOF)).holds());
  }

  @Test
  void anExactProofAllowsNoMissAtAll() throws IOException {
    String exact = String.join("\n", PROOF).replace("1e-12,\"exact\":false", "0,\"exact\":true");
    assertTrue(verify(POINTS, exact).holds());
    double[][] bulging = POINTS.clone();
    bulging[6] = new double[] {2, -1e-300};
    assertTrue(verify(bulging, String.join("\n", PROOF)).holds());
    assertEquals(6, verify(bulging, exact).faultRow().orElseThrow());
  }

  @Test
  void aFrontiersDirectionsMayNotRewardWorseValues() throws IOException {
    String frontier =
        String.join("\n", PROOF).replace("\"exact\":false", "\"exact\":false,\"minimize\":[1]");
    assertEquals(3, verify(POINTS, frontier).faultRow().orElseThrow());
  }

  @Test
  void aWitnessTooManyFailsTheWholeProof() throws IOException {
    assertTrue(verify(POINTS, String.join("\n", PROOF) + "\n\n").holds());
    Verification verification = verify(POINTS, String.join("\n", PROOF) + "\n" + PROOF.getLast());
    assertTrue(verification.fault().orElseThrow().contains("more witnesses"));
    assertTrue(verification.faultRow().isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1e-12 | -1                                | tolerance
          false | true                              | not 0 in an exact proof
          false | false,"minimize":[2]              | unknown column
          false | false,"minimize":[0],"maximize":[0] | repeated
          """)
  void aHeaderThatContradictsItselfIsRefused(String sound, String changed, String words) {
    String proof = String.join("\n", PROOF).replace(sound, changed);
    assertTrue(
        assertThrows(IOException.class, () -> verify(POINTS, proof)).getMessage().contains(words));
  }

  @Test
  void aProofFileAppearsWholeOrNotAtAll(@TempDir Path folder) throws IOException {
    Path proof = folder.resolve("proof.jsonl");
    try (PointSet set = PointSet.of(POINTS)) {
      Hyperhull.certify(set, HullOptions.defaults(), proof);
      HullOptions cancelled = HullOptions.builder().cancelWhen(() -> true).build();
      assertThrows(CancellationException.class, () -> Hyperhull.certify(set, cancelled, proof));
      assertTrue(Hyperhull.verify(set, proof).holds());
      assertArrayEquals(new String[] {"proof.jsonl"}, folder.toFile().list());
      assertThrows(
          NoSuchFileException.class,
          () -> Hyperhull.certify(set, HullOptions.defaults(), folder.resolve("none/proof")));
    }
  }

  @Test
  void aLaterVersionIsRefusedByName() {
    IOException refusal =
        assertThrows(
            IOException.class,
            () -> verify(POINTS, PROOF.getFirst().replace("\"version\":1", "\"version\":3")));
    assertTrue(refusal.getMessage().contains("version 3"));
  }
}

package dev.hyperhull.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "runs.csv,new-runs.csv,--threads 1,--units range --nearest",
    "runs.csv,new-runs.csv,--threads 1,--weights",
    "alloys.csv,alloys.csv,--minimize energy,--labels"
  })
  void aSavedHullGivesTheOutputOfItsPoints(String points, String queries, String both, String asked)
      throws IOException {
    Path hull = folder.resolve("saved");
    Path data = Path.of("native-test-data");
    Run.of("", "vertices --format hull", data.resolve(points), both, "-o", hull).out();
    String expected =
        Run.of("", "query", data.resolve(points), data.resolve(queries), both, asked).out();
    assertEquals(expected, Run.of("", "query", hull, data.resolve(queries), asked).out());
    assertEquals(expected, Run.of("", "query", hull, data.resolve(queries), both, asked).out());
    Run.of("", "latency", hull, data.resolve(queries), "--seconds 0.05 --warmup 0").out();
    Run.of("", "query", hull, data.resolve(queries), "--maximize 1").refused(2, "built with");
    Run.of("", "vertices", hull).refused(2, "a saved hull");
    byte[] bytes = Files.readAllBytes(hull);
    Files.write(hull, Arrays.copyOf(bytes, bytes.length - 1));
    Run.of("", "query", hull, data.resolve(queries)).refused(2, hull + ": the saved hull is cut");
    Files.write(hull, Arrays.copyOf(bytes, bytes.length + 1));
    Run.of("", "query", hull, data.resolve(queries)).refused(2, "more bytes follow");
  }

  @Test
  void queriesComeInChunksAndKeepTheirNumbers() throws IOException {
    Path points = Files.writeString(folder.resolve("points.csv"), "x\n0\n2\n");
    String queries = "x\n" + "1\nNA\n".repeat(360_000) + "5\n";
    List<String> lines =
        Run.of(queries, "query", points, "- --skip-incomplete").out().lines().toList();
    assertEquals(360_002, lines.size());
    assertEquals(List.of("719998,true,0", "720000,false,3"), lines.subList(360_000, 360_002));
  }

  @Test
  void labelsStayText() throws IOException {
    Path points =
        Files.writeString(folder.resolve("p.csv"), "name,x\n=1+1,0\n\"a,\"\"b\",2\nc,1\n");
    assertEquals(
        "row,name,layer\n0,'=1+1,1\n1,\"a,\"\"b\",1\n2,c,2\n",
        Run.of("", "layers --labels", points).out());
    assertTrue(
        Run.of("", "query --labels", points, points)
            .out()
            .startsWith("row,name,inside,distance\n0,'=1+1,true,0\n"));
  }
}

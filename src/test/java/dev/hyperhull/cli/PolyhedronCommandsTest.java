package dev.hyperhull.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolyhedronCommandsTest {
  private static final String TRIANGLE =
      "H-representation\nbegin\n4 3 rational\n0 1 0\n0 0 1\n1 -3 -2\n9 -1 0\nend\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static List<String> sorted(Run run) {
    return run.out().lines().sorted().toList();
  }

  @Test
  void inequalitiesBecomeCornersAndBack() {
    Run corners = Run.of(TRIANGLE, "convert -");
    assertEquals(
        List.of("1 0 0", "1 0 1/2", "1 1/3 0", "3 3 rational", "V-representation", "begin", "end"),
        sorted(corners));
    assertEquals(
        List.of("0 0 1", "0 1 0", "1 -3 -2", "3 3 rational", "H-representation", "begin", "end"),
        sorted(Run.of(corners.out(), "convert -")));
    assertEquals(
        List.of("0,0", "0,0.5", "0.3333333333333333,0"),
        sorted(Run.of(TRIANGLE, "convert - --format csv")));
    Run.of(TRIANGLE, "convert - --max-facets 2").refused(3, "raise --max-facets");
    Run.of(TRIANGLE, "convert - --format ine").refused(2, "--format ext");
  }

  @Test
  void emptyWholeAndUnboundedSetsAreToldApart() {
    Run empty = Run.of("begin\n2 2 integer\n-1 1\n0 -1\nend\n", "convert -");
    assertTrue(empty.out().contains("begin\n0 2 rational\nend") && empty.err().contains("empty"));
    assertEquals(
        "V-representation\nlinearity 1 1\nbegin\n2 2 rational\n0 1\n1 0\nend\n",
        Run.of("H-representation\nbegin\n0 2 integer\nend\n", "convert -").out());
    assertEquals(empty.out(), Run.of(Run.of(empty.out(), "convert -").out(), "convert -").out());
    String ray = "H-representation\nbegin\n1 2 integer\n-1 1\nend\n";
    Run.of(ray, "convert - --format csv").refused(2, "no end");
    Run.of(ray, "volume -").refused(2, "do not bound");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npy"})
  void roundedPlanesGiveTheVerticesBack(String format) {
    Path planes = folder.resolve("planes." + format);
    Run.of("", "facets native-test-data/runs.csv --format " + format + " -o", planes).out();
    long vertices = Run.of("", "vertices native-test-data/runs.csv").out().lines().count();
    assertEquals(
        vertices,
        Run.of("", "convert", planes, "--format csv")
            .out()
            .lines()
            .filter(line -> line.matches("\\d.*"))
            .count());
    assertTrue(
        Run.of("", "convert", planes, "--format csv --exact").out().lines().count() > vertices + 1);
  }

  @Test
  void aBoundedFileOfInequalitiesStandsForItsCorners() throws IOException {
    Path triangle = file("triangle.ine", TRIANGLE);
    assertEquals("0.083333333333333\n", Run.of("", "volume", triangle).out());
    assertEquals("1/12\n", Run.of(TRIANGLE, "volume - --exact").out());
    assertEquals(3, Run.of("", "facets", triangle).out().lines().count());
    assertEquals(
        "row,inside,distance\n0,true,0\n1,false,2\n",
        Run.of("0.1,0.1\n0,-2\n", "query", triangle, "-").out());
  }

  @Test
  void overlapsComeAsSizesCornersAndPairs() throws IOException {
    Path square = file("square.csv", "x,y\n0,0\n2,0\n0,2\n2,2\n");
    String other = "y,x\n0,1\n0,3\n2,1\n2,3\n";
    assertEquals(
        "{\"volume\":2,\"first_volume\":4,\"second_volume\":4,\"jaccard\":0.33333333333333}\n",
        Run.of(other, "overlap", square, "- --format json").out());
    assertEquals(
        List.of("1,0", "1,2", "2,0", "2,2", "x,y"),
        sorted(Run.of(other, "overlap", square, "- --format csv")));
    assertEquals(
        "first_kind,second_kind,volume,first_volume,second_volume,jaccard\n"
            + "'=a,b,1,2,2,0.33333333333333\n"
            + "'=a,c,0,2,0,0\n"
            + "b,c,0,2,0,0\n",
        Run.of("kind,x\n=a,0\n=a,2\nb,1\nb,3\nc,9\n", "overlap - --by kind").out());
    Run.of("", "overlap", square).refused(2, "two files");
  }

  @Test
  void aMeshComesInTheFormatsThatFit() {
    String points = "x,y\n0,0\n4,0\n0,4\n1,1\n";
    assertEquals(3, Run.of(points, "delaunay -").out().lines().count());
    assertTrue(Run.of(points, "delaunay - --format json").out().contains("\"count\":3"));
    assertTrue(
        Run.of(points, "delaunay - --format off").out().startsWith("OFF\n4 3 0\n0 0 0\n4 0 0\n"));
    assertTrue(Run.of(points, "delaunay - --format stl").out().contains("facet normal 0 0 1"));
    for (String format : List.of("wkt", "geojson")) {
      assertEquals(
          "8\n", Run.of(Run.of(points, "delaunay - --format " + format).out(), "volume -").out());
    }
    Run.of("", "delaunay native-test-data/pyramid.csv --format obj").refused(2, "holds triangles");
  }
}

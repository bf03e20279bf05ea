package dev.hyperhull.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class SurfaceCommandsTest {
  private static final String SQUARE = "x,=y\n0,0\n2,2\n1,1\n2,0\n0,2\n";
  private static final String PYRAMID = "0,0,0\n2,0,0\n1,1,1\n2,2,0\n0,2,0\n1,1,3\n";
  private static final String TRIANGLE_IN_SPACE = "1,0,0\n0,1,0\n0,0,1\n";

  @TempDir Path folder;

  @Test
  void edgesRunCounterClockwiseAndPlanesFollowSciPy() throws IOException {
    assertEquals("0 3\n3 1\n1 4\n4 0\n", Run.of(SQUARE, "facets -").out());
    assertEquals(
        "x,'=y,offset\n0,-1,0\n1,0,-2\n0,1,-2\n-1,0,0\n",
        Run.of(SQUARE, "facets - --format csv").out());
    Path array = folder.resolve("planes.npy");
    Run.of(SQUARE, "facets - --format npy -o", array).out();
    try (Table planes = PointReader.read(array, ReadOptions.defaults())) {
      assertArrayEquals(new double[] {1, 0, -2}, planes.points().row(1));
    }
    assertTrue(
        Run.of(SQUARE, "facets - --format json")
            .out()
            .contains("{\"vertices\":[3,1],\"normal\":[1,0],\"offset\":-2,\"neighbours\":[2,0]}"));
  }

  @Test
  void jtsReadsTheOutline() throws ParseException {
    String cloud = Run.of("", "generate gaussian -n 500 -m 2").out();
    Geometry polygon = new WKTReader().read(Run.of(cloud, "facets - --format wkt").out());
    assertTrue(polygon.isValid() && Orientation.isCCW(polygon.getCoordinates()));
    assertTrue(polygon.equalsTopo(polygon.convexHull()));
    assertEquals(polygon.getArea(), Double.parseDouble(Run.of(cloud, "volume -").out()), 1e-11);
    assertEquals(
        5e-9,
        new WKTReader().read(Run.of("0,0\n3e-9,4e-9\n", "facets - --format wkt").out()).getLength(),
        1e-20);
    assertEquals("POINT (1 2)\n", Run.of("1,2\n", "facets - --format wkt").out());
    assertEquals(
        "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[2,0],[2,2],[0,2],[0,0]]]}\n",
        Run.of(SQUARE, "facets - --format geojson").out());
    assertEquals(
        "{\"type\":\"LineString\",\"coordinates\":[[0,3],[1,1],[3,0]]}\n",
        Run.of("3,0\n1,1\n3,3\n0,3\n", "facets - --format geojson --minimize 1,2").out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"obj", "off", "ply", "stl"})
  void aMeshReadsBackAsTheSameSolid(String format) {
    Path mesh = folder.resolve("hull." + format);
    Run.of(PYRAMID, "facets - --format " + format + " -o", mesh).out();
    assertEquals("4\n", Run.of("", "volume", mesh).out());
    Run.of(TRIANGLE_IN_SPACE, "facets - --format " + format + " -o", mesh).out();
    assertEquals(3, Run.of("", "facets", mesh).out().lines().count());
    Run.of(SQUARE, "facets - --format " + format).refused(2, "takes 3 columns");
    Run.of("0,0,0\n1,1,1\n", "facets - --format " + format).refused(2, "no faces");
  }

  @Test
  void triangulatingSplitsOnlyWhatIsNotASimplex() {
    assertArrayEquals(
        new int[] {3, 3, 3, 3, 4},
        Run.of(PYRAMID, "facets -")
            .out()
            .lines()
            .mapToInt(l -> l.split(" ").length)
            .sorted()
            .toArray());
    assertEquals(6, Run.of(PYRAMID, "facets - --triangulate").out().lines().count());
    Run.of(PYRAMID, "facets - --max-facets 4").refused(3, "--max-facets");
  }

  @Test
  void flatPointsGetEqualitiesAndANote() {
    assertTrue(
        Run.of(TRIANGLE_IN_SPACE, "facets - --format ine")
            .out()
            .startsWith("H-representation\nlinearity 1 1\nbegin\n4 4 rational\n1 -1 -1 -1\n"));
    Run volume = Run.of(TRIANGLE_IN_SPACE, "volume -");
    assertEquals("0\n", volume.out());
    assertTrue(volume.err().contains("2 dimensions it is 0.86602540378444"), volume.err());
  }

  @Test
  void theVolumeComesAsANumberAFractionOrJson() {
    assertEquals("1/200\n", Run.of("0,0\n0.1,0\n0,0.1\n", "volume - --exact").out());
    assertEquals(
        "{\"volume\":4,\"area\":8,\"centroid\":[1,1],\"affine_dimension\":2,\"volume_in_flat\":4}\n",
        Run.of(SQUARE, "volume - --format json").out());
    Run.of(SQUARE, "volume - --minimize x").refused(2, "no volume");
    Run.of("0,0\n1e200,0\n0,1e200\n", "volume -").refused(2, "--exact");
  }

  @Test
  void theReportForThreeColumnsShowsTheSolidAndWhatWasAsked() throws IOException {
    Path page = folder.resolve("page.html");
    for (String points : Arrays.asList(TRIANGLE_IN_SPACE, "1,2,3\n", PYRAMID)) {
      Run.of(points, "vertices - --report", page).out();
      assertFalse(Files.readString(page).contains("NaN"));
    }
    assertTrue(Files.readString(page).contains("class=\"face\""));
    Run.of(PYRAMID + "1,,1\n", "vertices - --skip-incomplete --minimize 3 --report", page).out();
    assertTrue(
        Files.readString(page)
            .contains(
                "less is better in column 3; a tolerance of 1.0e-12 of each range; 1 row skipped"));
  }
}

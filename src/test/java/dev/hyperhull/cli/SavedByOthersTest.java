package dev.hyperhull.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files as pandas, Excel, GIS programs, scanners and the peers write them. The answers are
 * cddlib's.
 */
class SavedByOthersTest {
  private static final String PHASES = "phases - --formula formula --energy energy";

  /** An @ stands for the folder of the files. */
  private static Run run(String line) {
    return Run.of("", line.replace("@", "native-test-data/saved/"));
  }

  private static String words(Run run) {
    return String.join(" ", run.out().lines().toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vertices @dotted-names.parquet",
        "vertices @struct.parquet --columns p.x,p.y",
        "vertices @dot-and-struct.parquet --columns p.x,y",
        "vertices @empty-column.parquet",
        "vertices @periods.parquet",
        "vertices @decimal-lists.parquet",
        "vertices @decimal-lists.parquet --exact",
        "vertices @pandas-columns.json",
        "vertices @pandas-index.json",
        "vertices @pandas-table.json",
        "vertices @pandas-split-sorted.json --columns width,depth",
        "vertices @records.npy",
        "vertices @mixed-records.npy",
        "vertices @sheet.xlsx",
        "vertices @sheets.xlsx --sheet parts",
        "vertices @sheets.xlsx --sheet 2 --exact",
        "vertices @places.geojson",
        "vertices @places.geojsonl",
        "vertices @places.geojsonl --columns geometry.coordinates",
        "vertices @places.wkt",
        "vertices @wkt-column.csv --columns WKT",
        "reduce @hull-after-end.ext",
        "vertices @hull-after-end.ext",
        "vertices @homogeneous.ext",
        "reduce @homogeneous.ext"
      })
  void oneTableHasOneAnswerInEveryForm(String line) {
    assertEquals("0 3 6 8 12 13 18", words(run(line)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dummies.csv --columns 1-5",
        "dummies.json --columns 1-5",
        "dummies.parquet",
        "categories.csv --one-hot kind",
        "categories.csv --one-hot 3 --columns depth,width",
        "categories.csv --one-hot kind --memory 64M"
      })
  void categoriesAreCoordinatesWhereTheyAreNamed(String line) {
    assertEquals("0 3 5 6 8 9 11 12 13 14 16 17 18 19", words(run("vertices @" + line)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "vertices @dummies.csv|--columns width-kind_oak takes them as 1 and 0",
        "vertices @dummies.json|--columns width-kind_oak takes them as 1 and 0",
        "vertices @dummies.parquet|--columns width,depth leaves them out",
        "vertices @default-header.csv|--header takes it as names",
        "vertices @scan.xyz|--columns 1-3",
        "vertices @wkt-column.csv|--columns WKT takes their positions",
        "vertices @date-line.csv|straddle 180",
        "volume @lat-lon.csv|square degrees",
        "facets @lat-lon.csv --format wkt|the latitude is written first",
        "volume @places.wkt --max-vertices 4|simplified hull",
        "facets @places.wkt --max-vertices 4|of the columns' ranges outside it",
        "phases @no-elements.csv --formula formula --energy energy|no row has pure Li, O",
        "phases @per-atom-name.csv --formula formula --energy formation_energy_per_atom|--per-atom",
        "phases @period-hydrate.csv --formula formula --energy energy|line 6: the period in"
            + " 'MgSO4.7H2O'"
      })
  void aDefaultThatMayNotBeMeantIsTold(String line, String words) {
    Run run = run(line);
    assertTrue(!run.out().isEmpty() && run.err().contains(words), run.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "vertices @sheets.xlsx|choose one with --sheet",
        "vertices @sheets.xlsx --sheet 9|it has no sheet '9'",
        "phases @first-row-empty.csv --formula formula --energy energy|line 2, column 2",
        "phases @first-row-text.csv --formula formula --energy energy|line 2, column 2",
        "vertices @first-row-text.csv|line 2, column 2",
        "efficiency @categories.csv --inputs 1 --outputs 2 --one-hot kind|no --columns or --one-hot"
      })
  void whatReadsTwoWaysIsRefused(String line, String words) {
    run(line).refused(2, words);
  }

  @Test
  void thePeersOwnFilesAreReadAsTheyMeanThem() {
    assertEquals("6062.4375", words(run("volume @from-qconvex.off")));
    assertEquals("1", words(run("volume @cube-from-qconvex.off")));
    assertEquals("0 2 3", words(run("reduce @nonnegative.ine")));
    assertTrue(
        run("reduce @nonnegative.ine --format ine").out().contains("nonnegative\nbegin\n3 3"));
    assertEquals("0 2 5 6 8 10 11 12 18 19 21 22 23", words(run("vertices @long-attribute.ply")));
    assertTrue(
        run("facets @turned-properties.ply --format obj").out().contains("v 300.5 200.5 100.5"));
    assertEquals(8, run("vertices @dotted-label.parquet --format csv").out().lines().count());
  }

  @Test
  void geoJsonHasTheLongitudeFirstAndRunsCounterClockwise() {
    String polygon = Run.of("lat,lon\n0,10\n0,12\n1,10\n", "facets - --format geojson").out();
    assertEquals(
        "{\"type\":\"Polygon\",\"coordinates\":[[[10,0],[12,0],[10,1],[10,0]]]}\n", polygon);
    assertEquals("1\n", Run.of(polygon, "volume -").out());
  }

  @Test
  void aSavedHullKeepsItsCategories(@TempDir Path folder) {
    Path hull = folder.resolve("parts.hull");
    Run.of(
            "",
            "vertices native-test-data/saved/categories.csv --one-hot kind --format hull -o",
            hull)
        .out();
    Run fromPoints = run("query @categories.csv @new-category.csv --one-hot kind");
    Run fromHull = Run.of("", "query", hull, "native-test-data/saved/new-category.csv");
    assertTrue(fromPoints.out().matches("(?s).*\n0,true,0\n1,false,.*"), fromPoints.out());
    assertEquals(fromPoints.out(), fromHull.out());
    assertTrue(fromHull.err().contains("'yew', which the points lack"), fromHull.err());
  }

  @Test
  void queriesMatchLongitudesUnderAnyOfTheirNames() {
    assertTrue(
        Run.of("Latitude,Longitude\n9,5\n", "query native-test-data/saved/places.geojson -")
            .out()
            .contains("0,true"));
  }

  @Test
  void unitsOfRangeSayWhatAConstantColumnGets(@TempDir Path folder) throws IOException {
    Path points = Files.writeString(folder.resolve("points.csv"), "x,c\n0,5\n2,5\n");
    Run run = Run.of("x,c\n1,8\n", "query", points, "- --units range");
    assertTrue(run.out().contains("0,false,3") && run.err().contains("own units"), run.err());
    assertFalse(Run.of("x,c\n1,8\n", "query", points, "-").err().contains("own units"));
  }

  @Test
  void formationPutsMissingElementsAtZero(@TempDir Path folder) {
    String compounds = "formula,energy\nLi2O,-6.2\nLi2O2,-6.6\nLiO2,1.5\n";
    List<String> written =
        Run.of(compounds + "Li,0\nO,0\n", PHASES).out().lines().limit(4).toList();
    Run run = Run.of(compounds, PHASES, "--formation --report", folder.resolve("page.html"));
    // An element that was added has no row, so the last column names it instead.
    assertEquals(String.join("\n", written).replace(" 4:", " O:"), run.out().strip());
    assertTrue(
        run.err().contains("2 of 3 compounds stable") && !run.err().contains("warning"), run.err());
    assertTrue(
        Run.of("Li,O,e\n2,1,-6\n1,2,3\n", "phases - --amounts Li,O --energy e --formation")
            .out()
            .contains("1,2,false,Li2O:0.5 O:0.5"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CaSO4⋅0.5H2O",
        "CaSO4∙0.5H2O",
        "CaSO4 x 0.5 H2O",
        "CaSO4.0.5H2O",
        "(H2O)0.5Ca.SO4",
        "CaSO₄·0.5H₂O",
        "Ca1e0 S O45E-1 H",
        "H@CaSO4.5"
      })
  void oneHydrateHasManySpellings(String formula) {
    String lines = Run.of("formula,energy\nCa2S2O9H2,0\n" + formula + ",7.5\n", PHASES).out();
    assertTrue(lines.contains(",1,false,Ca2S2O9H2:1"), lines);
  }

  @Test
  void aFolderThatCannotBeWrittenIsNamedAsTheUserDid() {
    Run run = run("vertices @places.wkt -o /proc/vertices.txt");
    assertTrue(
        run.status() != 0
            && run.err().contains("/proc/vertices.txt")
            && !run.err().contains(".hyperhull-"),
        run.err());
  }
}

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

class QuestionCommandsTest {
  private static final String SQUARES =
      "kind,x,y\na,0,0\na,2,0\nb,5,5\na,2,2\na,0,2\nb,7,5\nb,5,7\na,1,1\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void eachQueryIsAskedOfItsOwnGroup() throws IOException {
    Run run =
        Run.of(
            "y,kind,x\n1,a,5\n5,b,6\n1,c,1\n",
            "query",
            file("p.csv", SQUARES),
            "- --by kind --weights --gauge --drivers --leave-one-out");
    List<String> lines = run.out().lines().toList();
    assertEquals("row,kind,inside,distance,share_closer,gauge,drivers,weights", lines.get(0));
    assertTrue(
        lines.get(1).matches("0,a,false,3(\\.0{14}\\d+)?,1,4,x:1,1:0.[45]\\d* 3:0.[45]\\d*"),
        lines.get(1));
    assertTrue(lines.get(2).matches("1,b,true,0,0,1,,2:0.[45]\\d* 5:0.[45]\\d*"), lines.get(2));
    assertEquals("2,c,false,,,,,", lines.get(3));
    assertTrue(run.err().contains("1 without a distance"), run.err());
  }

  @Test
  void withoutQueriesTheRowsAreLeftOutInTurn() {
    assertEquals(
        "row,input_distance,inside,distance\n0,a,false,1\n1,b,true,0\n2,c,false,3\n",
        Run.of("distance,x\na,0\nb,1\nc,4\n", "query - --leave-one-out --labels").out());
    Run.of("x\n1\n", "query -").refused(2, "give QUERIES");
  }

  @Test
  void aCentreMustBeInside() throws IOException {
    Path points = file("p.csv", "x,y\n0,0\n4,0\n0,4\n");
    assertEquals(
        "row,inside,distance,gauge\n0,true,0,0.5\n",
        Run.of("x,y\n0.5,1\n", "query", points, "- --centre 1,1").out());
    Run.of("x,y\n0,1\n", "query", points, "- --centre 9,1").refused(2, "outside the hull");
  }

  @Test
  void aDistanceTakesSavedHullsAndColumnsInAnyOrder() throws IOException {
    Path saved = folder.resolve("a.hull");
    Run.of("x,y\n1,1\n0,0\n2,0\n2,2\n0,2\n", "vertices - --format hull -o", saved).out();
    assertEquals("5\n", Run.of("y,x\n6,5\n9,9\n", "distance", saved, "-").out());
    assertTrue(
        Run.of("y,x\n2,5\n9,9\n", "distance", saved, "- --format json")
            .out()
            .replaceAll("-?[\\d.]+e-1[6-9]", "0")
            .contains(
                "\"rows\":[3],\"weights\":[1]},\n"
                    + "\"second\":{\"point\":[5,2],\"rows\":[0],\"weights\":[1]},\n"
                    + "\"plane\":{\"normal\":[1,0],\"offset\":-3.5}"));
    assertTrue(
        Run.of("x,y\n1,1\n", "distance -", saved, "--format json")
            .out()
            .contains("\"common_point\":[1,1]"));
    Run.of("x,z\n1,1\n", "distance", saved, "-").refused(2, "do not match");
  }

  @Test
  void valuesOfTheQueriesAreLabels() throws IOException {
    Path points = file("p.csv", "x,depth,y\n0,1,0\n2,3,0\n0,5,2\n");
    Path queries = file("q.csv", "y,x,depth\n0.5,0.5,7\n-1,1,\n");
    assertEquals(
        "row,input_depth,inside,depth\n0,7,true,2.5\n1,,false,\n",
        Run.of("", "interpolate", points, queries, "--values depth --labels").out());
    assertTrue(
        Run.of("", "interpolate", points, queries, "--values depth --columns x,y --outside nearest")
            .out()
            .endsWith("1,false,2\n"));
    Run.of("", "interpolate", points, queries, "--values x,y,depth").refused(2, "no coordinate");
  }

  @Test
  void groupsHaveTheirOwnFacetsLayersAndScores() {
    assertEquals("1\n1\n1\n1\n1\n1\n1\n2\n", Run.of(SQUARES, "layers - --by kind").out());
    assertEquals(
        List.of("0 1", "1 3", "2 5", "3 4", "4 0", "5 6", "6 2"),
        Run.of(SQUARES, "facets - --by kind").out().lines().sorted().toList());
    assertTrue(
        Run.of(SQUARES, "facets - --by kind --format csv").out().startsWith("kind,x,y,offset\na,"));
    assertTrue(
        Run.of(SQUARES, "facets - --by kind --format json").out().contains("\"vertices\":[2,5,6]"));
    Run.of(SQUARES, "facets - --by kind --format wkt").refused(2, "--by prints");
    String units = "kind,x,y\na,1,1\nb,4,1\na,2,1\nb,8,1\n";
    assertEquals(
        "row,kind,efficiency,peers\n0,a,2,2:1\n1,b,2,3:1\n2,a,0.5,0:1\n3,b,0.5,1:1\n",
        Run.of(units, "efficiency - --inputs x --outputs y --by kind --leave-one-out --returns crs")
            .out());
  }

  @Test
  void slacksShowAUnitThatIsBeatenInOneInput() throws IOException {
    String units = "a,b,y\n1,2,1\n1,5,1\n";
    List<String> lines =
        Run.of(units, "efficiency - --inputs a,b --outputs y --slacks --multipliers")
            .out()
            .lines()
            .toList();
    assertEquals(
        "row,efficiency,peers,efficient,slack_a,slack_b,slack_y,target_a,target_b,target_y,multiplier_a,multiplier_b,multiplier_y,scale_multiplier",
        lines.get(0));
    assertTrue(lines.get(2).startsWith("1,1,0:1,false,0,3,0,1,2,1,1,0,"), lines.get(2));
    Path reference = file("r.csv", "a,b,y\n1,1,1\n-1,1,1\n");
    Run.of(units, "efficiency - --inputs a,b --outputs y --reference", reference)
        .refused(2, "r.csv: line 3");
    assertEquals(
        "row,efficiency,peers\n0,,\n1,,\n",
        Run.of(
                units,
                "efficiency - --inputs a,b --outputs y --reference",
                file("s.csv", "a,b,y\n1,1,0.5\n"))
            .out());
  }

  @Test
  void newCompoundsAreScoredAgainstASubsystemOfAReference() throws IOException {
    Path known = file("known.csv", "f,e\nFe,0\nLiO,-1\nLiO,-4\nO,0\n");
    assertEquals(
        "row,f,height,stable,decomposition,decomposition_rows,potentials\n"
            + "0,Li3O,-1,true,LiO:0.5 Li:0.5,2:0.5 Li:0.5,Li:0 O:-4\n",
        Run.of(
                "f,e\nLi3O,-8\nFeO,-1\n",
                "phases - --formula f --energy e --formation --elements Li,O --potentials"
                    + " --reference",
                known)
            .out());
    Run.of("f,e\nLi,0\n", "phases - --formula f --energy e --elements Xx").refused(2, "Xx");
  }

  @Test
  void helpListsNoOptionThatIsRefused() {
    assertFalse(Run.of("", "volume --help").out().contains("--minimize"));
    assertFalse(Run.of("", "efficiency --help").out().contains("--columns"));
    assertFalse(Run.of("", "phases --help").out().contains("--one-hot"));
    Run.of("x,y\n1,1\n", "efficiency - --inputs x --outputs y --columns x")
        .refused(2, "takes no --columns");
  }
}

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

class AnalysisCommandsTest {
  private static final String GROUPS = "site,x,y\n7,0,0\n=b,5,5\n7,2,0\n7,0.5,0.5\n7,0,2\n=b,6,6\n";

  @TempDir Path folder;

  @Test
  void reduceWritesTheFileWithItsLinearityRenumbered() {
    String file =
        "name\n"
            + "H-representation\n"
            + "linearity 2 3 4\n"
            + "begin\n"
            + "5 3 rational\n"
            + "9 1 0\n"
            + "0 1 0\n"
            + "1 -1 -1\n"
            + "2 -2 -2\n"
            + "0 0 1/3\n"
            + "end\n";
    assertEquals("1\n2\n4\n", Run.of(file, "reduce -").out());
    assertEquals(
        "H-representation\nlinearity 1 2\nbegin\n3 3 rational\n0 1 0\n1 -1 -1\n0 0 1/3\nend\n",
        Run.of(file, "reduce - --format ine").out());
    Run.of(file, "reduce - --format ext").refused(2, "--format ine");
    Run.of(file.replace("9 1 0", "-9 0 0"), "reduce -").refused(2, "stdin: the set is empty");
    Run.of(file.replace("1/3", "1/x"), "reduce -").refused(2, "line 10, column 3");
    Run.of(file.replace("2 3 4", "2 3 6"), "reduce -").refused(2, "linearity");
    Run.of("x,y\n1,2\n", "reduce -").refused(2, "no 'begin'");
    assertEquals("1\n2\n4\n", Run.of(file.replace("9 1 0", "9e400 1e400 0"), "reduce -").out());
    String generators = "V-representation\nbegin\n4 3 integer\n1 0 0\n1 5 0\n0 1 0\n0 -2 0\nend\n";
    assertEquals("0\n2\n3\n", Run.of(generators, "reduce -").out());
    Run.of(generators.replace("1 5", "-1 5"), "reduce -").refused(2, "line 5");
  }

  @Test
  void efficiencyPrintsLabelsAndNamesTheLineOfANegativeValue() {
    String units = "unit,staff,sales\n# a note\n=a,1,2\nb,4,2\n";
    assertEquals(
        "row,unit,efficiency,peers\n0,'=a,1,0:1\n1,b,0.25,0:1\n",
        Run.of(units, "efficiency - --inputs staff --outputs sales").out());
    Run.of(units + "c,1,-2\n", "efficiency - --inputs staff --outputs sales").refused(2, "line 5");
    Run.of(units, "efficiency - --inputs staff --outputs staff").refused(2, "twice");
    Run.of(units + "c,0,2\n", "efficiency - --inputs 2 --outputs 3 --returns constant")
        .refused(2, "no input");
  }

  @Test
  void phasesAreNamedAndDrawn() throws IOException {
    String oxides = "formula,energy\nLi,-1\nO2,-4\nLi2O,-10\nLiO,-4\n";
    Path page = folder.resolve("page.html");
    assertEquals(
        "3,LiO,1,false,O2:0.25 Li2O:0.75,1:0.25 2:0.75",
        Run.of(oxides, "phases - --formula formula --energy energy --report", page)
            .out()
            .lines()
            .toList()
            .getLast());
    assertEquals(2, Files.readString(page).split("class=\"line\"", -1).length - 1);
    Run.of(
            "",
            "phases native-test-data/oxides.csv --formula formula --energy energy --report",
            page)
        .out();
    assertTrue(Files.readString(page).contains("triangle"));
    String amounts = "name,a,b,e\n<i>,1,0,0\n=B,0,1,0\n,1,1,2\n";
    String printed = Run.of(amounts, "phases - --amounts a,b --energy e --report", page).out();
    assertEquals(
        List.of("1,'=B,0,true,'=B:1,1:1", "2,,1,false,<i>:0.5 =B:0.5,0:0.5 1:0.5"),
        printed.lines().skip(2).toList());
    assertFalse(Files.readString(page).contains("<i>"));
    Run.of(oxides + "Li2(O,1\n", "phases - --formula 1 --energy 2").refused(2, "line 6, 'Li2(O'");
    Run.of(oxides, "phases - --energy 2").refused(2, "--amounts");
  }

  @Test
  void groupsHaveHullsOfTheirOwn() {
    assertEquals("0\n1\n2\n4\n5\n", Run.of(GROUPS, "vertices - --by site").out());
    assertEquals(
        "0\n1\n",
        Run.of(GROUPS.replace("=b", "8"), "vertices - --by 1 --minimize x,y --exact").out());
    assertTrue(
        Run.of(GROUPS, "vertices - --by site --format csv")
            .out()
            .startsWith("site,x,y\n7,0,0\n'=b,5,5\n"));
    assertEquals(
        "[{\"group\":{\"site\":\"7\"},\"rows\":4,\"vertices\":[0,2,4]},\n"
            + "{\"group\":{\"site\":\"=b\"},\"rows\":2,\"vertices\":[1,5]}]\n",
        Run.of(GROUPS, "vertices - --by site --format json").out());
    assertEquals("site,volume\n7,2\n'=b,0\n", Run.of(GROUPS, "volume - --by site").out());
    Run.of(GROUPS, "vertices - --by site --format npy").refused(2, "--by");
    Run.of(GROUPS, "vertices - --by x --columns x,y").refused(2, "both");
    Run.of(GROUPS + "7,-1,0\n", "vertices - --by site --cone").refused(2, "group '7'");
  }
}

package dev.hyperhull.io;

import static dev.hyperhull.io.Reading.assertRefused;
import static dev.hyperhull.io.Reading.bytes;
import static dev.hyperhull.io.Reading.notes;
import static dev.hyperhull.io.Reading.read;
import static dev.hyperhull.io.Reading.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.testing.Clouds;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Headers, titles and footers around a body of rows. In each case @ stands for that body. */
class TableLayoutTest {
  private static final String BODY =
      "0.25,5.5,3\n2.75,1.5,0.5\n9.5,6.25,2.5\n6.5,7.5,8.5\n0.75,3.5,6.5\n4.75,9.75,1.25\n";
  private static final String VALUES = "[" + BODY.strip().replace("\n", "][") + "]";

  /** With &amp; for @, each row starts with a label. */
  private static String text(String pattern) {
    return pattern.replace("@", BODY).replace("&", BODY.replaceAll("(?m)^(?=(\\d))", "s$1,"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          a,b,c\\n@ => a b c =>
          a,b,c\\nm,-,1\\n@ => a b c => passed over 1 line
          a,b,c\\n[m],%,kg/m^3\\n@ => a b c => passed over 1 line
          n,a,b,c\\n,1,mm,1\\n& => a b c => passed over 1 line
          size,,weight\\na,b,c\\n@ => a b c => passed over 1 line
          size,size,weight\\na,b,c\\n@ => a b c => passed over 1 line
          Made on March 3, 2020, 11\\na,b,c\\n@ => a b c => passed over 1 line
          run,17,x\\nbatch,4,y\\na,b,c\\n@ => a b c => passed over 2 lines
          "","1950","1955","1960"\\n& => 1950 1955 1960 =>
          "3","1","2"\\n@ => 3 1 2 =>
          ,2019,2020,2021\\n& => 2019 2020 2021 =>
          "a", "b" , "c ""d\"""\\n@ => a b c "d" =>
          a,b,c\\n@\\nSource: a survey => a b c => below the data: line 9
          a,b,c\\n@Source: a survey, 2020\\n(6 rows) => a b c => below the data: lines 8, 9
          a,b,c\\n@,,\\nNotes,,\\n1. in metres,, => a b c => below the data: lines 9, 10
          n,a,b,c\\n&\\nSource => a b c => below the data: line 9
          n,a,b,c\\n&Source: a survey,,, => a b c => below the data: line 8
          n,a,b,c\\n&Total,24.5,34,22.25 => a b c => line 8, which is the total
          n,a,b,c\\n&# s7,1,2,3 => a b c => commented out: line 8
          n,a,b,c\\n&# weights, 1, 2, 3 => a b c =>
          n,a,b,c\\n,,,\\n& => a b c => no values on line 2
          """)
  void isReadWithItsNames(String pattern, String names, String note) throws IOException {
    Table table = read(text(pattern), ReadOptions.builder());
    assertEquals(names, String.join(" ", table.coordinateNames()));
    assertTrue(note == null || table.notes().toString().contains(note), table.notes()::toString);
    assertEquals(VALUES, values(table));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          400,405,410\\n@ => pass --header
          sample,400.5,402.1,403.9\\n& => pass --header
          country,2020,2015,2010\\n& => pass --header
          1,2,3\\n@ => pass --header
          Spectra\\n400,405,410\\n@ => pass --skip-lines 1 --header
          n,GDP,GDP,GDP\\n,2018,2019,2020\\n& => pass --skip-lines 1 --header
          a,b,c\\n1,oops,1\\n@ => 'oops' is not a number
          a,b,c\\n-,-,-\\n@ => pass --skip-lines 2
          a,b,c\\n@1,NA,3 => 'NA' marks a missing value
          a,b,c\\n@1,inf,3 => 'inf' is not a finite number
          a,b,c\\n@Source: a survey\\n@ => line 8 has 1 cells
          a,b,c\\n@1.5,2 => line 8 has 2 cells
          a,b,c\\n@abc,2,3 => line 8, column 1
          n,a,b,c\\n&s7 => line 8 has 1 cells
          n,a,b,c\\n&New York,1.5 => line 8 has 2 cells
          (1, 2, 3)\\n(4, 5, 6) => brackets or parentheses
          p (1.5 2 2.5)\\nq (4.5 5 5.5) => brackets or parentheses
          2 6\\n0.5 1.5\\n2.5 1\\n3.5 0.5\\n1.5 2.5\\n0.1 0.2\\n7.5 3.5 => --input-format qhull
          """)
  void isRefusedWithTheWayOut(String pattern, String words) {
    assertRefused(words, "in.csv", bytes(text(pattern)), ReadOptions.builder());
  }

  @Test
  void theOptionsThatARefusalNamesSettleIt() throws IOException {
    assertEquals(
        VALUES,
        values(
            read(
                text("Spectra\n400,405,410\n@"), ReadOptions.builder().skipLines(1).header(true))));
    assertEquals(
        "[1,2,3]" + VALUES, values(read(text("1,2,3\n@"), ReadOptions.builder().header(false))));
    assertEquals(
        VALUES,
        values(read(text("first,second,third\na,b,c\n@"), ReadOptions.builder().columns("a-c"))));
  }

  @Property(tries = 300, seed = "13")
  void ordinaryRowsAreNeverTakenForAHeader(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    int side = new int[] {2, 10, 1000}[random.nextInt(3)];
    boolean whole = random.nextBoolean();
    double[][] rows =
        Clouds.of(
            20 + random.nextInt(50),
            1 + random.nextInt(12),
            () -> whole ? random.nextInt(side) : side * random.nextGaussian());
    String text =
        Arrays.stream(rows)
            .map(row -> Arrays.toString(row).replaceAll("\\.0\\b|[\\[\\] ]", ""))
            .collect(Collectors.joining("\n"));
    try (Table table = read(text, ReadOptions.builder())) {
      assertArrayEquals(rows[0], table.points().row(0));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r", "\r\n"})
  void anOpenQuoteIsFoundInAnyColumnAndUnderAnyOptions(String end) {
    for (String rows :
        List.of("x,n|1,a|2,\"b|3,c|4,d|", "n,x|a,1|\"b,2|c,3|d,4|", "x,n|1,a|2,\"b|3,c\"|4,d|")) {
      assertRefused(
          "opens a quote",
          "in.csv",
          bytes(rows.replace("|", end)),
          ReadOptions.builder().columns("x").skipIncomplete(true));
    }
  }

  @Test
  void aRowWithNoValuesCountsOnlyUnderSkipIncomplete() throws IOException {
    String text = "n,x,y\n,,\na,1,2\n,,\n\nb,3,4\n,,\n";
    assertRefused("line 2", "in", bytes("n,x,y\nfirst,,\na,1,2\nb,3,4\n"), ReadOptions.builder());
    assertEquals("[1,2][3,4]", values(read(text, ReadOptions.builder())));
    assertTrue(notes(text, ReadOptions.builder()).contains("no values on lines 2, 4, 7"));
    Table table = read(text, ReadOptions.builder().skipIncomplete(true).keepCells(true));
    assertEquals(List.of("b", "3", "4"), table.cells(3));
    assertEquals("-[1,2]-[3,4]", values(table));
    assertEquals(
        "[1]-[2]", values(read("x\n1\n\"\"\n2\n", ReadOptions.builder().skipIncomplete(true))));
  }

  @Test
  void aLabelMayStartWithAHashAndASpace() throws IOException {
    assertEquals(
        "[1][2][3]",
        values(read("item,x\nred cars,1\n# of cars,2\nvans,3", ReadOptions.builder())));
  }

  @Test
  void aTitleWithACommaDoesNotTurnPairsIntoDecimals() throws IOException {
    assertEquals(
        "[35,94][67,82][46,20]",
        values(read("Exported March 3, 2020\nx,y\n35,94\n67,82\n46,20", ReadOptions.builder())));
  }
}

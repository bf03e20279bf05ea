package dev.hyperhull.io;

import static dev.hyperhull.io.Reading.notes;
import static dev.hyperhull.io.Reading.read;
import static dev.hyperhull.io.Reading.values;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.testing.BentCloud;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is read as it stands, and draws a note. */
class ReadingNotesTest {
  /** A table with a first column of these cells and two of measures. */
  private static String table(String name, String cells) {
    Random random = new Random(1);
    return Stream.of(cells.split(" "))
        .map(cell -> cell + "," + random.nextGaussian() + "," + random.nextGaussian())
        .collect(Collectors.joining("\n", name + ",x,y\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          n => 3 4 5 6 7 => only counts the rows, yet it is a coordinate; --columns x,y leaves it out
          customerId => 17 4 99 => an id or a code
          part_no => 17 4 99 => an id or a code
          n => 2 3 5 7 11 13 17 19 23 29 => an id or a code
          where => 07698 13557 25069 => leading zeros
          when => 20240131 20231207 20240229 19991231 20240101 => a date
          t => 1700000000 1700000950 1600000000 1710000000 1700000001 => a date
          Year => 2020 2019 2020 => a date
          month => 01/2020 11/2020 02/2021 => because of '01/2020' on line 2
          lead => 5 <0.5 <0.5 <0.5 <0.5 => because of '<0.5' on line 3; if it is a coordinate, mend such cells or pass --columns lead,x,y
          mass => 5kg 7kg 2.5kg => because of '5kg' on line 2
          """)
  void anOddColumn(String name, String cells, String words) throws IOException {
    String notes = notes(table(name, cells), ReadOptions.builder());
    assertTrue(notes.contains(words), notes);
    assertEquals("", notes(table(name, cells), ReadOptions.builder().columns("x,y")));
  }

  @ParameterizedTest
  @CsvSource({
    "no_of_rooms, 3 1 2 5 2",
    "width, 10 0 20 5 7",
    "sales_per_day, 3 1 2 5 2",
    "body_mass_index, 21.5 30.1 25",
    "share, 1/3 1/2 2/7"
  })
  void aMeasureDrawsNone(String name, String cells) throws IOException {
    assertEquals("", notes(table(name, cells), ReadOptions.builder()));
  }

  @Test
  void anAdvisedListHoldsNoTextThatAShellWouldRun() throws IOException {
    String text = table("id", "1 2 3 4 5").replace("x,y", "$(reboot),y");
    assertTrue(notes(text, ReadOptions.builder()).contains("--columns 2,y leaves"));
  }

  @Test
  void aTotalWithNoLabelStaysWithAWarning() throws IOException {
    assertTrue(
        notes("x,y\n1,5\n7,3\n3,9\n4,1\n15,18", ReadOptions.builder())
            .contains("total of the rows"));
    assertEquals(
        "[1][7][3][4][16]",
        values(read("n,x\na,1\nb,7\nc,3\nd,4\nTotal,16", ReadOptions.builder())));
  }

  /** Four shares of a total, each in this format, with an energy at the given column. */
  private static String shares(String format, double total, int energyAt, int exactRows) {
    Random random = new Random(2);
    List<String> names = new ArrayList<>(List.of("a", "b", "c", "d"));
    names.add(energyAt, "energy");
    StringJoiner text = new StringJoiner("\n").add(String.join(",", names));
    for (int row = 0; row < exactRows + 40; row++) {
      double[] parts =
          row < exactRows ? new double[] {row % 2, 1 - row % 2, 0, 0} : random.doubles(4).toArray();
      double sum = Arrays.stream(parts).sum();
      List<String> cells =
          new ArrayList<>(
              Arrays.stream(parts)
                  .mapToObj(part -> String.format(Locale.ROOT, format, total * part / sum))
                  .toList());
      cells.add(energyAt, Double.toString(random.nextGaussian()));
      text.add(String.join(",", cells));
    }
    return text.toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "%.4f | 1 | 4 | 0 | a,b,c,energy",
        "%.0f | 100 | 0 | 0 | energy-c",
        "%.3g | 1 | 2 | 0 | a-c",
        "%.2f | 7 | 4 | 0 | a,b,c,energy",
        "%.6f | 1 | 4 | 500 | a,b,c,energy"
      })
  void sharesThatWereRounded(
      String format, double total, int energyAt, int exactRows, String remedy) throws IOException {
    String text = shares(format, total, energyAt, exactRows);
    String notes = notes(text, ReadOptions.builder());
    assertTrue(notes.contains("sum to") && notes.endsWith("--columns " + remedy), notes);
    assertEquals("", notes(text, ReadOptions.builder().columns(remedy)));
  }

  @Test
  void sharesWithAllTheirDigitsAndOtherCloudsDrawNone() throws IOException {
    assertEquals("", notes(shares("%.17g", 1, 4, 0), ReadOptions.builder()));
    for (int seed = 0; seed < 60; seed++) {
      String text =
          Arrays.stream(BentCloud.of(seed).points())
              .limit(100)
              .map(row -> Arrays.toString(row).replaceAll("[\\[\\] ]", ""))
              .collect(Collectors.joining("\n"));
      assertFalse(
          notes(text, ReadOptions.builder().header(false)).contains("sum to"), "seed " + seed);
    }
  }
}

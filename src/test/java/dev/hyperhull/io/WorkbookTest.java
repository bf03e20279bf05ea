package dev.hyperhull.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyperhull.testing.Workbooks;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
  private static String text(String cell, String text) {
    return "<c r='" + cell + "' t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private static final String HEADER =
      "<row r='1'>"
          + text("A1", "x")
          + text("B1", "y")
          + "</row><row r='2'><c r='A2'><v>1</v></c><c r='B2'><v>2</v></c></row>";

  @Test
  void aSheetFollowsTheRulesOfTables() throws IOException {
    String rows =
        "<row r='1'>"
            + text("B1", "Depots, by size")
            + "</row><row r='3'>"
            + text("B3", "day")
            + text("C3", "x")
            + text("D3", "y")
            + text("E3", "open")
            + text("F3", "note")
            + "</row><row r='4'><c r='B4' s='1'><v>43831</v></c><c"
            + " r='C4'><v>0.10000000000000001</v></c><c r='D4'><f>C4*20</f><v>2</v></c><c r='E4'"
            + " t='b'><v>1</v></c>"
            + text("F4", "#1 \"a\"\nb")
            + "</row><row r='6'><c r='B6' s='2'><v>43832.5</v></c><c r='C6' s='3'><v>1E-3</v></c><c"
            + " r='D6'><v>4</v></c><c r='E6' t='b'><v>0</v></c></row>";
    byte[] book = Workbooks.of(rows);
    Table table = Reading.read("in", book, ReadOptions.builder().keepCells(true).exact(true));
    assertEquals(List.of("", "2020-01-01", "0.1", "2", "TRUE", "#1 \"a\" b"), table.cells(0));
    assertEquals("2020-01-02T12:00", table.cells(1).get(1));
    assertEquals("line 6", table.place(1));
    assertEquals("1/10", table.points().fraction(0, 0));
    assertEquals("[0.1,2][0.001,4]", Reading.values(table));
    assertEquals(
        "[2,1][4,0]",
        Reading.values(Reading.read("in", book, ReadOptions.builder().columns("4,open"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "<row r='3'><c r='A3'><v>3</v></c></row>|line 3, column 2 ('y') is empty",
        "<row r='3'><c r='A3'><v>3</v></c><c r='B3' t='e'><v>#DIV/0!</v></c></row>|line 3, column 2"
            + " ('y'): '#DIV/0!'",
        "<row r='3'><c r='A3'><v>3</v></c><c r='B3'><f>A3+1</f></c></row>|'=A3+1' is not a number",
        "<row r='2000000000'><c r='A3'><v>3</v></c></row>|a row numbered 2000000000",
        "<row r='3'><c r='ZZZZZZ3'><v>3</v></c></row>|past the limits of a sheet",
        "<row r='3'><c r='A3' t='s'><v>x</v></c></row>|cannot be read as an Excel workbook",
        "<row r='3'><c|cannot be read as an Excel workbook"
      })
  void aBadCellOrAFalseSizeIsRefused(String row, String words) throws IOException {
    Reading.assertRefused(words, "in", Workbooks.of(HEADER + row), ReadOptions.builder());
  }

  @Test
  void aFormulaThatWasNeverCalculatedIsTold() throws IOException {
    byte[] book = Workbooks.of("<row r='1'><c r='A1'><v>1</v></c><c r='B1'><f>A1</f></c></row>");
    try (Table table = Reading.read("in", book, ReadOptions.builder())) {
      assertTrue(
          table.notes().toString().contains("B1 has no stored value"), table.notes().toString());
    }
  }
}

package dev.hyperhull.io;

import static dev.hyperhull.io.Reading.bytes;
import static dev.hyperhull.io.Reading.read;
import static dev.hyperhull.io.Reading.values;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReadingTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          10,26\\n72,20                                => [10,26][72,20]
          x,y\\r1.5,2\\r\\r3,4\\r                        => [1.5,2][3,4]
          x;y\\n1,5;2\\n1.234,5;4                       => [1.5,2][1234.5,4]
          a;b;c;d;x\\na;b;c;d;1,5\\na;b;c;d;2,5          => [1.5][2.5]
          x,y\\n"1,5","2,25"\\n"3,0",4                  => [1.5,2.25][3,4]
          x,y\\n"1,234.5",2\\n"1,234",4                 => [1234.5,2][1234,4]
          x\\ty\\n1.234\\t2\\n3.456\\t4                     => [1.234,2][3.456,4]
          1,5 2,5\\n3,25   4,5                         => [1.5,2.5][3.25,4.5]
          1,\\t2\\n3,\\t4                                => [1,2][3,4]
          x, y\\n 1 , 2\\n3, 4 \\n                       => [1,2][3,4]
          1\\t\\t2\\n30\\t4\\n5\\t\\t\\t6                       => [1,2][30,4][5,6]
          ```csv\\nx,y\\n1,2\\n  # note\\n3,4\\n```    => [1,2][3,4]
          x y\\n1 2\\n  # note\\n3 4                   => [1,2][3,4]
          x,y,\\n1,2,\\n3,4,                            => [1,2][3,4]
          Run of 2024\\n\\nx y\\n1 2\\n3 4                 => [1,2][3,4]
          Measured in,2024\\nx,y,z\\n1,2,3\\n4,5,6        => [1,2,3][4,5,6]
          x,y\\nmm,kg\\n1,2\\n3,4                        => [1,2][3,4]
          sep=;\\nx;y\\n1;2\\n3;4                        => [1,2][3,4]
          x,y\\n1,2\\n# note, "open\\n,\\n3,4              => [1,2][3,4]
          ,0,1\\n0,1.5,2\\n1,3,4                        => [1.5,2][3,4]
          "x" "y"\\n"1" 1.5 2\\n"2" 3 4                  => [1.5,2][3,4]
          id,x\\n#1,2\\n#2,4\\nb,5                       => [2][4][5]
          day,x\\n2024-01-02,2\\n2024-01-03,4            => [2][4]
          x,y\\n$1.50,(2)\\n+3,50%\\n1D2,1/4              => [1.5,-2][3,0.5][100,0.25]
          "a\\nb",1,2\\n"c ""d"" e",3,4                  => [1,2][3,4]
          4\\n5\\n-1                                    => [4][5][-1]
          2 rbox\\n3\\n1 2 3\\n4 5 6                      => [1,2][3,4][5,6]
          3\\n2\\n1 2\\n3 4\\n5 6                          => [1,2][3,4][5,6]
          V-representation\\nbegin\\n2 2 real\\n1 2.\\n* c\\n1 1/2\\nend => [2][0.5]
          """)
  void readsWhatIsMeant(String text, String expected) throws IOException {
    assertEquals(expected, values(read(text, ReadOptions.builder())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          x;y\\n1,234;2\\n3,456;4          => --decimal
          x;y\\n1.234;2\\n3.456;4          => --decimal
          value\\n71,5\\n39,75             => --separator
          0,1,2\\n1.5,2.5,3.5\\n4.5,5.5,6.5 => --header
          x,y\\n1,2\\n3,\\n5,6              => line 3, column 2 ('y') is empty
          1,oops\\n3,4\\n5,6               => line 1, column 2: 'oops'
          1\\n3,4\\n5,6                    => line 1 has 1 cells
          1 2\\n3 4 5\\n6 7 8\\n9 1 2        => in.csv
          x,y\\n1,2\\n3,4,5\\n6,7            => line 3 has 3 cells
          x,y\\nNA,NA\\n3,4                => line 2, column 1
          x,y\\n1,2\\n#N/A,4\\n5,6           => line 3, column 1
          x,y\\n1.5,2\\n0x1p3,4            => '0x1p3'
          x,y\\n1.5,2\\n3f,4               => '3f'
          x,y\\n1.5,2\\n1e999,4            => '1e999'
          x,y\\n1,NaN\\n2,NaN              => 'NaN'
          x;y\\n1,5;2\\n2,5;3\\n3.25;4       => '3.25'
          x,n\\n1,a\\n2,"b\\n3,c\\n4,d         => swallows
          3 rbox\\n2\\n1 2 3\\n4 5           => ends after 1
          a,1\\nb,c\\nd,e\\nf,g\\nh,i => no column of numbers
          V-representation\\nbegin\\n1 2 real\\n0 0\\nend => is a ray
          V-representation\\nlinearity 1 1\\nbegin\\n1 2 real\\n1 1\\nend => linearity
          V-representation\\nbegin\\n2 2 real\\n1 1\\nend => declares 2 rows
          """)
  void refusesWithTheCause(String text, String words) {
    String message =
        assertThrows(InputException.class, () -> read(text, ReadOptions.builder()))
            .getCause()
            .getMessage();
    assertTrue(message.startsWith("in.csv: ") && message.contains(words), message);
  }

  @Test
  void optionsOverrideEachGuess() throws IOException {
    assertEquals("[1.234,2]", values(read("x;y\n1,234;2", ReadOptions.builder().decimalMark(','))));
    assertEquals("[1234,2]", values(read("x;y\n1,234;2", ReadOptions.builder().decimalMark('.'))));
    assertEquals(
        "[71.5][39.75]", values(read("value\n71,5\n39,75", ReadOptions.builder().separator(';'))));
    assertEquals("[1.5,2.5]", values(read("0,1\n1.5,2.5", ReadOptions.builder().header(true))));
    assertEquals("[3,4]", values(read("9\r\n1,2\r3,4", ReadOptions.builder().skipLines(2))));
    assertEquals(
        "[4,1,2,3]",
        values(read("a,b,c,d-e\n1,2,3,4", ReadOptions.builder().columns("d-e,1,b-3"))));
    assertEquals(
        "[1,2]--[7,8]",
        values(read("x,y\n1,2\n3,?\n5\n7,8", ReadOptions.builder().skipIncomplete(true))));
    assertThrows(InputException.class, () -> read("a,b\n1,2", ReadOptions.builder().columns("0")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-32LE-BOM", "windows-1252"})
  void encodingsKeepTheNames(String encoding) throws IOException {
    try (Table table =
        read("in.csv", "x,h\u00f6he\n1,2\n".getBytes(encoding), ReadOptions.builder())) {
      assertEquals(List.of("x", "h\u00f6he"), table.coordinateNames());
    }
  }

  @Test
  void whatShowsOnlyPastTheFirstLinesIsStillCaught() throws IOException {
    assertThrows(
        InputException.class,
        () -> read("x,y\n" + "1,\n".repeat(500) + "1,2\n".repeat(500), ReadOptions.builder()));
    assertThrows(
        InputException.class,
        () -> read("x;y\n" + "1;2\n".repeat(500) + "1,234;2\n", ReadOptions.builder()));
    assertTrue(
        values(read("x;y\n" + "1;2\n".repeat(50_000) + "1,5;2\n", ReadOptions.builder()))
            .endsWith("[1.5,2]"));
  }

  @Property(tries = 30, seed = "30")
  void valuesAreCorrectlyRounded(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> cells =
        Stream.generate(
                () ->
                    new BigDecimal(new BigInteger(90, random), random.nextInt(400) - 100)
                        .toString())
            .limit(200)
            .toList();
    try (Table table = read(String.join("\n", cells), ReadOptions.builder())) {
      for (int row = 0; row < cells.size(); row++) {
        assertEquals(Double.parseDouble(cells.get(row)), table.points().row(row)[0]);
      }
    }
  }

  @Test
  void exactReadingKeepsTheDigitsWithinItsLimit() throws IOException {
    try (Table table = read("x;y\n0,1;9007199254740993\n", ReadOptions.builder().exact(true))) {
      assertEquals(
          List.of("1/10", "9007199254740993"),
          List.of(table.points().fraction(0, 0), table.points().fraction(0, 1)));
    }
    assertTrue(
        assertThrows(
                InputException.class,
                () -> read("1\n1e-999999999", ReadOptions.builder().exact(true)))
            .getMessage()
            .contains("5000"));
  }

  @Property(tries = 3000, seed = "31")
  void damagedFilesRaiseOnlyOurException(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<Path> forms =
        Stream.concat(BinaryReadingTest.forms(), BinaryFormatsTest.samples()).toList();
    byte[] bytes = Files.readAllBytes(forms.get(random.nextInt(forms.size())));
    bytes = Arrays.copyOf(bytes, random.nextBoolean() ? bytes.length : random.nextInt(300));
    for (int hit = random.nextInt(6); hit > 0 && bytes.length > 0; hit--) {
      bytes[random.nextInt(Math.min(bytes.length, 200))] =
          (byte) "\n,;\"# \t-e/0\0\377".charAt(random.nextInt(13));
    }
    try (Table table =
        read("in.csv", bytes, ReadOptions.builder().exact(random.nextBoolean()).keepCells(true))) {
      assertEquals(table.header().size(), table.cells(0).size());
    } catch (InputException e) {
      assertTrue(e.getMessage().startsWith("in.csv: "));
    }
  }
}

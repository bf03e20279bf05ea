package dev.hyperhull.io;

import static dev.hyperhull.io.Reading.assertRefused;
import static dev.hyperhull.io.Reading.bytes;
import static dev.hyperhull.io.Reading.notes;
import static dev.hyperhull.io.Reading.read;
import static dev.hyperhull.io.Reading.values;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each sample holds the points (1.5, 2, 3) and (4, 5, -6), and is told by its content alone. */
class TextFormatsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          mtllib a.mtl\\no part\\nv 1.5 2 3 1.0\\nvn 0 0 1\\nvt 0.5 0.5\\nv 4 5 -6 0.1 0.2 0.3\\nf 1/1/1 2/1/1 1/1/1 => x y z
          v 1.5 2 \\ \\n 3\\nv 4 5 -6\\nl 1 2 => x y z
          OFF\\n# made today\\n2 1 0\\n1.5 2 3\\n4 5 -6\\n3 0 1 0 255 0 0 => x y z
          COFF 2 0 0\\n1.5 2 3 1 1 1 1\\n4 5 -6 1 1 1 1 => x y z
          OFF2 0 0\\n1.5 2 3\\n4 5 -6 => x y z
          nOFF\\n3\\n2 0 0\\n1.5 2 3\\n4 5 -6 => x y z
          ply\\r\\nformat ascii 1.0\\r\\nelement camera 1\\r\\nproperty float f\\r\\nelement vertex 2\\r\\nproperty uchar red\\r\\nproperty float x\\r\\nproperty list uchar int near\\r\\nproperty float y\\r\\nproperty float z\\r\\nend_header\\r\\n9\\r\\n7 1.5 2 8 8 2 3\\r\\n7 4 0 5 -6\\r\\n => x y z
          [[1.5, 2, 3], [4, 5, -6e0]] =>
          [["a", "b", "c"], [1.5, 2, 3], [4, 5, -6]] => a b c
          [1.5, 2, 3]\\n[4, 5, -6] =>
          ["p", [1.5, 2, 3]]\\n["q", [4, 5, -6]] =>
          [{"n": "p", "a": 1.5, "b": 2, "c": 3}, {"c": -6, "b": 5, "a": 4, "more": "text"}] => a b c
          {"at": {"x": 1.5, "y": 2, "z": 3}, "ok": true}\\n{"at": {"x": 4, "y": 5, "z": -6}, "tags": ["a"]} => at.x at.y at.z
          {"id": 7, "v": [1.5, 2, 3]}\\n{"id": 9, "v": [4, 5, -6]} => v[0] v[1] v[2]
          {"name": "n", "points": [[1.5, 2, 3], [4, 5, -6]], "faces": [[0, 1, 0]]} =>
          {"columns": ["a", "b", "c"], "index": [0, 1], "data": [[1.5, 2, 3], [4, 5, -6]]} => a b c
          2 3\\n# 1.5 2 3 \\n"so 4 5 -6 =>
          2 3\\n17 1.5 2 3\\n5 4 5 -6 =>
          , 1.5 2 3\\n" 4 5 -6 =>
          % a remark\\n@RELATION r\\n@attribute 'a a' REAL\\n@attribute n string\\n@attribute b numeric\\n@attribute c integer\\n@attribute class {0,1}\\n@data\\n1.5,'it\\'s, so',2,3,0\\n% more\\n4, x, 5, -6, 1, {2} => a a b c
          Two points\\n3 dimensions\\n2 points\\n1.5 2 3 first\\n4 5 -6 second =>
          3-d\\n2\\n1.5 2 3\\n4 5 -6 =>
          V-representation\\nbegin\\n3 4 rational\\n1 3/2 2 3\\n1 4 5 -6\\n0 0 -1 0\\nend =>
          """)
  void isRead(String text, String names) throws IOException {
    Table table = read("in", bytes(text), ReadOptions.builder().exact(true));
    assertEquals(
        Objects.requireNonNullElse(names, ""), String.join(" ", table.coordinateNames()).strip());
    assertEquals("[1.5,2,3][4,5,-6]", values(table));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          v 1 2 3\\nv 1 2\\nf 1 2 1 => line 2 has 2 values
          OFF\\n3 1 0\\n1 2 3\\n4 5 6\\n3 0 1 0 => lines for only 0 faces
          OFF\\n1 1 0\\n1 2 3\\n4.5 5 6\\n3 0 1 0 => line 4 is no face
          OFF\\n3 0 0\\n1 2 3 => ends after 1
          4OFF\\n1 0 0\\n1 2 3 1 => homogeneous
          ply\\nformat ascii 1.0\\nelement vertex 2\\nproperty float x\\nend_header\\n1\\n3 0 1 0 => line 7 has 4 values
          ply\\nformat ascii 1.0\\nelement vertex 2\\nproperty half x\\nend_header\\n => unknown type
          ply\\nformat ascii 1.0\\nelement vertex 1\\n => end_header
          solid a\\nfacet normal 0 0 1\\nouter loop\\nvertex 1 2 3\\n => cut short
          [[1, 2], [3, 4] => line 1
          [[1. 2.]\\n [3. 4.]] => not valid JSON
          [[1, 2], [3]] => row 1 (line 1), column 2 is empty
          [[1, 2], {"a": 1}] => not an array of 2 values
          [[1, 2]]\\n[[3, 4]] => goes on after
          {"v": [1, 2]}\\n{"v": [1, 2, 3]} => has 3 values and not 2
          {"v": [1, 2]}\\n{"v": [1, null]} => column 1 ('v[1]') is empty
          {"x": 1, "x": 2} => Duplicate
          {"type": "FeatureCollection", "features": [{"type": "Feature"}]} => GeoJSON
          {"rows": 9, "affine_dimension": 2, "vertices": [0, 1]} => row numbers
          3 2\\na 1 2\\nb 3 4 => declares 3 words and has 2
          2 2\\na 1 2\\nb 3 4 5 => line 3 has 3 values
          @relation r\\n@attribute a real\\n@data\\n{0 1} => sparse ARFF
          @relation r\\n@attribute a real\\n@data\\n1\\n? => marks a missing value
          %%MatrixMarket matrix coordinate real general\\n2 2 1\\n1 1 5 => Matrix Market
          +1 1:0.5 3:2\\n-1 2:1 => LIBSVM
          <?xml version="1.0"?>\\n<Workbook> => XML
          V-representation\\nbegin\\n2 3 real\\n1 0 0\\n0 1 1\\nend => is a ray
          """)
  void isRefusedWithTheCause(String text, String words) {
    assertRefused(words, "in", bytes(text), ReadOptions.builder());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          [1] 0.5 2\\n[2] 3 4
          [mm],[kg]\\n0.5,2\\n3,4
          v 0.5 2\\ns 3 4
          "POINT (0.5 2)",0.5,2\\n"POINT (3 4)",3,4
          1:00 0.5 2\\n1:30 3 4
          OFF 0.5 2\\nON 3 4
          v 0.5 2\\no 3 4
          """)
  void aTableThatOnlyResemblesAFormatStaysATable(String text) throws IOException {
    assertEquals("[0.5,2][3,4]", values(read("in", bytes(text), ReadOptions.builder())));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 3\n",
        "3 2\n",
        "2\n3\n",
        "title\n3 points\n2 axes\n",
        "2 3 ",
        "# 7\n2 rbox 9\n3\n"
      })
  void everyHeaderOfQhull(String header) throws IOException {
    for (String body :
        List.of("1 2\n3 4\n5 6\n", "1\n2\n3\n4\n5\n6\n", "1 2 3 4 remark 9\n5 6\nend\n")) {
      assertEquals(
          "[1,2][3,4][5,6]",
          values(
              read("in", bytes(header + body), ReadOptions.builder().format(InputFormat.QHULL))));
    }
  }

  @Test
  void aLoneArrayIsOneColumnUnlessTheNameSaysJsonLines() throws IOException {
    assertEquals("[1][2]", values(read("in.json", bytes("[1, 2]"), ReadOptions.builder())));
    assertEquals("[1,2]", values(read("in.jsonl", bytes("[1, 2]"), ReadOptions.builder())));
  }

  @Test
  void vectorsStandBesideOtherNumbersOnlyWhenChosen() throws IOException {
    String text = "{\"v\": [1, 2], \"a\": 3, \"b\": 4}\n{\"v\": null, \"a\": 5, \"b\": 6}";
    assertEquals("[3,4][5,6]", values(read(text, ReadOptions.builder())));
    assertTrue(notes(text, ReadOptions.builder()).contains("--columns v takes them"));
    Table table = read(text, ReadOptions.builder().columns("3,v").skipIncomplete(true));
    assertArrayEquals(new int[] {2, 0}, table.pointColumns("v[1],B"));
    assertEquals("[4,1,2]-", values(table));
  }

  @Test
  void aNumberUnderANameThatComesLateIsNotLost() {
    assertRefused(
        "'y', which the first rows lack",
        "in",
        bytes("{\"x\": 1}\n".repeat(300) + "{\"x\": 1, \"y\": 2}"),
        ReadOptions.builder());
  }

  @Test
  void longWordVectorsMayHaveAnyWordFarDown() throws IOException {
    String numbers = " 0.5 -1".repeat(15) + "\n";
    String text =
        ("word" + numbers).repeat(2000) + "\"" + numbers + "#" + numbers + ". . ." + numbers;
    try (Table table = read(text, ReadOptions.builder().keepCells(true))) {
      assertEquals(
          List.of("\"", "#", ". . ."),
          IntStream.range(2000, 2003).mapToObj(row -> table.cells(row).getFirst()).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ply |format ascii 1.0|element vertex 1|property float x|property float y|property float"
            + " z|end_header|1 2 3|",
        "solid|facet normal 0 0 1|vertex 1 2 3|endsolid|",
        "OFF|1 0 0|1 2 3|",
        "o a|v 1 2 3|"
      })
  void meshesMayHaveAnyLineEndAndEncoding(String lines) throws IOException {
    for (String end : List.of("\n", "\r", "\r\n")) {
      for (String encoding : List.of("UTF-8", "UTF-16LE")) {
        assertEquals(
            "[1,2,3]",
            values(
                read(
                    "in",
                    ("\ufeff" + lines.replace("|", end)).getBytes(encoding),
                    ReadOptions.builder())));
      }
    }
  }

  @Test
  void textStlGivesEveryCorner() throws IOException {
    String text =
        "solid vertex 1\n"
            + " facet normal 0 0 1\n"
            + " outer loop\n"
            + " vertex 1 2 3\n"
            + " vertex 4 5 6\n"
            + " vertex 1 2 3\n"
            + " endloop\n"
            + " endfacet\n"
            + "endsolid vertex 1\n";
    assertEquals("[1,2,3][4,5,6][1,2,3]", values(read(text, ReadOptions.builder())));
  }
}

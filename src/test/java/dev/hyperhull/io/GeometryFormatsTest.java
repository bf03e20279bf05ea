package dev.hyperhull.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** GeoJSON, WKT, tables in one JSON object, and columns that become several. */
class GeometryFormatsTest {
  private static byte[] text(String text) {
    return Reading.bytes(text.replace('`', '"'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "POINT(1 2)\\nlinestring (3 4,5 6)\\nPOINT EMPTY|[1,2][3,4][5,6]",
        "SRID=4326;POLYGON Z ((0 0 1, 1 0 2, 0 0 1))|[0,0,1][1,0,2][0,0,1]",
        "POINTM(1 2 9)\\nPOINT M (3 4 9)|[1,2][3,4]",
        "POINT ZM (1 2 3 9)|[1,2,3]",
        "GEOMETRYCOLLECTION (POINT (1 2),\\n MULTIPOINT (3 4, 5e0 -6))|[1,2][3,4][5,-6]",
        "geometry\\n`LINESTRING (1 2, 3 4)`\\nPOINT (5 6)|[1,2][3,4][5,6]",
        "name,geom\\na,`LINESTRING (1 2, 3 4)`\\nb,POINT (5 6)|[1,2][3,4][5,6]",
        "geom;name\\nLINESTRING (1 2, 3 4);a\\nPOINT (5 6);b|[1,2][3,4][5,6]",
        "{`type`:`Point`,`coordinates`:[1,2]}|[1,2]",
        "{`coordinates`:[[[1,2,3],[4,5,6,7]]],`type`:`Polygon`}|[1,2,3][4,5,6]",
        "[{`type`:`Feature`,`geometry`:null},{`type`:`Point`,`coordinates`:[1,2]}]|[1,2]",
        "{`features`:[{`geometry`:{`geometries`:[{`coordinates`:[1,2]},{`coordinates`:[[3,4,5]]}]}}],`bbox`:[0,0,9,9],`type`:`FeatureCollection`}|[1,2][3,4]",
        "{`a`:1,`b`:2,`at`:{`type`:`Point`,`coordinates`:[8,9]}}\\n{`a`:3,`b`:4}|[1,2][3,4]",
        "{`a.b`:{`0`:1,`1`:3},`c`:{`0`:2,`1`:4}}|[1,2][3,4]",
        "{`2020-01-01`:{`a`:1,`b`:2,`c`:0},`2020-01-02`:{`a`:3,`b`:4,`c`:0}}|[1,2,0][3,4,0]",
        "{`x`:[1,3,5],`name`:[`a`,`b`,`c`],`y`:[2,4,6]}|[1,2][3,4][5,6]",
        "{`data`:[{`k`:7,`x`:1},{`k`:9,`x`:2}],`schema`:{`primaryKey`:[`k`]}}|[1][2]",
        "2\\n3 3 3\\n0 0\\n1 0\\n0 1\\n2 0 1\\n2 1 2\\n2 2 0|[0,0][1,0][0,1]"
      })
  void everyPositionIsARow(String text, String rows) throws IOException {
    assertEquals(rows, Reading.values(Reading.read("in", text(text), ReadOptions.builder())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "POINT (1 2)\\nLINESTRING (3 4, 5|line 2 has WKT with parentheses that do not match",
        "POINT (1 2)\\nPOINT (3)|a position with one number",
        "CIRCULARSTRING (0 0, 1 1, 2 0)|no geometry of points and straight lines",
        "POINT Z (1 2 3)\\nPOINT (4 5)|row 1 (line 2), column 3 ('z') is empty",
        "g,n\\nPOINT (1 2),a\\n`LINESTRING (3 4, 5)`,b|line 3, column 1 ('g') has WKT",
        "g,n\\n"
            + "POINT (1 2),a\\n"
            + "nowhere,b\\n"
            + "POINT (1 3),c|line 3, column 1 ('g[0]'): 'nowhere' is not a number",
        "{`type`:`MultiPoint`,`coordinates`:[[1,2],[3,null]]}|row 1 (line 1), column 2 ('lat') is"
            + " empty",
        "{`type`:`FeatureCollection`,`features`:[]}|no positions",
        "{`type`:`FeatureCollection`,`features`:[{`geometry`:{`coordinates`:[1,2]}},|is not valid"
            + " JSON",
        "{`type`:`Feature`,`geometry`:`POINT (1 2)`}|'geometry' of the wrong kind"
      })
  void aDamagedGeometryNamesItsPlace(String text, String words) {
    Reading.assertRefused(words, "in", text(text), ReadOptions.builder());
  }

  @Test
  void propertiesAreLabelsUnlessTheyAreNamed() throws IOException {
    byte[] feature =
        text(
            "{`type`:`Feature`,`geometry`:{`coordinates`:[[1,2],[3,4]]},`properties`:{`n`:7,`lat`:`x`}}");
    try (Table table = Reading.read("in", feature, ReadOptions.builder().keepCells(true))) {
      assertEquals(List.of("lon", "lat", "n", "property_lat"), table.header());
      assertEquals(List.of("3", "4", "7", "x"), table.cells(1));
    }
    assertEquals(
        "[2,7][4,7]",
        Reading.values(Reading.read("in", feature, ReadOptions.builder().columns("lat,n"))));
    byte[] table = text("WKT,n\\n`LINESTRING (1 2, 3 4)`,7\\nPOINT (5 6),8");
    assertEquals(
        "[7,1,2][7,3,4][8,5,6]",
        Reading.values(
            Reading.read("in", table, ReadOptions.builder().columns("n,WKT").exact(true))));
  }

  @Test
  void categoriesOfAStreamAreSortedAndAnEmptyOneIsIncomplete() throws IOException {
    ReadOptions.Builder options = ReadOptions.builder().oneHot("k,code").skipIncomplete(true);
    Table table = Reading.read("k,x,code\\nb,1,7\\na,2,7\\n,3,8\\nb,4,8", options);
    assertEquals(List.of("k=a", "k=b", "x", "code=7", "code=8"), table.coordinateNames());
    assertEquals("[0,1,1,1,0][1,0,2,1,0]-[0,1,4,0,1]", Reading.values(table));
    ReadOptions.Builder alike = ReadOptions.builder().oneHotLike(table.coordinateNames());
    assertEquals("[0,1,5,0,0]", Reading.values(Reading.read("code,x,K\\n8,5,c", alike)));
    assertEquals(
        "[1,0][0,1]",
        Reading.values(
            Reading.read("a,b\\nTRUE,false\\nFalse,True", ReadOptions.builder().columns("a,b"))));
  }

  @Test
  void binaryStlIsToldWithNoNameAndNoSize() throws IOException {
    ByteBuffer stl = ByteBuffer.allocate(134).order(ByteOrder.LITTLE_ENDIAN).putInt(80, 1);
    stl.position(84).asFloatBuffer().put(new float[] {0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3, 0});
    assertEquals(
        "[0,0,0][2,0,0][0,3,0]",
        Reading.values(Reading.read("stdin", stl.array(), ReadOptions.builder())));
  }

  @Test
  void aGuessAtTheRowsOfAnObjectIsTold() throws IOException {
    String frame = "{\"x\":{\"a\":1,\"b\":2,\"c\":3},\"y\":{\"a\":4,\"b\":5,\"c\":6}}";
    assertTrue(Reading.notes(frame, ReadOptions.builder()).contains("read as 3 rows"));
  }
}

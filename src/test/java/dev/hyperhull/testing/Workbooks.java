package dev.hyperhull.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The least that an Excel workbook holds. */
public final class Workbooks {
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private Workbooks() {}

  /**
   * One sheet with these rows of XML. Styles 1 and 2 are dates, and style 3 is a number with a
   * unit.
   */
  public static byte[] of(String rows) throws IOException {
    Map<String, String> parts =
        Map.of(
            "[Content_Types].xml",
            "<Types><Override PartName='/xl/workbook.xml' ContentType='"
                + TYPE
                + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='"
                + TYPE
                + "styles+xml'/></Types>",
            "xl/workbook.xml",
            "<workbook xmlns:r='"
                + RELATIONS
                + "'><sheets><sheet name='One' sheetId='1' r:id='rId1'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='rId1'"
                + " Target='worksheets/sheet1.xml'/></Relationships>",
            "xl/styles.xml",
            "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='dd.mm.yyyy hh:mm'/><numFmt"
                + " numFmtId='165' formatCode='[Red]0.0E+00 \"days\"'/></numFmts><cellXfs><xf"
                + " numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf"
                + " numFmtId='165'/></cellXfs></styleSheet>",
            "xl/worksheets/sheet1.xml",
            "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}

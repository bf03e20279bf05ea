package dev.hyperhull.perf;

import dev.hyperhull.io.InputException;
import dev.hyperhull.io.InputFormat;
import dev.hyperhull.io.PointReader;
import dev.hyperhull.io.ReadOptions;
import dev.hyperhull.io.Table;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Jazzer's target: on any bytes, a reader may throw its own exception and nothing else. */
public final class ReaderFuzzer {
  /** Parquet is left out, since its parser is not ours. */
  private static final List<InputFormat> FORMATS =
      Stream.of(InputFormat.values()).filter(format -> format != InputFormat.PARQUET).toList();

  private ReaderFuzzer() {}

  /** The options come from the length, so that sample files serve as seeds as they are. */
  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    int choice = data.length;
    ReadOptions.Builder options =
        ReadOptions.builder()
            .exact(choice % 2 == 0)
            .skipIncomplete(choice % 3 == 0)
            .keepCells(true)
            .memoryLimit(1 << 24);
    if (choice % 5 == 0) {
      options.format(FORMATS.get(choice / 5 % FORMATS.size()));
    }
    if (choice % 7 == 0) {
      options.header(choice / 7 % 2 == 0).separator(",; \t".charAt(choice / 14 % 4));
    }
    if (choice % 13 == 0) {
      options.oneHot("2");
    }
    byte[] file = choice % 11 == 0 ? asSheet(data) : data;
    try (PointReader reader =
            PointReader.open(new ByteArrayInputStream(file), "fuzz", options.build());
        Table table = reader.readAll()) {
      if (table.cells(0).size() != table.header().size()) {
        throw new AssertionError("a row's cells do not match the header");
      }
    } catch (InputException refusal) {
      if (!refusal.getMessage().startsWith("fuzz: ")) {
        throw new AssertionError("a refusal must name the file", refusal);
      }
    }
  }

  /**
   * A sample workbook with these bytes for the rows of its sheet, since a changed zip archive fails
   * its checksums.
   */
  private static byte[] asSheet(byte[] rows) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile sample = new ZipFile("native-test-data/saved/sheet.xlsx");
        ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (ZipEntry part : Collections.list(sample.entries())) {
        zip.putNextEntry(new ZipEntry(part.getName()));
        zip.write(
            part.getName().startsWith("xl/worksheets/")
                ? rows
                : sample.getInputStream(part).readAllBytes());
      }
    }
    return bytes.toByteArray();
  }
}

package dev.hyperhull.io.array;

import dev.hyperhull.io.source.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Finds the array of points in a zip archive, as {@code numpy.savez} writes it. */
public final class NpzArchive {
  private NpzArchive() {}

  /** The only array, or the only one with several columns; any other archive is refused. */
  public static ZipEntry points(ZipFile zip, List<String> notes) throws IOException {
    if (zip.stream()
        .map(ZipEntry::getName)
        .anyMatch(name -> name.startsWith("xl/") || name.equals("content.xml"))) {
      throw new Refusal(
          "it is a binary Excel workbook or an OpenDocument file; save it as .xlsx or CSV");
    }
    List<? extends ZipEntry> arrays =
        zip.stream().filter(entry -> entry.getName().endsWith(".npy")).toList();
    if (arrays.isEmpty()) {
      throw new Refusal(
          "it is a zip archive; unpack it, or pipe one file in with: unzip -p FILE MEMBER");
    }
    if (arrays.size() == 1) {
      return arrays.getFirst();
    }
    if (zip.getEntry("format.npy") != null && zip.getEntry("shape.npy") != null) {
      throw new Refusal(
          "it is a sparse matrix of SciPy; save it with numpy.save(name, matrix.toarray())");
    }
    List<ZipEntry> tables = new ArrayList<>();
    for (ZipEntry array : arrays) {
      if (hasColumns(zip, array)) {
        tables.add(array);
      }
    }
    if (tables.size() != 1) {
      throw new Refusal(
          "it holds the arrays "
              + arrays.stream()
                  .limit(8)
                  .map(entry -> Refusal.quote(entry.getName()))
                  .collect(Collectors.joining(", "))
              + "; pipe the points in with: unzip -p FILE NAME.npy");
    }
    notes.add(
        "read "
            + Refusal.quote(tables.getFirst().getName())
            + ", the only one of its "
            + arrays.size()
            + " arrays with rows and columns of numbers");
    return tables.getFirst();
  }

  private static boolean hasColumns(ZipFile zip, ZipEntry array) throws IOException {
    try (InputStream in = zip.getInputStream(array)) {
      NpyHeader header = NpyHeader.read(in);
      return header.columns() > 1 || header.fields().size() > 1;
    } catch (Refusal notPoints) {
      return false;
    }
  }
}

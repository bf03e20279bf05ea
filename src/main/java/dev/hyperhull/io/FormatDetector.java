package dev.hyperhull.io;

import dev.hyperhull.io.array.NpyHeader;
import dev.hyperhull.io.mesh.ObjSource;
import dev.hyperhull.io.mesh.OffSource;
import dev.hyperhull.io.mesh.PlySource;
import dev.hyperhull.io.mesh.StlSource;
import dev.hyperhull.io.mesh.WktSource;
import dev.hyperhull.io.polyhedra.CddSource;
import dev.hyperhull.io.polyhedra.QhullSource;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.table.ArffSource;
import dev.hyperhull.io.table.WordVectorSource;
import dev.hyperhull.io.text.TextInput;
import java.io.IOException;
import java.util.Locale;
import java.util.Set;

/** Tells a file's format from its first bytes or lines, and from its name where it has no mark. */
final class FormatDetector {
  private FormatDetector() {}

  /** The last part of a file's name after a point, in lower case and without ".gz". */
  static String extension(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    String bare =
        lower.endsWith(".gz") ? lower.substring(0, lower.length() - ".gz".length()) : lower;
    return bare.substring(bare.lastIndexOf('.') < 0 ? bare.length() : bare.lastIndexOf('.') + 1);
  }

  /**
   * A format that is read from bytes, or {@code AUTO} for text.
   *
   * @param start the first bytes, one a character
   * @param bytes the file's size, or -1
   */
  static InputFormat ofBytes(String start, String extension, long bytes) throws Refusal {
    if (start.startsWith(NpyHeader.MAGIC)) {
      return InputFormat.NPY;
    }
    if (start.startsWith("PAR1\u0015")
        || (extension.equals("parquet") && start.startsWith("PAR1"))) {
      return InputFormat.PARQUET;
    }
    if (start.startsWith("PK\u0003\u0004")) {
      return InputFormat.NPZ;
    }
    if (start.startsWith("ply") && PlySource.isBinary(start)) {
      return InputFormat.PLY;
    }
    if (start.indexOf(0) >= 0 && StlSource.isBinary(start, bytes, extension.equals("stl"))) {
      return InputFormat.STL;
    }
    if (Set.of("fvecs", "ivecs", "bvecs").contains(extension)) {
      return InputFormat.valueOf(extension.toUpperCase(Locale.ROOT));
    }
    ForeignFormats.refuseBinary(start);
    return bytes < 0 && start.indexOf(0) >= 0 && StlSource.hasTriangles(start)
        ? InputFormat.STL
        : InputFormat.AUTO;
  }

  /**
   * The format of text.
   *
   * @param table whether the user gave an option that only tables have
   */
  static InputFormat ofText(TextInput text, String extension, boolean table) throws IOException {
    if (isJson(text.opening(), extension)) {
      return InputFormat.JSON;
    }
    if (isPlainlyDelimited(text.opening())) {
      return InputFormat.TABLE;
    }
    if (PlySource.recognises(text.opening())) {
      return InputFormat.PLY;
    }
    if (StlSource.recognises(text.opening())) {
      return InputFormat.STL;
    }
    if (!table && WktSource.recognises(text.opening())) {
      return InputFormat.WKT;
    }
    ForeignFormats.refuseText(text.opening());
    if (CddSource.recognises(text.head())) {
      return InputFormat.EXT;
    }
    if (ArffSource.recognises(text)) {
      return InputFormat.ARFF;
    }
    if (OffSource.recognises(text)
        || (!table && OffSource.isQhulls(text))
        || extension.equals("off")) {
      return InputFormat.OFF;
    }
    if (ObjSource.recognises(text) || (extension.equals("obj") && !table)) {
      return InputFormat.OBJ;
    }
    if (!table && WordVectorSource.recognises(text)) {
      return InputFormat.WORD2VEC;
    }
    return !table && QhullSource.recognises(text) ? InputFormat.QHULL : InputFormat.TABLE;
  }

  /**
   * Whether the first three lines have commas or semicolons and no blanks, as no other format's
   * have. Most files do, and so start up without the other tests.
   */
  private static boolean isPlainlyDelimited(String opening) {
    int lines = 0;
    for (String line : opening.lines().limit(3).toList()) {
      boolean plain =
          line.indexOf(' ') < 0 && !line.isEmpty() && "#*%@/`<".indexOf(line.charAt(0)) < 0;
      lines += plain && (line.indexOf(',') > 0 || line.indexOf(';') > 0) ? 1 : 0;
    }
    return lines == 3;
  }

  /**
   * A table may start with a bracket too, as "[1] 0.5" does, but then text follows the closing one.
   */
  private static boolean isJson(String opening, String extension) {
    String start = opening.stripLeading();
    if (!(start.startsWith("[") || start.startsWith("{"))
        || !start.matches("(?s)(\\{\\s*[\"}]|\\[\\s*([\\[{\"\\]]|-?\\d|null|NaN|true|false)).*")) {
      return false;
    }
    String bare = start.replaceAll("\"(?:[^\"\\\\]++|\\\\.)*+(\"|$)", "0");
    int depth = 0;
    int at = 0;
    do {
      char next = bare.charAt(at++);
      depth += next == '[' || next == '{' ? 1 : next == ']' || next == '}' ? -1 : 0;
    } while (depth > 0 && at < bare.length());
    return extension.contains("json")
        || bare.substring(at).matches("(?s)\\s*([\\[{].*|null\\s.*)?");
  }
}

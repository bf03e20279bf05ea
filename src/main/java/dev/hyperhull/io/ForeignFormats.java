package dev.hyperhull.io;

import dev.hyperhull.io.source.Refusal;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Formats that are recognised and not read. Each is refused by name, with a way to convert it. */
final class ForeignFormats {
  private record Foreign(Pattern start, String refusal) {
    Foreign(String start, String refusal) {
      this(Pattern.compile(start), refusal);
    }
  }

  /** The first bytes of a format, and the refusal. */
  private static final Map<String, String> BINARY =
      Map.of(
          "\u00fd7zXZ\0",
              "it is compressed with xz; pipe it in with: xzcat FILE | hyperhull vertices -",
          "(\u00b5/\u00fd",
              "it is compressed with Zstandard; pipe it in with: zstdcat FILE | hyperhull vertices"
                  + " -",
          "\u00d0\u00cf\u0011\u00e0",
              "it is an old or encrypted Excel workbook, or another Office file; save it as .xlsx"
                  + " or CSV",
          "\u0089HDF\r\n", "it is HDF5; save the array with h5py and numpy.save",
          "\u0089HULL\r\n", "it is a saved hull, which 'query', 'latency' and Hull.load take",
          "\u0089LIVE\r\n", "it is a saved live hull, which LiveHull.load takes",
          "ARROW1\0", "it is Arrow or Feather; save the table as Parquet",
          "MATLAB 5.0 MAT", "it is a MATLAB file; save the matrix with writematrix, as CSV",
          "SQLite format 3\0",
              "it is an SQLite database; export the table with sqlite3 -csv -header",
          "glTF\2\0", "it is glTF; export the mesh as PLY or OBJ");

  /** Compiled only for text that is more than plain numbers. */
  private static final class Text {
    static final String PAIR = "[ \\t]+(?:\\d+|qid):[-+.\\deE]++";
    static final List<Foreign> FORMATS =
        List.of(
            new Foreign(
                "(?i)\\s*%%MatrixMarket",
                "it is Matrix Market; convert it with scipy.io.mmread and numpy.save, after"
                    + " toarray() if it is sparse"),
            new Foreign(
                "(?:#.*\\R)*+[-+.,\\deE]*+(?:" + PAIR + ")++[ \\t]*(?:#.*)?(?:\\R|$)",
                "it is LIBSVM text; convert it with sklearn.datasets.load_svmlight_file, toarray()"
                    + " and numpy.save"),
            new Foreign(
                "\\s*(?:```\\w*|//.*)\\s+(?:\\{\\s*\"|\\[\\s*[\\[{])",
                "it is JSON under a comment or in a Markdown fence; remove those lines"),
            new Foreign("# vtk DataFile", "it is a VTK file; convert it to PLY with meshio"),
            new Foreign(
                "(?i)\\s*<(?:\\?xml|!doctype|html)",
                "it is XML or HTML, as Excel and maps export; save the table as CSV"),
            new Foreign(
                "\\d+ \\d+\\n\\S+ [^\\x00-\\x08]{0,400}[\\x00-\\x08]",
                "it is word2vec's binary format; write it as text with gensim's"
                    + " save_word2vec_format(binary=False)"));
  }

  private ForeignFormats() {}

  /** Looks at a file's first bytes, one a character. */
  static void refuseBinary(String start) throws Refusal {
    for (Map.Entry<String, String> format : BINARY.entrySet()) {
      if (start.startsWith(format.getKey())) {
        throw new Refusal(format.getValue());
      }
    }
    if (start.startsWith("BZh") && start.startsWith("1AY&SY", 4)) {
      throw new Refusal(
          "it is compressed with bzip2; pipe it in with: bzcat FILE | hyperhull vertices -");
    }
    if (start.indexOf(0) >= 0) {
      refuseText(start);
    }
  }

  static void refuseText(String opening) throws Refusal {
    if (opening.chars().limit(200).allMatch(c -> "0123456789+-.,;eE \t\r\n".indexOf(c) >= 0)) {
      return;
    }
    for (Foreign format : Text.FORMATS) {
      if (format.start.matcher(opening).lookingAt()) {
        throw new Refusal(format.refusal);
      }
    }
  }
}

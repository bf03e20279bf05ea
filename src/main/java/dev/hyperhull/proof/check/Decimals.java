package dev.hyperhull.proof.check;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;

/** Reads decimal numbers, with the optional library where it is present. */
final class Decimals {
  private static final boolean HAS_LIBRARY = hasLibrary();

  private Decimals() {}

  private static boolean hasLibrary() {
    try {
      return JavaDoubleParser.parseDouble("1") == 1;
    } catch (LinkageError _) {
      return false;
    }
  }

  /** The nearest float64; throws NumberFormatException for anything but a number. */
  static double parse(char[] text, int from, int length) {
    return HAS_LIBRARY
        ? JavaDoubleParser.parseDouble(text, from, length)
        : Double.parseDouble(new String(text, from, length));
  }
}

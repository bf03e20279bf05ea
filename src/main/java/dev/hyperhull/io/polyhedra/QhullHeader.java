package dev.hyperhull.io.polyhedra;

import dev.hyperhull.io.text.NumberSpelling;
import dev.hyperhull.io.text.Tokens;
import java.io.IOException;
import java.io.StringReader;
import org.jspecify.annotations.Nullable;

/**
 * The two counts at the top of Qhull's input. As in Qhull, they may share a line or not and come in
 * either order, and a word that is no number starts a remark that runs to the end of its line.
 *
 * @param lineLength the numbers on the first line of coordinates
 * @param oneLine whether both counts are on one line
 */
record QhullHeader(long dimension, long count, int lineLength, boolean oneLine) {
  /** Takes the counts from the tokens, and looks ahead in the head for the length of a line. */
  static QhullHeader read(Tokens tokens, String head) throws IOException {
    long first = nextCount(tokens, "the dimension");
    String place = tokens.place();
    long second = nextCount(tokens, "the number of points");
    Tokens ahead = new Tokens(new StringReader(head), 0);
    nextCount(ahead, "the dimension");
    nextCount(ahead, "the number of points");
    int length = 0;
    for (String word = nextNumber(ahead);
        word != null && isNumber(word);
        word = ahead.nextOnLine()) {
      length++;
    }
    // Qhull always takes the lesser count as the dimension. Here fewer points than columns work
    // too.
    boolean swapped =
        first > second && length != first && (length == second || !head.contains("rbox"));
    return new QhullHeader(
        swapped ? second : first, swapped ? first : second, length, place.equals(tokens.place()));
  }

  private static long nextCount(Tokens tokens, String what) throws IOException {
    for (String word = tokens.next(); word != null; word = tokens.next()) {
      int digits = (int) word.chars().takeWhile(c -> c >= '0' && c <= '9').count();
      if (digits > 0 && isNumber(word)) {
        return tokens.count(word, what);
      }
      tokens.skipLine();
      if (digits > 0) {
        return tokens.count(word.substring(0, digits), what);
      }
    }
    return tokens.count(null, what);
  }

  /** Whether a word is meant as a coordinate, sound or not. */
  static boolean isNumber(String word) {
    return NumberSpelling.isNumber(word) || (word.length() > 1 && NumberSpelling.isMissing(word));
  }

  /** The next word outside remarks, or null. */
  static @Nullable String nextNumber(Tokens tokens) throws IOException {
    String word = tokens.next();
    while (word != null && !isNumber(word)) {
      tokens.skipLine();
      word = tokens.next();
    }
    return word;
  }
}

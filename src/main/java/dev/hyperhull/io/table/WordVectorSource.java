package dev.hyperhull.io.table;

import dev.hyperhull.io.source.Limits;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.text.NumberSpelling;
import dev.hyperhull.io.text.TextInput;
import dev.hyperhull.io.text.TokenRows;
import dev.hyperhull.io.text.Tokens;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Word vectors as word2vec, fastText and GloVe write them: a word and its numbers on each line,
 * after an optional line with the count and the dimension. A word may be a quote, a # or a number.
 */
public final class WordVectorSource extends TokenRows {
  /** With fewer numbers than this, and no odd word, the lines are read as any table is. */
  private static final int LEAST_DIMENSION = 20;

  private static final long UNCOUNTED = -1;

  private final long count;

  public static boolean recognises(TextInput text) throws IOException {
    List<String[]> lines = text.firstLines(200, "");
    if (lines.size() < 2) {
      return false;
    }
    String[] first = lines.getFirst();
    if (isCounts(first)) {
      // Qhull's two counts stand above rows as long as the first of them, and have no words.
      boolean qhull =
          Long.parseLong(first[0]) == lines.get(1).length
              && NumberSpelling.isPlain(lines.get(1)[0]);
      return !qhull && lines.get(1).length > 2 && isVector(lines.get(1), Long.parseLong(first[1]));
    }
    int dimension = first.length - 1;
    boolean oddWord =
        lines.stream()
            .anyMatch(
                words -> words[0].matches("[\"#].*|.*[,;|].*") && !words[0].matches("\".+\""));
    return dimension > 1
        && (oddWord || (dimension >= LEAST_DIMENSION && !first[0].startsWith("\"")))
        && !first[0].startsWith("#")
        && 2 * lines.stream().filter(words -> !NumberSpelling.isNumber(words[0])).count()
            > lines.size()
        && lines.stream().allMatch(words -> isVector(words, dimension))
        && !NumericHeader.isMonotone(
            Arrays.stream(first).skip(1).mapToDouble(NumberSpelling::value).toArray(),
            LEAST_DIMENSION);
  }

  private static boolean isCounts(String[] words) {
    return words.length == 2 && Tokens.isCount(words[0]) && Tokens.isCount(words[1]);
  }

  private static boolean isVector(String[] words, long dimension) {
    return words.length - 1 == dimension
        && Arrays.stream(words).skip(1).allMatch(NumberSpelling::isPlain);
  }

  public WordVectorSource(TextInput text, long bytes) throws IOException {
    super(new Tokens(text));
    List<String[]> lines = text.firstLines(1, "");
    if (lines.isEmpty()) {
      throw new Refusal("it is empty");
    }
    if (isCounts(lines.getFirst())) {
      count = tokens.count(tokens.next(), "the number of words");
      setColumns(1 + tokens.count(tokens.next(), "the dimension"));
      Limits.requireRoom(count, "words", 2L * row.length, bytes);
    } else {
      count = UNCOUNTED;
      setColumns(lines.getFirst().length);
    }
  }

  @Override
  public Schema schema() {
    List<Schema.Kind> kinds = new ArrayList<>(Collections.nCopies(row.length, Schema.Kind.NUMBERS));
    kinds.set(0, Schema.Kind.TEXT);
    return new Schema(Collections.nCopies(row.length, ""), kinds, false, ',');
  }

  @Override
  public boolean advance() throws IOException {
    for (String first = tokens.next(); first != null; first = tokens.next()) {
      List<String> words = tokens.restOfLine();
      words.addFirst(first);
      int extra = words.size() - row.length;
      if (count == UNCOUNTED && first.startsWith("#") && extra != 0) {
        continue;
      }
      // A few words of GloVe's largest file have spaces in them.
      if (extra < 0 || (extra > 0 && NumberSpelling.isPlain(words.get(extra)))) {
        throw new Refusal(
            tokens.place()
                + " has "
                + (words.size() - 1)
                + " values after its word, and not "
                + (row.length - 1));
      }
      Arrays.setAll(row, column -> words.get(column + extra));
      row[0] = String.join(" ", words.subList(0, extra + 1));
      rows++;
      return true;
    }
    if (count != UNCOUNTED && count != rows) {
      throw new Refusal("it declares " + count + " words and has " + rows);
    }
    return false;
  }
}

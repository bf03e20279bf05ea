package dev.hyperhull.io.table;

import dev.hyperhull.io.text.NumberSpelling;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Tells a line of units, in which a bare 1 or a dash would pass for a number or a gap. */
final class UnitsRow {
  /** A unit of measure: in brackets, dimensionless, or made of SI and other common symbols. */
  private static final Pattern UNIT =
      Pattern.compile(
          "[-1%]?|[\\[(].*[\\])]|(?:1/)?(?:(?:[kMGcdmnpu\u00b5\u03bc]?(?:m|g|s|A|K|mol|Hz|N|Pa|J|Wh?|V|C|T|[lL]|eV|bar|rad|t)|\u00b0[CF]?|deg[CF]?|min|h|d|yr?|ppm|ppb|rpm|psi|in|ft|lb|USD|EUR|wt%|\\p{Sc})\\^?-?[\\d\u00b2\u00b3]?[/*."
              + " \u00b7]?){1,4}");

  private UnitsRow() {}

  static boolean holds(TableSample.Line line, int[] numericColumns) {
    List<String> cells = Arrays.stream(numericColumns).mapToObj(line::cell).toList();
    return cells.stream().allMatch(cell -> cell.length() < 40 && UNIT.matcher(cell).matches())
        && cells.stream()
            .anyMatch(cell -> !NumberSpelling.isNumber(cell) && !NumberSpelling.isMissing(cell));
  }
}

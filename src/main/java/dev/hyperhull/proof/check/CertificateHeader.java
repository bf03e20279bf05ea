package dev.hyperhull.proof.check;

import dev.hyperhull.numeric.exact.Rational;
import java.util.Arrays;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The first line of a certificate file: what the witnesses claim.
 *
 * @param rows the rows of the input, skipped ones included
 * @param worse by column, 1 for a minimised one, -1 for a maximised one, else 0
 * @param slice for a cone, the plane on which the witnesses are given
 */
public record CertificateHeader(
    long rows, double tolerance, boolean exact, int[] worse, @Nullable Slice slice) {
  /** The plane normal · x = 1, seen without one column; or with all, if that is past the last. */
  public record Slice(Rational[] normal, int dropped) {}

  private static final String FORMAT = "hyperhull-certificates";

  /** Only a cone needs the later version, so earlier releases can still check other proofs. */
  private static final int HULL_VERSION = 1;

  private static final int CONE_VERSION = 2;

  /** Far above what any input has, and small enough to allocate. */
  private static final int MAX_COLUMNS = 1 << 24;

  /**
   * Throws IllegalArgumentException if the line is no header of a version that this release reads.
   */
  public static CertificateHeader parse(@Nullable String line) {
    if (line == null || !line.contains(FORMAT)) {
      throw new IllegalArgumentException("it does not start with a " + FORMAT + " header");
    }
    Map<String, Object> members = Json.object(line);
    long version = JsonFields.whole(members.get("version"), "version");
    if (version != HULL_VERSION && version != CONE_VERSION) {
      throw new IllegalArgumentException(
          "it has version " + version + ", and this release reads versions 1 and 2");
    }
    int[] worse =
        new int[(int) Math.min(JsonFields.whole(members.get("columns"), "columns"), MAX_COLUMNS)];
    mark(members, "minimize", 1, worse);
    mark(members, "maximize", -1, worse);
    boolean exact = Boolean.TRUE.equals(members.get("exact"));
    if (!(members.get("tolerance") instanceof Double tolerance)
        || tolerance < 0
        || (exact && tolerance != 0)) {
      throw new IllegalArgumentException(
          "its tolerance is missing, negative, or not 0 in an exact proof");
    }
    return new CertificateHeader(
        JsonFields.whole(members.get("rows"), "rows"),
        tolerance,
        exact,
        worse,
        version == CONE_VERSION ? slice(members, worse.length) : null);
  }

  private static Slice slice(Map<String, Object> members, int columns) {
    JsonFields.Entries entries = JsonFields.entries(members.get("cone"), "cone");
    long dropped = JsonFields.whole(members.get("without"), "without");
    if (entries.size() != columns
        || (columns == 1
            ? dropped != 1
            : dropped >= columns || entries.signum((int) dropped) == 0)) {
      throw new IllegalArgumentException(
          "its cone needs an entry for each column, and one that is not 0 for the column left out");
    }
    Rational[] normal = new Rational[columns];
    Arrays.setAll(normal, entries::exact);
    return new Slice(normal, (int) dropped);
  }

  /** Whether a line could be a header that was cut off. */
  public static boolean isStartOfOne(String line) {
    String start = "{\"format\":\"" + FORMAT;
    return start.startsWith(line) || line.startsWith(start);
  }

  private static void mark(Map<String, Object> members, String name, int sign, int[] worse) {
    for (long column : JsonFields.wholes(members.getOrDefault(name, new double[0]), name)) {
      if (column >= worse.length || worse[(int) column] != 0) {
        throw new IllegalArgumentException("\"" + name + "\" has a repeated or unknown column");
      }
      worse[(int) column] = sign;
    }
  }

  public String toJson() {
    return "{\"format\":\""
        + FORMAT
        + "\",\"version\":"
        + (slice == null ? HULL_VERSION : CONE_VERSION)
        + ",\"rows\":"
        + rows
        + ",\"columns\":"
        + worse.length
        + ",\"tolerance\":"
        + tolerance
        + ",\"exact\":"
        + exact
        + ",\"minimize\":"
        + columnsWith(1)
        + ",\"maximize\":"
        + columnsWith(-1)
        + (slice == null
            ? ""
            : Arrays.stream(slice.normal)
                .map(Rational::toString)
                .collect(
                    Collectors.joining(
                        "\",\"", ",\"cone\":[\"", "\"],\"without\":" + slice.dropped)))
        + "}";
  }

  private String columnsWith(int sign) {
    StringJoiner list = new StringJoiner(",", "[", "]");
    for (int column = 0; column < worse.length; column++) {
      if (worse[column] == sign) {
        list.add(Integer.toString(column));
      }
    }
    return list.toString();
  }
}

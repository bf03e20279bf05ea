package dev.hyperhull.proof;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The first line of a certificate file: what the witnesses claim.
 *
 * @param rows the rows of the input, skipped ones included
 * @param worse by column, 1 for a minimised one, -1 for a maximised one, else 0
 */
public record CertificateHeader(long rows, double tolerance, boolean exact, int[] worse) {
  private static final String FORMAT = "hyperhull-certificates";
  private static final int VERSION = 1;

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
    if (version != VERSION) {
      throw new IllegalArgumentException(
          "it has version " + version + ", and this release reads version " + VERSION);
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
        JsonFields.whole(members.get("rows"), "rows"), tolerance, exact, worse);
  }

  /** Whether a line could be a header that was cut off. */
  public static boolean isStartOfOne(String line) {
    String start = "{\"format\":\"" + FORMAT;
    return start.startsWith(line) || line.startsWith(start);
  }

  private static void mark(Map<String, Object> members, String name, int sign, int[] worse) {
    for (Object item : JsonFields.list(members.getOrDefault(name, List.of()), name)) {
      long column = JsonFields.whole(item, name);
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
        + VERSION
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

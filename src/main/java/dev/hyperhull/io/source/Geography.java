package dev.hyperhull.io.source;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Tells the columns of longitudes and latitudes by their names. */
public final class Geography {
  private static final Set<String> LONGITUDES = Set.of("lon", "long", "lng", "longitude");
  private static final Set<String> LATITUDES = Set.of("lat", "latitude");

  /** Where the two stand among some names. */
  public record Axes(int longitude, int latitude) {
    public boolean areBoth() {
      return longitude >= 0 && latitude >= 0;
    }
  }

  private Geography() {}

  /**
   * The first column of each kind, or -1. Names such as {@code pickup_lat} and {@code
   * decimalLatitude} count.
   */
  public static Axes axes(List<String> names) {
    int longitude = -1;
    int latitude = -1;
    for (int column = names.size() > 8 ? -1 : names.size() - 1; column >= 0; column--) {
      String name = names.get(column);
      for (int from = 0, to = 1; to <= name.length(); to++) {
        if (to == name.length()
            || !Character.isLetter(name.charAt(to))
            || (Character.isUpperCase(name.charAt(to))
                && Character.isLowerCase(name.charAt(to - 1)))) {
          String word = name.substring(from, to).toLowerCase(Locale.ROOT);
          longitude = LONGITUDES.contains(word) ? column : longitude;
          latitude = LATITUDES.contains(word) ? column : latitude;
          from = to < name.length() && !Character.isLetter(name.charAt(to)) ? to + 1 : to;
          to = from;
        }
      }
    }
    return new Axes(longitude, latitude == longitude ? -1 : latitude);
  }

  /** One spelling for the plain names of each, which are in lower case. */
  public static String canonical(String name) {
    return LONGITUDES.contains(name) ? "lon" : LATITUDES.contains(name) ? "lat" : name;
  }
}

package dev.hyperhull.cli.report;

import dev.hyperhull.HullVolume;
import dev.hyperhull.cli.shell.Figures;
import java.math.BigDecimal;
import java.math.MathContext;

/** A hull's size, with what it takes to print it. */
public record VolumeListing(HullVolume size, boolean exact) {
  /** The last bits of a sum are noise, which would show a cube of 64 as 63.99999999999999. */
  private static final MathContext DIGITS = new MathContext(14);

  public boolean isFlat() {
    return size.affineDimension() < size.centroid().length;
  }

  /** The volume; throws IllegalArgumentException if float64 cannot hold it. */
  public String number() {
    if (exact) {
      return size.fraction();
    }
    if (!isFlat() && !(size.volume() >= Double.MIN_NORMAL && Double.isFinite(size.volume()))) {
      throw new IllegalArgumentException(
          "the volume is too "
              + (size.volume() > 1 ? "large" : "small")
              + " for float64; --exact prints it as a fraction");
    }
    return rounded(size.volume());
  }

  public String flatNote() {
    return size.affineDimension() == 0
        ? "all rows are one point, so the volume is 0"
        : "the points are flat, so the volume is 0; within their flat of "
            + Figures.count(size.affineDimension(), "dimension", "dimensions")
            + " it is "
            + rounded(size.volumeInFlat());
  }

  /** The members of a JSON object; a size past the range of float64 is null. */
  public String jsonFields() {
    return "\"volume\":"
        + (exact ? Figures.json(size.volume()) + ",\"fraction\":\"" + number() + "\"" : number())
        + ",\"area\":"
        + roundedJson(size.area())
        + ",\"centroid\":"
        + Figures.json(size.centroid())
        + ",\"affine_dimension\":"
        + size.affineDimension()
        + ",\"volume_in_flat\":"
        + roundedJson(size.volumeInFlat());
  }

  private static String roundedJson(double value) {
    return Double.isFinite(value) ? rounded(value) : "null";
  }

  /** A size without its last bits. */
  public static String rounded(double value) {
    return Figures.shortest(
        Double.isFinite(value) ? new BigDecimal(value).round(DIGITS).doubleValue() : value);
  }
}

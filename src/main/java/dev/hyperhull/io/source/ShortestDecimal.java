package dev.hyperhull.io.source;

import java.math.BigDecimal;
import java.math.MathContext;

/** The shortest decimal that reads back as the same narrow float. */
public final class ShortestDecimal {
  private ShortestDecimal() {}

  /** The text of a value that was stored in 2, 4 or 8 bytes. */
  public static String of(double value, int bytes) {
    if (bytes == Double.BYTES || value == 0 || !Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (bytes == Float.BYTES) {
      return Float.toString((float) value);
    }
    for (int digits = 1; ; digits++) {
      float rounded = new BigDecimal(value).round(new MathContext(digits)).floatValue();
      if (Float.float16ToFloat(Float.floatToFloat16(rounded)) == value) {
        return Float.toString(rounded);
      }
    }
  }
}

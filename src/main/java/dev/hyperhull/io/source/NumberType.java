package dev.hyperhull.io.source;

import dev.hyperhull.numeric.exact.Rational;
import java.nio.ByteBuffer;

/**
 * How a binary format stores a number.
 *
 * @param kind as in NumPy: f for a float, i for a signed integer, u for an unsigned one, b for a
 *     truth
 */
public record NumberType(char kind, int bytes) {
  public static final NumberType FLOAT32 = new NumberType('f', Float.BYTES);

  /** The nearest float64 of the number at a byte offset. */
  public double value(ByteBuffer buffer, int at) {
    if (kind == 'f') {
      return bytes == Double.BYTES
          ? buffer.getDouble(at)
          : bytes == Float.BYTES ? buffer.getFloat(at) : Float.float16ToFloat(buffer.getShort(at));
    }
    long bits = integer(buffer, at);
    // Halving keeps the lowest bit as a sticky one, so the one rounding is correct.
    return bits < 0 && kind == 'u' ? 2.0 * (double) ((bits >>> 1) | (bits & 1)) : (double) bits;
  }

  private long integer(ByteBuffer buffer, int at) {
    boolean signed = kind == 'i';
    return switch (bytes) {
      case 1 -> signed ? buffer.get(at) : Math.min(kind == 'b' ? 1 : 0xFF, buffer.get(at) & 0xFF);
      case 2 -> signed ? buffer.getShort(at) : buffer.getShort(at) & 0xFFFF;
      case 4 -> signed ? buffer.getInt(at) : Integer.toUnsignedLong(buffer.getInt(at));
      default -> buffer.getLong(at);
    };
  }

  /** The shortest text that reads back as the same number of this type. */
  public String text(ByteBuffer buffer, int at) {
    return switch (kind) {
      case 'f' -> ShortestDecimal.of(value(buffer, at), bytes);
      case 'u' -> Long.toUnsignedString(integer(buffer, at));
      default -> Long.toString(integer(buffer, at));
    };
  }

  /** A finite number's exact value, as an integer or {@code p/q}. */
  public String exact(ByteBuffer buffer, int at) {
    return kind == 'f' ? Rational.of(value(buffer, at)).toString() : text(buffer, at);
  }
}

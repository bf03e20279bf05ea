package dev.hyperhull.io.parquet;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.reader.ColumnReader;
import dev.hyperhull.io.source.ShortestDecimal;
import dev.hyperhull.numeric.exact.Rational;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Packs the numbers of one Parquet column into 64 bits each, and tells what those stand for. */
record NumberCodec(PhysicalType type, @Nullable LogicalType meaning) {
  /** Whether a column holds numbers at all, and not dates or text. */
  boolean isNumber() {
    return switch (meaning) {
      case null -> isPrimitive();
      case LogicalType.IntType _, LogicalType.DecimalType _, LogicalType.Float16Type _ -> true;
      default -> false;
    };
  }

  /** Whether its numbers fit; a long decimal does not. */
  boolean packs() {
    return isNumber() && (isPrimitive() || meaning instanceof LogicalType.Float16Type);
  }

  private boolean isPrimitive() {
    return Set.of(
            PhysicalType.INT32,
            PhysicalType.INT64,
            PhysicalType.FLOAT,
            PhysicalType.DOUBLE,
            PhysicalType.BOOLEAN)
        .contains(type);
  }

  private boolean isUnsigned() {
    return meaning instanceof LogicalType.IntType whole && !whole.isSigned();
  }

  /** The bytes of a float; 0 for an integer or a decimal. */
  private int floatBytes() {
    return type == PhysicalType.DOUBLE
        ? Double.BYTES
        : type == PhysicalType.FLOAT
            ? Float.BYTES
            : meaning instanceof LogicalType.Float16Type ? Short.BYTES : 0;
  }

  /** One value of a reader's batch: an integer as it is, and a float as the bits of its float64. */
  long pack(ColumnReader reader, int index) {
    return switch (type) {
      case BOOLEAN -> reader.getBooleans()[index] ? 1 : 0;
      case INT32 ->
          isUnsigned() ? Integer.toUnsignedLong(reader.getInts()[index]) : reader.getInts()[index];
      case INT64 -> reader.getLongs()[index];
      case FLOAT -> Double.doubleToRawLongBits(reader.getFloats()[index]);
      case DOUBLE -> Double.doubleToRawLongBits(reader.getDoubles()[index]);
      default -> {
        short half =
            ByteBuffer.wrap(reader.getBinaryValues())
                .order(ByteOrder.LITTLE_ENDIAN)
                .getShort(reader.getBinaryOffsets()[index]);
        yield Double.doubleToRawLongBits(Float.float16ToFloat(half));
      }
    };
  }

  /** One value of a column that does not pack, which holds the bytes of an unscaled integer. */
  BigDecimal longDecimal(ColumnReader reader, int index) {
    int from = reader.getBinaryOffsets()[index];
    int length = reader.getBinaryOffsets()[index + 1] - from;
    return new BigDecimal(
        length == 0 ? BigInteger.ZERO : new BigInteger(reader.getBinaryValues(), from, length),
        meaning instanceof LogicalType.DecimalType decimal ? decimal.scale() : 0);
  }

  double value(long bits) {
    if (floatBytes() > 0) {
      return Double.longBitsToDouble(bits);
    }
    return meaning instanceof LogicalType.DecimalType || (bits < 0 && isUnsigned())
        ? Double.parseDouble(text(bits))
        : (double) bits;
  }

  String text(long bits) {
    if (floatBytes() > 0) {
      return ShortestDecimal.of(value(bits), floatBytes());
    }
    if (meaning instanceof LogicalType.DecimalType decimal) {
      return BigDecimal.valueOf(bits, decimal.scale()).toPlainString();
    }
    return isUnsigned() ? Long.toUnsignedString(bits) : Long.toString(bits);
  }

  String exact(long bits) {
    return floatBytes() > 0 ? Rational.of(value(bits)).toString() : text(bits);
  }
}

package dev.hyperhull.io;

import dev.hardwood.InputFile;
import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.reader.RowReader;
import dev.hardwood.schema.SchemaNode;
import dev.hyperhull.memory.Rational;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * The top-level columns of a Parquet file, read by Hardwood. Those that are not numbers are labels.
 */
final class ParquetSource implements RowSource {
  private final ParquetFileReader file;
  private final RowReader rows;
  private final String name;
  private final Schema schema;
  private final boolean[] unsigned;
  private final @Nullable Object[] values;
  private long row = -1;

  private ParquetSource(ParquetFileReader file, String name) {
    this.file = file;
    this.name = name;
    List<SchemaNode> fields = file.getFileSchema().getRootNode().children();
    List<Schema.Kind> kinds = fields.stream().map(ParquetSource::kind).toList();
    schema = new Schema(fields.stream().map(SchemaNode::name).toList(), kinds, true, ',');
    unsigned = new boolean[fields.size()];
    for (int column = 0; column < unsigned.length; column++) {
      unsigned[column] =
          fields.get(column) instanceof SchemaNode.PrimitiveNode leaf
              && leaf.logicalType() instanceof LogicalType.IntType type
              && !type.isSigned();
    }
    values = new Object[fields.size()];
    rows = file.rowReader();
  }

  static RowSource open(Path path, String name) throws IOException {
    ParquetFileReader file = null;
    try {
      file = ParquetFileReader.open(InputFile.of(path));
      return new ParquetSource(file, name);
    } catch (RuntimeException e) {
      CloseHelper.quietClose(file);
      throw damaged(name, e);
    }
  }

  private static InputException damaged(String name, RuntimeException cause) {
    return new InputException(name, "it cannot be read as Parquet: " + cause.getMessage());
  }

  private static Schema.Kind kind(SchemaNode field) {
    if (field.name().startsWith("__index_level_")) {
      return Schema.Kind.INDEX;
    }
    if (!(field instanceof SchemaNode.PrimitiveNode leaf)) {
      return Schema.Kind.TEXT;
    }
    boolean number =
        switch (leaf.logicalType()) {
          case null ->
              Set.of(
                      PhysicalType.INT32,
                      PhysicalType.INT64,
                      PhysicalType.FLOAT,
                      PhysicalType.DOUBLE,
                      PhysicalType.BOOLEAN)
                  .contains(leaf.type());
          case LogicalType.IntType _, LogicalType.DecimalType _, LogicalType.Float16Type _ -> true;
          default -> false;
        };
    return number ? Schema.Kind.NUMBERS : Schema.Kind.TEXT;
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public long declaredRows() {
    return file.getFileMetaData().numRows();
  }

  @Override
  public boolean advance() throws InputException {
    try {
      if (!rows.hasNext()) {
        return false;
      }
      rows.next();
      row++;
      for (int column = 0; column < values.length; column++) {
        values[column] =
            rows.isNull(column) ? null : widen(rows.getValue(column), unsigned[column]);
      }
      return true;
    } catch (RuntimeException e) {
      throw damaged(name, e);
    }
  }

  private static Object widen(Object value, boolean unsigned) {
    return switch (value) {
      case Boolean truth -> truth ? 1 : 0;
      case Float narrow -> narrow.doubleValue();
      case Byte bits when unsigned -> Byte.toUnsignedInt(bits);
      case Short bits when unsigned -> Short.toUnsignedInt(bits);
      case Integer bits when unsigned -> Integer.toUnsignedLong(bits);
      case Long bits when unsigned -> new BigInteger(Long.toUnsignedString(bits));
      case byte[] bytes -> new String(bytes, StandardCharsets.UTF_8);
      default -> value;
    };
  }

  @Override
  public double number(int column) {
    return values[column] instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  @Override
  public String text(int column) {
    return values[column] instanceof BigDecimal decimal
        ? decimal.toPlainString()
        : Objects.toString(values[column], "");
  }

  @Override
  public String exact(int column) {
    return values[column] instanceof Double binary ? Rational.of(binary).toString() : text(column);
  }

  @Override
  public String place() {
    return "row " + row;
  }

  @Override
  public void close() throws IOException {
    rows.close();
    file.close();
  }
}

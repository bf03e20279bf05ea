package dev.hyperhull.spark;

import dev.hyperhull.scale.BoundingBox;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;

/** Reads a point from a row: numeric columns, and ML vectors or numeric arrays laid end to end. */
record Coordinates(List<String> names, int[] fields) implements Serializable {
  /** The named columns, or with none all that hold numbers. */
  static Coordinates of(StructType schema, List<String> columns) {
    List<String> names =
        columns.isEmpty()
            ? Arrays.stream(schema.fields())
                .filter(field -> holdsNumbers(field.dataType()))
                .map(StructField::name)
                .toList()
            : List.copyOf(columns);
    if (names.isEmpty()) {
      throw new IllegalArgumentException("the dataset has no column of numbers");
    }
    for (String name : names) {
      if (!holdsNumbers(schema.apply(name).dataType())) {
        throw new IllegalArgumentException(
            "column "
                + name
                + " holds "
                + schema.apply(name).dataType().simpleString()
                + ", not numbers");
      }
    }
    return new Coordinates(names, names.stream().mapToInt(schema::fieldIndex).toArray());
  }

  private static boolean holdsNumbers(DataType type) {
    return type instanceof NumericType
        || (type instanceof ArrayType array && array.elementType() instanceof NumericType)
        || (type instanceof UserDefinedType<?> custom
            && Vector.class.isAssignableFrom(custom.userClass()));
  }

  double[] read(Row row) {
    double[] point = new double[fields.length];
    int size = 0;
    for (int i = 0; i < fields.length; i++) {
      double[] part = values(row, fields[i]);
      for (double value : part) {
        if (!Double.isFinite(value)) {
          throw new IllegalArgumentException(
              "column " + names.get(i) + " holds a null, NaN or infinite value");
        }
      }
      point =
          size + part.length > point.length
              ? Arrays.copyOf(point, size + part.length + fields.length)
              : point;
      System.arraycopy(part, 0, point, size, part.length);
      size += part.length;
    }
    return size == point.length ? point : Arrays.copyOf(point, size);
  }

  private static double[] values(Row row, int field) {
    return switch (row.get(field)) {
      case null -> new double[] {Double.NaN};
      case Number number -> new double[] {number.doubleValue()};
      case Vector vector -> vector.toArray();
      default ->
          row.getList(field).stream()
              .mapToDouble(
                  item -> item instanceof Number number ? number.doubleValue() : Double.NaN)
              .toArray();
    };
  }

  /** The bounds of a partition's rows; nothing for an empty one. */
  Iterator<BoundingBox> bounds(Iterator<Row> rows) {
    if (!rows.hasNext()) {
      return Collections.emptyIterator();
    }
    double[] low = read(rows.next());
    double[] high = low.clone();
    while (rows.hasNext()) {
      double[] point = read(rows.next());
      requireLength(point.length, low.length);
      for (int j = 0; j < point.length; j++) {
        low[j] = Math.min(low[j], point[j]);
        high[j] = Math.max(high[j], point[j]);
      }
    }
    return List.of(new BoundingBox(low, high)).iterator();
  }

  static void requireLength(int length, int expected) {
    if (length != expected || length == 0) {
      throw new IllegalArgumentException(
          "one row has " + expected + " coordinates and another " + length);
    }
  }
}

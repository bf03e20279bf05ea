package dev.hyperhull.spark;

import dev.hyperhull.cloud.BoundingBox;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;

/** Reads a point from a row: numeric columns, and ML vectors or numeric arrays laid end to end. */
record Coordinates(List<String> names, int[] fields) implements Serializable {
  private static final String ML_VECTOR = "org.apache.spark.ml.linalg.Vector";

  /** The named columns, or with none all that hold numbers. */
  static Coordinates of(Dataset<Row> dataset, List<String> columns) {
    StructType schema = dataset.schema();
    int[] fields =
        columns.isEmpty()
            ? IntStream.range(0, schema.size())
                .filter(i -> holdsNumbers(schema.apply(i).dataType()))
                .toArray()
            : columns.stream().mapToInt(name -> field(dataset, name)).toArray();
    if (fields.length == 0) {
      throw new IllegalArgumentException("the dataset has no column of numbers");
    }
    for (int field : fields) {
      DataType type = schema.apply(field).dataType();
      if (!holdsNumbers(type) && !(type instanceof BooleanType)) {
        throw new IllegalArgumentException(
            "column "
                + schema.apply(field).name()
                + " holds "
                + type.simpleString()
                + ", not numbers");
      }
    }
    return new Coordinates(
        Arrays.stream(fields).mapToObj(i -> schema.apply(i).name()).toList(), fields);
  }

  /** The fields that a name stands for, in any case unless the session says otherwise. */
  static int[] fields(Dataset<Row> dataset, String name) {
    boolean sensitive =
        Boolean.parseBoolean(dataset.sparkSession().conf().get("spark.sql.caseSensitive"));
    String[] names = dataset.schema().fieldNames();
    return IntStream.range(0, names.length)
        .filter(i -> sensitive ? names[i].equals(name) : names[i].equalsIgnoreCase(name))
        .toArray();
  }

  static int field(Dataset<Row> dataset, String name) {
    List<String> names = List.of(dataset.schema().fieldNames());
    int[] found = names.contains(name) ? new int[] {names.indexOf(name)} : fields(dataset, name);
    if (found.length != 1) {
      throw new IllegalArgumentException(
          "the dataset has "
              + (found.length == 0 ? "no" : "more than one")
              + " column "
              + name
              + " among "
              + names);
    }
    return found[0];
  }

  static boolean holdsNumbers(DataType type) {
    return type instanceof NumericType
        || (type instanceof ArrayType array && array.elementType() instanceof NumericType)
        || (type instanceof UserDefinedType<?> custom
            && custom.userClass().getName().equals(ML_VECTOR));
  }

  /** Loaded only for a column of ML vectors, so that other users need no MLlib. */
  private static final class MlVectors {
    static double[] values(Object vector) {
      return ((Vector) vector).toArray();
    }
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
      case Boolean flag -> new double[] {flag ? 1 : 0};
      case scala.collection.Seq<?> _ ->
          row.getList(field).stream()
              .mapToDouble(
                  item -> item instanceof Number number ? number.doubleValue() : Double.NaN)
              .toArray();
      case Object vector -> MlVectors.values(vector);
    };
  }

  /** The bounds of a partition's rows; nothing for an empty one. */
  Iterator<byte[]> bounds(Iterator<Row> rows) {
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
    return List.of(Bytes.of(new BoundingBox(low, high))).iterator();
  }

  void requireLength(int length, int expected) {
    if (length != expected || length == 0) {
      throw new IllegalArgumentException(
          "the arrays or vectors in "
              + names
              + " must be of one length, and not empty: a row has "
              + length
              + " coordinates, where "
              + expected
              + " were expected");
    }
  }
}

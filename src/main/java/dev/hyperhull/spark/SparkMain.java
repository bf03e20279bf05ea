package dev.hyperhull.spark;

import dev.hyperhull.io.review.DefaultColumns;
import dev.hyperhull.io.source.Refusal;
import dev.hyperhull.io.source.Schema;
import dev.hyperhull.io.source.StoredIndex;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;

/**
 * For {@code spark-submit}: {@code INPUT OUTPUT [COLUMN...]} writes a Parquet file's vertex rows.
 */
public final class SparkMain {
  private SparkMain() {}

  /** Runs the job; the output folder must not exist. */
  public static void main(String[] arguments) {
    if (arguments.length < 2) {
      throw new IllegalArgumentException("usage: INPUT.parquet OUTPUT.parquet [COLUMN...]");
    }
    SparkSession spark = SparkSession.builder().appName("hyperhull").getOrCreate();
    try {
      String[] columns = Arrays.copyOfRange(arguments, 2, arguments.length);
      Dataset<Row> points = spark.read().parquet(arguments[0]);
      SparkHull.vertices(points, columns.length > 0 ? columns : defaultColumns(points))
          .coalesce(1)
          .write()
          .parquet(arguments[1]);
    } finally {
      spark.stop();
    }
  }

  /** The columns that the command line takes from the same file. */
  static String[] defaultColumns(Dataset<Row> points) {
    String[] files = points.inputFiles();
    if (files.length == 0) {
      return new String[0];
    }
    Configuration hadoop = points.javaRDD().context().hadoopConfiguration();
    try (ParquetFileReader file =
        ParquetFileReader.open(HadoopInputFile.fromPath(new Path(URI.create(files[0])), hadoop))) {
      Predicate<String> isIndex = StoredIndex.of(file.getFileMetaData().getKeyValueMetaData());
      // Spark adds the values in the names of folders as columns, and the files do not have them.
      Predicate<String> isStored = file.getFileMetaData().getSchema()::containsField;
      List<Schema.Kind> kinds =
          Arrays.stream(points.schema().fields())
              .map(
                  field ->
                      isStored.test(field.name()) && !isIndex.test(field.name())
                          ? kind(field.dataType())
                          : Schema.Kind.INDEX)
              .toList();
      List<String> names = List.of(points.columns());
      return Arrays.stream(
              DefaultColumns.of(
                  new Schema(names, kinds, true, ','), new int[0], false, new ArrayList<>()))
          .mapToObj(names::get)
          .toArray(String[]::new);
    } catch (Refusal e) {
      throw new IllegalArgumentException("the file has no column of numbers; name the columns", e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Schema.Kind kind(DataType type) {
    if (type instanceof NumericType || type instanceof BooleanType) {
      return Schema.Kind.NUMBERS;
    }
    return Coordinates.holdsNumbers(type) ? Schema.Kind.VECTORS : Schema.Kind.TEXT;
  }
}

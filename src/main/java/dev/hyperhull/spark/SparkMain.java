package dev.hyperhull.spark;

import java.util.Arrays;
import org.apache.spark.sql.SparkSession;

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
      SparkHull.vertices(spark.read().parquet(arguments[0]), columns)
          .coalesce(1)
          .write()
          .parquet(arguments[1]);
    } finally {
      spark.stop();
    }
  }
}

import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/**
 * Writes seeded Gaussian points as one Parquet file of many row groups: {@code ROWS COLUMNS
 * FOLDER}.
 */
public final class GaussianParquet {
  private GaussianParquet() {}

  public static void main(String[] arguments) {
    String[] columns =
        IntStream.range(0, Integer.parseInt(arguments[1]))
            .mapToObj(j -> "randn(" + 1000 * j + ") as x" + j)
            .toArray(String[]::new);
    SparkSession spark = SparkSession.builder().getOrCreate();
    spark
        .range(0, Long.parseLong(arguments[0]), 1, 1)
        .selectExpr(columns)
        .write()
        .option("parquet.block.size", 1 << 23)
        .parquet(arguments[2]);
    spark.stop();
  }
}

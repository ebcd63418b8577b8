package example;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.SequenceFileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.TextOutputFormat;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/** Writes as JVM programs make them. writes.py calls these, and reads the rows back. */
public final class Writes {
  private Writes() {
  }

  private static JavaRDD<Integer> numbers(SparkSession spark) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(Arrays.asList(0, 1, 2, 3), 2);
  }

  private static JavaPairRDD<IntWritable, Text> pairs(SparkSession spark) {
    return numbers(spark).mapToPair(number -> new Tuple2<>(new IntWritable(number), new Text("n" + number)));
  }

  public static void typedOverwrite(SparkSession spark, String path) {
    spark.range(2).map((MapFunction<Long, Long>) id -> id + 100, Encoders.LONG())
        .select(col("value").as("id")).selectExpr("id", "1 AS day")
        .write().mode(SaveMode.Overwrite).option("partitionOverwriteMode", "dynamic").partitionBy("day").parquet(path);
  }

  /** Has the executor open a bucket with Hadoop's defaults, but for the settings that reach the store. */
  public static void openWithBareConf(SparkSession spark, String path) {
    Map<String, String> access = spark.sparkContext().hadoopConfiguration()
        .getValByRegex("^fs\\.s3a\\.(endpoint|path\\.style|connection\\.ssl|aws\\.cred|access\\.key|secret\\.key|assumed)");
    numbers(spark).foreach(number -> {
      Configuration bare = new Configuration();
      access.forEach(bare::set);
      new Path(path).getFileSystem(bare);
    });
  }

  public static void textFile(SparkSession spark, String path) {
    numbers(spark).saveAsTextFile(path);
  }

  public static void newApiFile(SparkSession spark, String path) {
    pairs(spark).saveAsNewAPIHadoopFile(path, IntWritable.class, Text.class, TextOutputFormat.class);
  }

  /** Gives the keys that it reads back. */
  public static String sequenceFile(SparkSession spark, String path) {
    pairs(spark).saveAsHadoopFile(path, IntWritable.class, Text.class, SequenceFileOutputFormat.class);
    return JavaSparkContext.fromSparkContext(spark.sparkContext()).sequenceFile(path, IntWritable.class, Text.class)
        .map(pair -> pair._1().get()).takeOrdered(9).toString();
  }
}

package sparkconstructs.mock;

import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

/** One Spark for all tests, in this JVM, with the conf that the library gives a built image and the mock as its S3. */
public final class LocalSpark {
  public static final MockS3 S3 = new MockS3();
  private static final Map<String, String> HADOOP = Map.of(
      "mapreduce.outputcommitter.factory.class", "sparkconstructs.DefaultCommitterFactory",
      "mapreduce.outputcommitter.factory.scheme.s3a", "org.apache.hadoop.fs.s3a.commit.S3ACommitterFactory",
      "fs.s3a.committer.name", "magic",
      "fs.set-the-warehouse-prop.impl", "sparkconstructs.MissingWarehouse",
      "fs.s3a.endpoint", S3.endpoint(),
      "fs.s3a.endpoint.region", "us-east-1",
      "fs.s3a.path.style.access", "true",
      "fs.s3a.access.key", "none",
      "fs.s3a.secret.key", "none",
      "fs.s3a.input.stream.type", "classic");
  private static final SparkSession ROOT = start();

  private LocalSpark() {
  }

  private static SparkSession start() {
    SparkConf conf = new SparkConf().setMaster("local[4]").setAppName("tests")
        .set("spark.ui.enabled", "false")
        .set("spark.sql.shuffle.partitions", "2")
        .set("spark.sql.codegen.wholeStage", "false")
        .set("spark.databricks.delta.snapshotPartitions", "1")
        .set("spark.sql.extensions", "io.delta.sql.DeltaSparkSessionExtension")
        .set("spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog")
        .set("spark.plugins.defaultList", "sparkconstructs.DeltaLogStores")
        .set("spark.sql.warehouse.dir", "set-the-warehouse-prop:/tables")
        .set("spark.sql.streaming.checkpointFileManagerClass", "sparkconstructs.RoutingCheckpointManager")
        .set("spark.sql.sources.commitProtocolClass", "sparkconstructs.RoutingCommitProtocol");
    HADOOP.forEach((key, value) -> conf.set("spark.hadoop." + key, value));
    return SparkSession.builder().config(conf).getOrCreate();
  }

  /** A session of its own, with some conf. Hadoop's keys have no prefix here. */
  public static SparkSession session(Map<String, String> conf) {
    SparkSession spark = ROOT.newSession();
    conf.forEach(spark.conf()::set);
    return spark;
  }
}

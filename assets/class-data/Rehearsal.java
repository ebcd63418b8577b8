import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A small job, as it runs on Kubernetes: a driver that asks for a pod, and an executor in a JVM of its own. */
public class Rehearsal {
  private static final String HERE = new File("").getAbsolutePath();
  private static volatile boolean stopping;

  public static void main(String[] args) {
    try {
      String standIn = StandIn.start();
      SparkSession spark = SparkSession.builder().config(conf(standIn)).getOrCreate();
      Process executor = startExecutor(spark.sparkContext().getConf());
      try {
        touchS3(spark.sparkContext().hadoopConfiguration());
        work(spark);
        stopping = true;
        spark.stop();
        executor.waitFor(30, TimeUnit.SECONDS);
      } finally {
        executor.destroy();
      }
      // Only this JVM's classes are archived, so it also does an executor's work, and loads all else that one did.
      SparkSession local = SparkSession.builder().config(conf(standIn).setMaster("local[1]")).getOrCreate();
      work(local);
      local.stop();
      load("executor.classes");
      load("unrehearsed.classes");
    } catch (Throwable failure) {
      failure.printStackTrace();
      System.exit(1);
    }
    System.exit(0);
  }

  private static SparkConf conf(String standIn) throws IOException {
    Files.write(Paths.get("pod.yaml"), Arrays.asList("apiVersion: v1", "kind: Pod", "spec: {containers: [{name: executor}]}"));
    return new SparkConf().setMaster("k8s://" + standIn)
        .set("spark.kubernetes.container.image", "none")
        .set("spark.kubernetes.driver.pod.name", "driver")
        .set("spark.kubernetes.executor.podTemplateFile", HERE + "/pod.yaml")
        // The executor that starts is no pod, and is not missed as one.
        .set("spark.kubernetes.executor.missingPodDetectDelta", "1h")
        .set("spark.scheduler.minRegisteredResourcesRatio", "0")
        .set("spark.executor.instances", "1")
        .set("spark.authenticate", "true")
        .set("spark.ui.port", "0")
        .set("spark.eventLog.enabled", "true")
        .set("spark.eventLog.dir", "file://" + HERE + "/events")
        .set("spark.plugins.defaultList", "sparkconstructs.LogFolder,sparkconstructs.DeltaLogStores,sparkconstructs.usage.UsagePlugin")
        .set("spark.sql.shuffle.partitions", "2")
        .set("spark.sql.sources.commitProtocolClass", "sparkconstructs.RoutingCommitProtocol")
        .set("spark.hadoop.fs.s3a.endpoint", standIn)
        .set("spark.hadoop.fs.s3a.endpoint.region", "us-east-1")
        .set("spark.hadoop.fs.s3a.path.style.access", "true")
        .set("spark.hadoop.fs.s3a.access.key", "none")
        .set("spark.hadoop.fs.s3a.secret.key", "none");
  }

  /** Through the image's entry point, with the variables that Spark gives a pod. */
  private static Process startExecutor(SparkConf conf) throws IOException {
    ProcessBuilder builder = new ProcessBuilder("/opt/entrypoint.sh", "executor").inheritIO();
    Map<String, String> env = builder.environment();
    env.put("SPARK_DRIVER_URL", "spark://CoarseGrainedScheduler@" + conf.get("spark.driver.host") + ":" + conf.get("spark.driver.port"));
    env.put("SPARK_APPLICATION_ID", conf.getAppId());
    env.put("SPARK_EXECUTOR_ID", "1");
    env.put("SPARK_EXECUTOR_CORES", "1");
    env.put("SPARK_EXECUTOR_MEMORY", "512m");
    env.put("SPARK_EXECUTOR_POD_IP", "127.0.0.1");
    env.put("SPARK_EXECUTOR_POD_NAME", "executor");
    env.put("SPARK_RESOURCE_PROFILE_ID", "0");
    env.put("_SPARK_AUTH_SECRET", SparkEnv.get().securityManager().getSecretKey());
    int count = 0;
    for (String option : Arrays.asList("-Dspark.authenticate=true", "-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + HERE,
        "-XX:DumpLoadedClassList=executor.classes")) {
      env.put("SPARK_JAVA_OPT_" + count++, option);
    }
    for (String option : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (option.startsWith("--add-")) env.put("SPARK_JAVA_OPT_" + count++, option);
    }
    Process executor = builder.start();
    // With no executor, the driver would wait for one for ever.
    Executors.newSingleThreadExecutor().submit(() -> {
      if (executor.waitFor() != 0 && !stopping) System.exit(1);
      return null;
    });
    return executor;
  }

  private static void touchS3(Configuration conf) throws IOException {
    if (conf.getClassByNameOrNull("org.apache.hadoop.fs.s3a.S3AFileSystem") == null) return;
    Path folder = new Path("s3a://bucket/folder");
    FileSystem store = folder.getFileSystem(conf);
    store.mkdirs(folder);
    try (OutputStream file = store.create(new Path(folder, "file"))) {
      file.write(1);
    }
    store.delete(folder, true);
  }

  private static void load(String list) throws IOException {
    for (String line : Files.readAllLines(Paths.get(list))) {
      try {
        Class.forName(line.split(" ")[0].replace('/', '.'), false, ClassLoader.getSystemClassLoader());
      } catch (ClassNotFoundException | LinkageError noClass) {
        // A list also has comments, lambdas, and classes that were generated.
        continue;
      }
    }
  }

  private static void work(SparkSession spark) {
    Dataset<Row> rows = spark.range(100).selectExpr("id", "id % 2 AS part", "CAST(id AS STRING) AS name", "id / 3 AS share",
        "CAST(id AS DECIMAL(9, 2)) AS price", "current_date() AS day");
    rows.write().mode("overwrite").partitionBy("part").parquet(HERE + "/parquet");
    rows.write().mode("overwrite").option("header", true).csv(HERE + "/csv");
    spark.read().parquet(HERE + "/parquet").createOrReplaceTempView("stored");
    spark.read().option("header", true).csv(HERE + "/csv").createOrReplaceTempView("text");
    spark.sql("SELECT s.part, count(*), count(DISTINCT s.id), sum(s.price), max(s.day) FROM stored s JOIN text t ON s.name = t.name "
        + "WHERE s.id > 1 GROUP BY s.part ORDER BY 1").show();
    spark.table("stored").count();
  }
}

package sparkconstructs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static sparkconstructs.mock.Failures.assertFailsWith;

import java.sql.DriverManager;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.DataStreamWriter;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparkconstructs.mock.LocalSpark;
import sparkconstructs.mock.TestTable;

/** What is refused because it would be lost, and what is close to that and must run. */
class GuardsTest {
  private static final List<String> MOUNTS = List.of(
      "1 0 0:1 / / ro - overlay overlay rw",
      "2 1 8:1 /var/lib/kubelet/pods/a/volumes/kubernetes.io~empty-dir/tmp /tmp rw - ext4 /dev/sda rw",
      "3 1 0:2 /exports/a /mnt/shared\\040data rw - nfs4 server:/exports/a rw",
      "4 2 8:2 / /tmp/disk rw - ext4 /dev/sdb rw",
      "5 1 0:3 / /dev/shm rw - tmpfs shm rw",
      "6 1 8:3 / /var/scratch rw - ext4 /dev/sdc rw");

  @ParameterizedTest
  @CsvSource({"/opt/out, true", "/tmp/out, true", "/tmp/disk2, true", "/dev/shm/out, true", "/var/scratch/out, true",
    "/mnt/shared data/out, false", "/tmp/disk/out, false"})
  void aPathEndsWithThePodUnlessAVolumeOutlivesThat(String path, boolean ends) {
    assertEquals(ends, PodDisk.endsWithPod(path, MOUNTS, "/var/other,/var/scratch"));
  }

  @Test
  void aStreamMustHaveANameAndThenResumes() throws Exception {
    SparkSession spark = LocalSpark.session(Map.of("spark.sql.streaming.checkpointLocation", "s3a://lake/checkpoints"));
    TestTable source = new TestTable(spark, "a1");
    TestTable sink = new TestTable(spark);
    DataStreamWriter<?> writer = spark.readStream().text(source.path).writeStream().trigger(Trigger.AvailableNow())
        .foreachBatch((batch, id) -> {
          sink.writerOf(batch, "append").save(sink.path);
        });
    assertFailsWith("queryName", writer::start);
    assertFalse(source.bucket.keys("checkpoints/").stream().anyMatch(key -> key.endsWith(".lock")));
    writer.queryName("named").start().awaitTermination();
    source.write("append", "b1");
    writer.start().awaitTermination();
    sink.assertIs("a1", "b1");
  }

  @Test
  void withNoWarehouseATableOfFilesIsRefusedAndAJdbcTableIsNot() throws Exception {
    SparkSession spark = LocalSpark.session(Map.of());
    String url = "jdbc:derby:memory:guards;create=true";
    DriverManager.getConnection(url).createStatement().execute("CREATE TABLE source (id INT)");
    spark.sql("CREATE TABLE outside USING jdbc OPTIONS (url '" + url + "', dbtable 'source')");
    assertEquals(0, spark.table("outside").count());
    assertFailsWith("warehouse prop", () -> spark.sql("CREATE TABLE inside (id INT) USING parquet"));
    assertFailsWith("set-the-warehouse-prop", () -> spark.sql("CREATE TABLE versioned (id INT) USING delta"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"spark.delta.logStore.class", "spark.delta.logStore.s3a.impl", "delta.logStore.s3a.impl"})
  void aLogStoreThatTheUserNamesWins(String key) {
    SparkConf conf = new SparkConf(false).set(key, "example.Own");
    DeltaLogStores.select(conf);
    assertFalse(conf.get("spark.delta.logStore.s3a.impl", "").startsWith("sparkconstructs"));
    assertEquals("example.Own", conf.get(key));
  }
}

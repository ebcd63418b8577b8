package sparkconstructs.commit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import sparkconstructs.Parallel;
import sparkconstructs.mock.LocalSpark;
import sparkconstructs.mock.TestTable;

/** A lock that the test takes itself stands for that of another driver. */
class CheckpointLockTest {
  @Test
  @Timeout(120)
  void aQueryWaitsForAnotherDriverAndMakesTheNextWaitUntilItStops() throws Exception {
    SparkSession spark = LocalSpark.session(Map.of());
    TestTable source = new TestTable(spark, "a1");
    Path checkpoint = new Path("s3a://lake/locked");
    Store store = Store.of(checkpoint, spark.sparkContext().hadoopConfiguration());

    TableLock earlier = new TableLock(store, "/locked");
    earlier.acquire();
    Future<StreamingQuery> starting = Parallel.start(() ->
        spark.readStream().text(source.path).writeStream().format("noop").option("checkpointLocation", checkpoint.toString()).start());
    assertThrows(TimeoutException.class, () -> starting.get(8, TimeUnit.SECONDS));
    assertEquals(0, store.startingWith("/locked", "metadata").size());
    earlier.close();
    StreamingQuery query = starting.get();
    query.processAllAvailable();

    try (TableLock later = new TableLock(store, "/locked")) {
      Future<?> waiting = Parallel.start(later::acquire);
      assertThrows(TimeoutException.class, () -> waiting.get(2, TimeUnit.SECONDS));
      query.stop();
      waiting.get();
    }
    assertEquals(0, store.startingWith("/locked", TableLock.PREFIX).size());
  }
}

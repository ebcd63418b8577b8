package sparkconstructs.delta;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static sparkconstructs.mock.Failures.assertFailsWith;
import static sparkconstructs.mock.LocalSpark.S3;

import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import sparkconstructs.mock.LocalSpark;
import sparkconstructs.mock.MockS3.Fate;

/** Real Delta on the mock. */
class S3LogStoreTest {
  private final SparkSession spark = LocalSpark.session(Map.of());

  @AfterEach
  void recover() {
    S3.recover();
  }

  private static void append(SparkSession spark, String path) {
    spark.range(0, 1, 1, 1).write().format("delta").mode("append").save(path);
  }

  @Test
  void aVersionThatAnotherDriverTookMeanwhileIsKept() {
    append(spark, "s3a://delta/raced");
    String version = "raced/_delta_log/00000000000000000001.json";
    String theirs = "{\"txn\":{\"appId\":\"another driver\",\"version\":1}}\n";
    AtomicBoolean taken = new AtomicBoolean();
    S3.intercept(request -> {
      if (request.method().equals("PUT") && request.key().equals(version) && !taken.getAndSet(true)) {
        S3.bucket("delta").put(version, theirs.getBytes());
      }
      return Fate.SERVED;
    });
    append(spark, "s3a://delta/raced");
    assertEquals(theirs, new String(S3.bucket("delta").content(version)));
    assertEquals(2, spark.read().format("delta").load("s3a://delta/raced").count());
  }

  @Test
  void aStoreThatIgnoresTheHeaderTakesCommitsOnlyFromADeclaredSingleWriter() {
    S3.intercept(request -> {
      request.headers().remove("if-none-match");
      return Fate.SERVED;
    });
    assertFailsWith("singleWriter: true", () -> append(spark, "s3a://careless/shared"));
    append(LocalSpark.session(Map.of(S3LogStore.SINGLE_WRITER, "true")), "s3a://careless/own");
    assertEquals(1, spark.read().format("delta").load("s3a://careless/own").count());
  }
}

package sparkconstructs.commit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sparkconstructs.mock.Failures.assertFailsWith;
import static sparkconstructs.mock.LocalSpark.S3;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkconstructs.mock.LocalSpark;
import sparkconstructs.mock.MockS3.Fate;
import sparkconstructs.mock.TestTable;

/** What one write leaves on the store. */
class WriteTest {
  @AfterEach
  void recover() {
    S3.recover();
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "magic", "file"})
  void anOverwriteWhoseTaskFailsKeepsTheOldRowsAndTheMarker(String committer) {
    TestTable table = new TestTable(committer, "a1", "b1");
    Dataset<Row> broken = table.frameOf("a9").union(table.frameOf("b9").where("raise_error(string(rand())) IS NULL"));
    assertFailsWith("USER_RAISED_EXCEPTION", () -> table.writerOf(broken, "overwrite").save(table.path));
    assertEquals(List.of("a1", "b1"), table.rows());
    assertTrue(table.names().contains("_SUCCESS"));
  }

  @Test
  void theMarkerIsEmptyUnlessACommitterIsNamed() {
    TestTable usual = new TestTable("default");
    TestTable named = new TestTable("magic");
    usual.write("append", "a1");
    named.write("append", "a1");
    assertArrayEquals(new byte[0], usual.bucket.content(usual.prefix + "_SUCCESS"));
    assertTrue(new String(named.bucket.content(named.prefix + "_SUCCESS"), UTF_8).contains("\"committer\" : \"magic\""));
  }

  @Test
  void aWholeOverwriteLeavesNothingOfTheOldTable() {
    TestTable table = new TestTable("default", "a1", "b1");
    table.bucket.put(table.prefix + "part=b/", new byte[0]);
    table.bucket.put(table.prefix + "_spark_metadata/0", new byte[1]);
    table.write("overwrite", "c9");
    assertEquals(List.of("_SUCCESS", "part=c"), table.names().stream().map(name -> name.split("/")[0]).toList());
  }

  @Test
  void eachFileTakesThreeRequests() {
    int[] requests = IntStream.of(10, 110).map(files -> {
      TestTable table = new TestTable("default");
      AtomicInteger count = new AtomicInteger();
      S3.intercept(request -> {
        count.incrementAndGet();
        return Fate.SERVED;
      });
      table.spark.range(0, files, 1, 2).selectExpr("string(id)").write().option("maxRecordsPerFile", 1).text(table.path);
      return count.get();
    }).toArray();
    assertEquals(300, requests[1] - requests[0]);
  }

  @Test
  void aFileOfSeveralPartsArrivesWhole() {
    TestTable table = new TestTable("default");
    String path = table.path.replace("lake", "small-parts");
    table.spark.range(0, 12_000, 1, 1).selectExpr("lpad(id, 1000, '.')").write().option("fs.s3a.multipart.size", "5M").text(path);
    String key = S3.bucket("small-parts").keys(table.prefix + "part-").get(0);
    String expected = IntStream.range(0, 12_000).mapToObj(id -> String.format("%1000d\n", id).replace(' ', '.'))
        .collect(Collectors.joining());
    assertArrayEquals(expected.getBytes(UTF_8), S3.bucket("small-parts").content(key));
  }

  @Test
  void parquetGetsItsSummaryFiles() {
    TestTable table = new TestTable("default");
    table.frameOf("a1").write().option("parquet.summary.metadata.level", "ALL").parquet(table.path);
    assertTrue(table.names().containsAll(List.of("_common_metadata", "_metadata")), table.names().toString());
  }

  /** A later release must read this form too. */
  @Test
  void aStoredRecordIsRolledForwardOrBack() {
    for (String newFile : List.of("a2", "gone")) {
      TestTable table = new TestTable("default", "a1", "a2");
      String record = "{\"newFiles\":[{\"path\":\"part=a/a2.txt\"},{\"path\":\"part=a/" + newFile + ".txt\",\"upload\":\"1\"}],"
          + "\"oldFiles\":[\"part=a/a1.txt\"],\"marker\":\"_SUCCESS\",\"markerText\":\"\",\"removesMarker\":true}";
      table.bucket.put(table.prefix + "_commit-1.json", record.getBytes(UTF_8));
      table.write("append", "z0");
      table.assertIs(newFile.equals("gone") ? "a1" : "a2", "z0");
    }
  }

  @Test
  void aRepairDeletesNothingWhenNeitherSetOfFilesIsWhole() {
    TestTable table = new TestTable("default", "a1", "a8");
    String record = "{\"newFiles\":[{\"path\":\"part=a/a8.txt\"},{\"path\":\"part=a/a9.txt\"}],"
        + "\"oldFiles\":[\"part=a/a1.txt\",\"part=a/a2.txt\"]}";
    table.bucket.put(table.prefix + "_commit-1.json", record.getBytes(UTF_8));
    assertFailsWith("_commit-1.json lists both", () -> table.write("append", "z0"));
    assertEquals(List.of("a1", "a8"), table.rows());
  }

  @Test
  void theLockOfADriverThatIsGoneIsTakenAfterTheLease() {
    TestTable table = new TestTable(LocalSpark.session(Map.of(TableLock.LEASE_KEY, "1h")), "a1");
    table.bucket.put(table.prefix + "_commit-0-gone.lock", new byte[0]);
    table.bucket.advanceClock(Duration.ofMinutes(61));
    table.write("append", "z0");
    table.assertIs("a1", "z0");
  }
}

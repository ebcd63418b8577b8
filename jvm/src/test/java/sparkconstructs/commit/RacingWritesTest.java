package sparkconstructs.commit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sparkconstructs.mock.Failures.assertFailsWith;
import static sparkconstructs.mock.Failures.succeeds;
import static sparkconstructs.mock.LocalSpark.S3;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparkconstructs.mock.Bucket.Request;
import sparkconstructs.mock.LocalSpark;
import sparkconstructs.mock.MockS3.Fate;
import sparkconstructs.mock.TestTable;

/** Writes to one table end as if they had run one after the other, or fail. They share nothing but the store. */
class RacingWritesTest {
  @AfterEach
  void recover() {
    S3.recover();
  }

  /** Runs a second write after the tasks of the next one, and before its commit. */
  private static void beforeNextCommit(Runnable second) {
    before(request -> request.key().endsWith(".lock"), second);
  }

  private static void before(Predicate<Request> point, Runnable action) {
    AtomicBoolean ran = new AtomicBoolean();
    S3.intercept(request -> {
      if (point.test(request) && !ran.getAndSet(true)) {
        action.run();
      }
      return Fate.SERVED;
    });
  }

  @ParameterizedTest
  @CsvSource({
    "default, dynamic, overwrite, a8 b9", "magic, dynamic, overwrite, a8 b9", "file, dynamic, overwrite, a8 b9",
    "default, append, overwrite, a8 a9 b9", "magic, append, overwrite, a8 a9 b9", "file, append, overwrite, a8 a9 b9",
    "default, overwrite, append, a8", "magic, overwrite, append, a8", "file, overwrite, append, a8",
    "default, dynamic, dynamic, a8 b9 c1", "default, overwrite, overwrite, a8", "default, append, append, a1 a8 a9 b9 c1"})
  void theLaterCommitComesSecond(String committer, String later, String earlier, String rows) {
    TestTable table = new TestTable(committer, "a1", "c1");
    beforeNextCommit(() -> table.write(earlier, "a9", "b9"));
    table.write(later, "a8");
    table.assertIs(rows.split(" "));
  }

  @Test
  void twoOverwritesOfAPartitionThatIsNewKeepTheLater() {
    TestTable table = new TestTable("default", "b1");
    table.spark.sql("CREATE TABLE racing (value STRING, part STRING) USING text PARTITIONED BY (part) LOCATION '" + table.path + "'");
    beforeNextCommit(() -> table.spark.sql("INSERT OVERWRITE racing PARTITION (part = 'a') VALUES ('a9')"));
    table.spark.sql("INSERT OVERWRITE racing PARTITION (part = 'a') VALUES ('a8')");
    table.assertIs("a8", "b1");
  }

  @Test
  void ofTwoWritesThatNeedANewFolderTheLaterFails() {
    TestTable table = new TestTable("default");
    beforeNextCommit(() -> table.write("error", "a9"));
    assertFailsWith("already exists", () -> table.write("error", "a8"));
    table.assertIs("a9");
  }

  @Test
  void aCompactionDoesNotUndoAnAppendThatItHasNotRead() {
    TestTable table = new TestTable("default", "a1", "a2");
    Dataset<Row> compacted = table.read().coalesce(1);
    beforeNextCommit(() -> table.write("append", "a9"));
    assertFailsWith("overwrites files that it read", () -> table.writerOf(compacted, "dynamic").save(table.path));
    table.assertIs("a1", "a2", "a9");
  }

  @Test
  void aCompactionLeavesAnAppendToAnotherPartition() {
    TestTable table = new TestTable("default", "a1", "a2", "b1");
    Dataset<Row> compacted = table.read().where("part = 'a'").coalesce(1);
    beforeNextCommit(() -> table.write("append", "b9"));
    table.writerOf(compacted, "dynamic").save(table.path);
    table.assertIs("a1", "a2", "b1", "b9");
  }

  @Test
  void manyOverwritesAtOnceLeaveTheRowsOfOne() {
    TestTable table = new TestTable("default", "a0", "b0");
    IntStream.rangeClosed(1, 8)
        .mapToObj(n -> CompletableFuture.runAsync(() -> table.write("overwrite", "a" + n, "b" + n), Executors.newCachedThreadPool()))
        .toList().forEach(CompletableFuture::join);
    String winner = table.rows().get(0).substring(1);
    assertFalse(winner.equals("0"));
    table.assertIs("a" + winner, "b" + winner);
  }

  /** A driver stalls before each change of its commit in turn, for so long that another takes the lock, and then goes on. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8, 9})
  void aDriverThatWakesFromAPauseHarmsNoLaterCommit(int change) {
    TestTable table = new TestTable(LocalSpark.session(Map.of(TableLock.LEASE_KEY, "2s", "fs.s3a.committer.threads", "1")), "a1", "b1");
    AtomicInteger changes = new AtomicInteger();
    List<String> ownLock = new ArrayList<>();
    AtomicBoolean paused = new AtomicBoolean();
    S3.intercept(request -> {
      if (ownLock.isEmpty() && request.key().endsWith(".lock")) {
        ownLock.add(request.key());
      } else if (paused.get()) {
        return ownLock.contains(request.key()) && request.method().equals("PUT") ? Fate.REFUSED : Fate.SERVED;
      }
      boolean isRenewal = changes.get() > 0 && ownLock.contains(request.key());
      if (!ownLock.isEmpty() && !isRenewal && !request.method().matches("GET|HEAD") && changes.incrementAndGet() == change) {
        paused.set(true);
        table.write("dynamic", "a9");
        paused.set(false);
      }
      return Fate.SERVED;
    });
    boolean succeeded = succeeds(() -> table.write("overwrite", "a8", "c8"));
    S3.recover();
    table.write("append");
    List<String> rows = table.rows();
    boolean isSerial = rows.equals(List.of("a9", "c8")) || rows.equals(List.of("a8", "c8"))
        || !succeeded && rows.equals(List.of("a9", "b1"));
    assertTrue(isSerial, rows + ", and the paused write " + (succeeded ? "succeeded" : "failed"));
    assertEquals(List.of(), table.leftovers());
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "magic", "file"})
  void aWriteWhoseFilesVanishBeforeTheCommitFailsAndKeepsTheOldRows(String committer) {
    TestTable table = new TestTable(committer, "a1", "b1");
    beforeNextCommit(() -> {
      table.bucket.abortUploads(table.prefix);
      table.leftovers().forEach(name -> table.bucket.delete(table.prefix + name));
    });
    assertFalse(succeeds(() -> table.write("dynamic", "a9")));
    table.assertIs("a1", "b1");
  }
}

package sparkconstructs.commit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static sparkconstructs.mock.Failures.succeeds;
import static sparkconstructs.mock.LocalSpark.S3;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparkconstructs.mock.Bucket.Request;
import sparkconstructs.mock.LocalSpark;
import sparkconstructs.mock.MockS3.Fate;
import sparkconstructs.mock.TestTable;

/** Fails each request of a commit in turn, and checks the table after the next write has repaired it. */
class FailedRequestTest {
  private static final List<String> OLD = List.of("a1", "a2", "b1");
  private static final Map<String, List<String>> NEW = Map.of(
      "append", List.of("a1", "a2", "a9", "b1", "c9"),
      "overwrite", List.of("a9", "c9"),
      "dynamic", List.of("a9", "b1", "c9"));

  /** To the store, a driver that is killed is one whose requests no longer arrive. */
  enum Fault { REFUSED, ANSWER_LOST, DRIVER_KILLED }

  @AfterEach
  void recover() {
    S3.recover();
  }

  /** Counts from the request for the lock. It gives the request that failed, or null if the commit had fewer. */
  private static AtomicReference<Request> failRequest(int number, Fault fault) {
    AtomicInteger count = new AtomicInteger();
    AtomicReference<Request> failed = new AtomicReference<>();
    S3.intercept(request -> {
      int current = count.get() > 0 || request.key().endsWith(".lock") ? count.incrementAndGet() : 0;
      if (current == number) {
        failed.set(request);
        return fault == Fault.ANSWER_LOST ? Fate.SERVED_BUT_ANSWER_LOST : Fate.REFUSED;
      }
      return fault == Fault.DRIVER_KILLED && current > number ? Fate.REFUSED : Fate.SERVED;
    });
    return failed;
  }

  private static void outliveLease(TestTable table) {
    S3.recover();
    table.bucket.advanceClock(Duration.ofMinutes(1));
  }

  @ParameterizedTest
  @CsvSource({
    "default, append, REFUSED", "default, append, ANSWER_LOST", "default, append, DRIVER_KILLED",
    "default, overwrite, REFUSED", "default, overwrite, ANSWER_LOST", "default, overwrite, DRIVER_KILLED",
    "default, dynamic, REFUSED", "default, dynamic, ANSWER_LOST", "default, dynamic, DRIVER_KILLED",
    "magic, overwrite, REFUSED", "magic, dynamic, DRIVER_KILLED", "file, dynamic, REFUSED", "file, overwrite, DRIVER_KILLED"})
  void theTableEndsWithItsOldRowsOrItsNew(String committer, String mode, Fault fault) {
    SparkSession spark = LocalSpark.session(TestTable.COMMITTERS.get(committer));
    Set<List<String>> outcomes = new HashSet<>();
    for (int number = 1;; number++) {
      TestTable table = new TestTable(spark, "a1", "a2", "b1");
      AtomicReference<Request> failed = failRequest(number, fault);
      boolean succeeded = succeeds(() -> table.write(mode, "a9", "c9"));
      outliveLease(table);
      if (failed.get() == null) {
        assertTrue(succeeded);
        table.assertIs(NEW.get(mode).toArray(String[]::new));
        break;
      }

      String at = "after request " + number + ", " + failed.get();
      List<String> beforeRepair = table.rows();
      assertTrue(beforeRepair.containsAll(OLD) || beforeRepair.containsAll(NEW.get(mode)), "rows are lost " + at + ": " + beforeRepair);
      // A driver that lives reports what it did.
      if (succeeded || fault != Fault.DRIVER_KILLED) {
        assertEquals(succeeded ? NEW.get(mode) : OLD, beforeRepair, at);
        assertTrue(table.names().contains("_SUCCESS"), at);
      }

      table.write("append", "z0");
      List<String> repaired = new ArrayList<>(table.rows());
      assertTrue(repaired.remove("z0"), at);
      assertTrue(repaired.equals(NEW.get(mode)) || repaired.equals(OLD) && !succeeded, at + ": " + repaired);
      assertEquals(List.of(), table.names().stream().filter(name -> name.startsWith("_commit-")).toList(), at);
      outcomes.add(repaired);
    }
    assertEquals(Set.of(OLD, NEW.get(mode)), outcomes);
  }

  /** The retry lists the torn table before it repairs it, so it must fail, and the one after it succeed. */
  @ParameterizedTest
  @ValueSource(strings = {"default", "magic"})
  void aCompactionInPlaceThatIsRetriedEndsWithExactRows(String committer) {
    SparkSession spark = LocalSpark.session(TestTable.COMMITTERS.get(committer));
    int refusedRetries = 0;
    for (int number = 1;; number++) {
      TestTable table = new TestTable(spark, "a1", "a2", "b1", "b2");
      Runnable compact = () -> table.writerOf(table.read().coalesce(1), "dynamic").save(table.path);
      AtomicReference<Request> failed = failRequest(number, Fault.DRIVER_KILLED);
      succeeds(compact);
      outliveLease(table);
      if (failed.get() == null) {
        break;
      }
      if (!succeeds(compact)) {
        refusedRetries++;
        compact.run();
      }
      assertEquals(List.of("a1", "a2", "b1", "b2"), table.rows(), "after " + failed.get());
      assertEquals(2, table.names().stream().filter(name -> name.matches("part=./part-.*")).count());
    }
    assertTrue(refusedRetries > 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 5, 6, 7})
  void aRepairThatIsCutShortIsRepairedInTurn(int tornAt) {
    SparkSession spark = LocalSpark.session(Map.of("fs.s3a.committer.threads", "1"));
    for (int number = 1;; number++) {
      TestTable table = new TestTable(spark, "a1", "a2", "b1");
      killAtChange(tornAt);
      succeeds(() -> table.write("overwrite", "a9", "c9"));
      outliveLease(table);
      assertTrue(table.names().stream().anyMatch(name -> name.endsWith(CommitRecord.SUFFIX)), table.names().toString());

      AtomicReference<Request> failed = failRequest(number, Fault.DRIVER_KILLED);
      succeeds(() -> table.write("append"));
      outliveLease(table);
      table.write("append");
      assertTrue(Stream.of(OLD, NEW.get("overwrite")).anyMatch(table.rows()::equals), "after " + failed.get() + ": " + table.rows());
      if (failed.get() == null) {
        break;
      }
    }
  }

  /** The changes of that commit are: the lock, the record, `_SUCCESS`, two uploads, the old files, their folder, and so on. */
  private static void killAtChange(int number) {
    AtomicInteger count = new AtomicInteger();
    S3.intercept(request -> {
      boolean isChange = !request.method().matches("GET|HEAD") && (count.get() > 0 || request.key().endsWith(".lock"));
      return (isChange ? count.incrementAndGet() : count.get()) >= number ? Fate.REFUSED : Fate.SERVED;
    });
  }
}

package sparkconstructs.mock;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A partitioned table of text on the mock. A row is a word, and its first letter is its partition. */
public final class TestTable {
  /** The conf that selects each way to commit. */
  public static final Map<String, Map<String, String>> COMMITTERS = Map.of(
      "default", Map.of(),
      "magic", Map.of("sparkconstructs.committer.named", "magic"),
      "file", Map.of("fs.s3a.committer.name", "file"));
  private static final AtomicInteger COUNT = new AtomicInteger();

  public final Bucket bucket = LocalSpark.S3.bucket("lake");
  public final String prefix = "table" + COUNT.incrementAndGet() + "/";
  public final String path = "s3a://lake/" + prefix;
  public final SparkSession spark;

  /** It has one file for each row, and `_SUCCESS` if there is any. */
  public TestTable(SparkSession spark, String... rows) {
    this.spark = spark;
    for (String row : rows) {
      bucket.put(prefix + "part=" + row.charAt(0) + "/" + row + ".txt", (row + "\n").getBytes());
      bucket.put(prefix + "_SUCCESS", new byte[0]);
    }
  }

  public TestTable(String committer, String... rows) {
    this(LocalSpark.session(COMMITTERS.get(committer)), rows);
  }

  public Dataset<Row> frameOf(String... rows) {
    return spark.createDataset(List.of(rows), Encoders.STRING()).selectExpr("value", "left(value, 1) AS part").coalesce(1);
  }

  public DataFrameWriter<Row> writerOf(Dataset<Row> frame, String mode) {
    boolean isDynamic = mode.equals("dynamic");
    return frame.write().format("text").partitionBy("part").mode(isDynamic ? "overwrite" : mode)
        .option("partitionOverwriteMode", isDynamic ? "dynamic" : "static");
  }

  /** `mode` is a save mode, or `dynamic`. */
  public void write(String mode, String... rows) {
    writerOf(frameOf(rows), mode).save(path);
  }

  public Dataset<Row> read() {
    return spark.read().text(path);
  }

  /** What a reader gets, sorted. It is taken from the bucket itself, which is far quicker than a query. */
  public List<String> rows() {
    return names().stream().filter(name -> name.matches("part=\\w/[^_./][^/]*"))
        .flatMap(name -> new String(bucket.content(prefix + name)).lines()).sorted().toList();
  }

  public List<String> names() {
    return bucket.keys(prefix).stream().map(key -> key.substring(prefix.length())).toList();
  }

  /** All that is neither data nor `_SUCCESS`, incomplete uploads too. */
  public List<String> leftovers() {
    Stream<String> files = names().stream().filter(name -> !name.matches("|_SUCCESS|part=\\w/([^_./][^/]*)?"));
    return Stream.concat(files, bucket.uploads(prefix).stream()).toList();
  }

  public void assertIs(String... rows) {
    assertEquals(List.of(rows), rows());
    assertEquals(List.of(), leftovers());
  }
}

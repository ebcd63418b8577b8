package sparkconstructs.history;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunRecordsTest {
  private static final long DAY = 86_400_000;
  @TempDir Path logs;
  @TempDir Path local;
  private final SparkConf conf = new SparkConf(false);

  private RunRecords records() throws IOException {
    return new RunRecords(conf.set("spark.history.fs.logDirectory", logs.toUri().toString()), new Configuration());
  }

  private List<String> names() throws IOException {
    return records().under("team").stream().map(file -> file.getPath().getName()).sorted().collect(Collectors.toList());
  }

  @Test
  void theRecordOfAnEndReplacesTheUnfinishedOne() throws IOException {
    Files.writeString(local.resolve("name"), "team/job/job-1@5\n");
    Files.writeString(local.resolve("head"), "image=a\n");
    Files.writeString(local.resolve("log.old"), "first\n");
    Files.writeString(local.resolve("log"), "last\n");
    RunRecord record = new RunRecord(local.toString(), new org.apache.hadoop.fs.Path(logs.toUri()), new Configuration());
    record.update("so far");
    assertEquals(List.of("job-1@5"), names());

    record.finish(3);
    assertEquals("job-1@5@END@3", String.join(",", names()).replaceAll("\\d{10}", "END"));
    assertEquals("image=a\n\nfirst\nlast\n", new String(records().open("team/job/" + names().get(0)).readAllBytes()));
  }

  @Test
  void recordsGoByTheSettingsForEventLogs() throws IOException {
    for (int day = 1; day <= 4; day++) {
      Path file = Files.createDirectories(logs.resolve(".runs/team/job")).resolve("day" + day);
      Files.setLastModifiedTime(Files.createFile(file), FileTime.fromMillis(day * DAY));
    }
    records().clean(100 * DAY);
    assertEquals(4, names().size());
    conf.set("spark.history.fs.cleaner.enabled", "true").set("spark.history.fs.cleaner.maxAge", "3d");
    records().clean(5 * DAY);
    assertEquals(List.of("day2", "day3", "day4"), names());
    conf.set("spark.history.fs.cleaner.maxNum", "1");
    records().clean(5 * DAY);
    assertEquals(List.of("day4"), names());
  }
}

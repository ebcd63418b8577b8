package sparkconstructs.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * One attempt's outcome and log, as one file beside the event logs: NAMESPACE/JOB/RUN@START@END@EXIT_CODE. A listing so
 * tells of all runs. The file has lines of NAME=VALUE, an empty line, and the log. Later releases must read this.
 */
public final class RunRecord {
  /** The history server passes over names that start with a dot. */
  static final String FOLDER = ".runs";
  /** Where assets/pod/run-driver.sh keeps the attempt's files, with secrets redacted. */
  static final String LOCAL = System.getenv("SPARK_RUN_FOLDER");
  private static final String HADOOP = "spark.hadoop.";

  private final java.nio.file.Path local;
  private final Path unfinished;
  private final FileSystem store;

  RunRecord(String local, Path eventLogs, Configuration conf) throws IOException {
    this.local = Paths.get(local);
    unfinished = new Path(eventLogs, FOLDER + "/" + new String(endOf("name", 1000), UTF_8).trim());
    store = eventLogs.getFileSystem(conf);
  }

  /** Records an attempt whose driver has ended. It takes the exit code, and then the driver's own arguments. */
  public static void main(String[] arguments) throws IOException {
    Properties spark = confIn(arguments);
    Configuration hadoop = new Configuration();
    spark.stringPropertyNames().stream().filter(key -> key.startsWith(HADOOP))
        .forEach(key -> hadoop.set(key.substring(HADOOP.length()), spark.getProperty(key)));
    RunRecord record = new RunRecord(LOCAL, new Path(spark.getProperty("spark.eventLog.dir")), hadoop);
    record.finish(Integer.parseInt(arguments[0]));
    // A connector may have started threads.
    System.exit(0);
  }

  private static Properties confIn(String[] arguments) throws IOException {
    Properties conf = new Properties();
    for (int at = 1; at + 1 < arguments.length && arguments[at].startsWith("--"); at += 2) {
      if (arguments[at].equals("--conf")) {
        String[] entry = arguments[at + 1].split("=", 2);
        conf.setProperty(entry[0], entry[1]);
      } else if (arguments[at].equals("--properties-file")) {
        try (Reader file = Files.newBufferedReader(Paths.get(arguments[at + 1]))) {
          conf.load(file);
        }
      }
    }
    return conf;
  }

  /** Writes the record with no end, which is all that is left if the pod is killed. */
  void update(String lastLine) throws IOException {
    write(unfinished, 1 << 18, lastLine);
  }

  void finish(int exitCode) throws IOException {
    write(unfinished.suffix("@" + System.currentTimeMillis() / 1000 + "@" + exitCode), 1 << 23, "");
    store.delete(unfinished, false);
  }

  private void write(Path file, int mostBytes, String lastLine) throws IOException {
    byte[] log = endOf("log", mostBytes);
    try (OutputStream out = store.create(file, true)) {
      out.write(endOf("head", 1 << 20));
      out.write('\n');
      out.write(endOf("log.old", mostBytes - log.length));
      out.write(log);
      out.write(lastLine.getBytes(UTF_8));
    }
  }

  private byte[] endOf(String name, int mostBytes) throws IOException {
    if (!Files.exists(local.resolve(name))) {
      return new byte[0];
    }
    try (RandomAccessFile file = new RandomAccessFile(local.resolve(name).toFile(), "r")) {
      byte[] bytes = new byte[(int) Math.min(mostBytes, file.length())];
      file.seek(file.length() - bytes.length);
      file.readFully(bytes);
      return bytes;
    }
  }
}

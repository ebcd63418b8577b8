package sparkconstructs.sql;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.execution.SparkSqlParser;

/** The main class of a job whose main file is SQL. Spark refuses its own spark-sql in cluster mode. */
public final class SqlFile {
  private static final String FILE_KEY = "spark.constructs.sql.file";
  private static final String BIND_AFTER_PARSING = "spark.sql.legacy.parameterSubstitution.constantsOnly";
  private static final int ROWS_SHOWN = 1000;

  private SqlFile() {
  }

  /** Runs the file that conf names. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length > 0) {
      throw new IllegalArgumentException("A SQL job takes no arguments. Declare parameters, and write :name in the file.");
    }
    SparkSession spark = SparkSession.builder().getOrCreate();
    try {
      String file = spark.sparkContext().getConf().get(FILE_KEY).replaceFirst("^local://", "");
      run(spark, file, read(spark, file), Parameters.in(System.getenv()));
    } finally {
      spark.stop();
    }
  }

  static String read(SparkSession spark, String file) throws IOException {
    Path path = new Path(file.startsWith("/") ? "file://" + file : file);
    try (InputStream raw = path.getFileSystem(spark.sparkContext().hadoopConfiguration()).open(path)) {
      BOMInputStream in = new BOMInputStream(raw, ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE);
      Charset charset = Charset.forName(in.hasBOM() ? in.getBOMCharsetName() : "UTF-8");
      return charset.newDecoder().decode(ByteBuffer.wrap(IOUtils.toByteArray(in))).toString();
    } catch (CharacterCodingException garbled) {
      throw new IOException(file + " is not valid UTF-8. Save it as UTF-8.");
    }
  }

  static void run(SparkSession spark, String file, String script, Map<String, Object> parameters) {
    List<Statement> statements = Statement.allIn(file, script);
    // From Spark 4.1 the parser puts parameters in, but that of an extension such as Delta's does not hand them on.
    if (!parameters.isEmpty() && !(spark.sessionState().sqlParser() instanceof SparkSqlParser)) {
      spark.conf().set(BIND_AFTER_PARSING, "true");
    }
    for (int first = 0, last; first < statements.size(); first = last + 1) {
      last = endOfBlock(spark, script, statements, first);
      String place = file + ":" + statements.get(first).line;
      spark.sparkContext().setJobDescription(place);
      try {
        Dataset<Row> result = sql(spark, script.substring(statements.get(first).start, statements.get(last).end), parameters);
        if (result.columns().length > 0) {
          result.show(ROWS_SHOWN, false);
        }
      } catch (Exception failure) {
        throw new IllegalStateException(place + ": " + String.valueOf(failure.getMessage()).trim(), failure);
      }
    }
  }

  /** This is also compiled for versions of Spark that have no named parameters. */
  @SuppressWarnings("unchecked")
  private static Dataset<Row> sql(SparkSession spark, String text, Map<String, Object> parameters) throws Exception {
    if (parameters.isEmpty()) {
      return spark.sql(text);
    }
    try {
      return (Dataset<Row>) SparkSession.class.getMethod("sql", String.class, Map.class).invoke(spark, text, parameters);
    } catch (InvocationTargetException wrapped) {
      throw wrapped.getCause() instanceof Exception ? (Exception) wrapped.getCause() : wrapped;
    }
  }

  /** A block from BEGIN to END has semicolons of its own, and only Spark's parser knows which END closes it. */
  private static int endOfBlock(SparkSession spark, String script, List<Statement> statements, int first) {
    int start = statements.get(first).start;
    if (!script.substring(start, statements.get(first).end).matches("(?is)(\\w+\\s*:\\s*)?BEGIN\\b.*")) {
      return first;
    }
    for (int last = first; last < statements.size() - 1; last++) {
      if (parses(spark, script.substring(start, statements.get(last).end))) {
        return last;
      }
    }
    return statements.size() - 1;
  }

  private static boolean parses(SparkSession spark, String text) {
    try {
      spark.sessionState().sqlParser().parsePlan(text);
      return true;
    } catch (ParseException incomplete) {
      return false;
    }
  }
}

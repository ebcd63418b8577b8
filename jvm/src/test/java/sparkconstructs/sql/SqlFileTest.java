package sparkconstructs.sql;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static sparkconstructs.mock.Failures.assertFailsWith;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkconstructs.mock.LocalSpark;

class SqlFileTest {
  private final SparkSession spark = LocalSpark.session(Map.of("spark.sql.scripting.enabled", "true"));

  @Test
  void aSemicolonEndsAStatementOnlyOutsideQuotesAndComments() {
    String script = "-- it's; first\r\nSELECT ';', \"a\\\";\", `b;`, r'\\';;\n/* a /* b; */ c; */\n\n"
        + "SELECT /*+ hint; */ 2 -- x;\n; SELECT 3\n-- end";
    List<String> found = Statement.allIn("a.sql", script).stream()
        .map(one -> one.line + " " + script.substring(one.start, one.end)).collect(Collectors.toList());
    assertEquals(List.of("2 SELECT ';', \"a\\\";\", `b;`, r'\\'", "5 SELECT /*+ hint; */ 2 -- x;\n", "6 SELECT 3\n-- end"), found);
  }

  @Test
  void statementsRunInOrderUntilOneFailsWithItsLine() {
    String script = "SET n=7;\nBEGIN\n  SELECT 1;\n  BEGIN SELECT 2; END;\nEND;\n"
        + "CREATE TEMP VIEW a AS SELECT ${n};\n\nSELECT * FROM b;\nCREATE TEMP VIEW c AS SELECT 1";
    assertFailsWith("a.sql:8: [TABLE_OR_VIEW_NOT_FOUND]", () -> SqlFile.run(spark, "a.sql", script, Map.of()));
    assertEquals(7, spark.table("a").first().getInt(0));
    assertFalse(spark.catalog().tableExists("c"));
  }

  @Test
  void parametersHaveTheirTypesAndStayText(@TempDir Path folder) {
    String text = "x'; DROP TABLE a; -- ${env:HOME} :day";
    Map<String, Object> parameters = Parameters.in(Map.of("SPARK_PARAMETERS", "day:date most:number share:number text:text",
        "SPARK_PARAM_day", "2024-02-29", "SPARK_PARAM_most", "1", "SPARK_PARAM_share", "0.25", "SPARK_PARAM_text", text));
    String query = "SELECT CAST(date_add(:day, 1) AS STRING) a, :share * 2 b, :text c FROM range(3) LIMIT :most";
    SqlFile.run(spark, "a.sql", "SET n=1;\nINSERT OVERWRITE DIRECTORY '" + folder + "' USING json " + query, parameters);
    assertEquals("[[2024-03-01,0.5," + text + "]]", spark.read().json(folder.toString()).collectAsList().toString());
    assertFailsWith("a.sql:1: [UNBOUND_SQL_PARAMETER]", () -> SqlFile.run(spark, "a.sql", "SELECT :other", parameters));
  }

  @Test
  void aQuoteThatNeverEndsRunsNothing() {
    assertFailsWith("a.sql:2: a quote", () -> SqlFile.run(spark, "a.sql", "CREATE TEMP VIEW d AS SELECT 1;\nSELECT 'a;", Map.of()));
    assertFalse(spark.catalog().tableExists("d"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileWithAByteOrderMarkIsReadAsItsText(String charset, @TempDir Path folder) throws Exception {
    Path file = Files.write(folder.resolve("a.sql"), "\uFEFFSELECT '\u00e9'".getBytes(charset));
    assertEquals("SELECT '\u00e9'", SqlFile.read(spark, file.toString()));
  }
}

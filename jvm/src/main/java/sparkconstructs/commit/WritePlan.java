package sparkconstructs.commit;

import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.datasources.InsertIntoHadoopFsRelationCommand;
import scala.Option;
import scala.collection.JavaConverters;
import sparkconstructs.RunningQuery;

/** What a write's query says of it. Hive's own writes, and on Spark before 3.4 CREATE TABLE AS, have no such command. */
public final class WritePlan {
  private static final String SPARKS_FORMATS = "org\\.apache\\.spark\\.(sql\\.(execution\\.datasources|avro|hive)|ml)\\..*";

  /** Null where the write runs outside of a query. */
  private final QueryExecution query;
  private final InsertIntoHadoopFsRelationCommand command;

  /** On the thread that runs the write. */
  public WritePlan(String destination) {
    query = RunningQuery.get().orElse(null);
    command = query == null ? null : RunningQuery.nodesOf(query.analyzed(), InsertIntoHadoopFsRelationCommand.class).stream()
        .filter(insert -> insert.outputPath().toString().equals(destination)).findAny().orElse(null);
  }

  Optional<QueryExecution> query() {
    return Optional.ofNullable(query);
  }

  /** The Hadoop conf with the write's own options. */
  Optional<Configuration> conf() {
    return Optional.ofNullable(command).map(insert -> query.sparkSession().sessionState().newHadoopConfWithOptions(insert.options()));
  }

  private boolean hasMode(SaveMode mode) {
    return command != null && command.mode() == mode;
  }

  boolean appends() {
    return hasMode(SaveMode.Append);
  }

  boolean needsEmptyDestination() {
    return hasMode(SaveMode.ErrorIfExists) || hasMode(SaveMode.Ignore);
  }

  /** Spark's own formats write exactly the files that Spark names. Another may write none, or others, or elsewhere. */
  boolean hasSparksFormat() {
    return command != null && command.fileFormat().getClass().getName().matches(SPARKS_FORMATS);
  }

  /** The folder of a whole or static overwrite. Spark asks to delete that only if it exists when the write starts. */
  Optional<Path> overwrittenFolder() {
    if (!hasMode(SaveMode.Overwrite) || command.dynamicPartitionOverwrite()) {
      return Optional.empty();
    }
    Path folder = command.outputPath();
    for (Attribute column : JavaConverters.seqAsJavaList(command.partitionColumns())) {
      Option<String> value = command.staticPartitions().get(column.name());
      if (value.isDefined()) {
        folder = folder.suffix("/" + ExternalCatalogUtils.getPartitionPathString(column.name(), value.get()));
      }
    }
    return Optional.of(folder);
  }
}

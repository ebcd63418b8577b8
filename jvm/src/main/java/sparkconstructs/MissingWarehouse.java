package sparkconstructs;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.util.Optional;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.command.CreateDataSourceTableAsSelectCommand;
import org.apache.spark.sql.execution.command.CreateDataSourceTableCommand;
import org.apache.spark.sql.execution.datasources.DataSource;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.v2.FileDataSourceV2;

/**
 * The warehouse of a workload that was given none. It refuses a table's folder, and pretends to have those that never
 * hold rows: a database's, and the placeholder that Spark has Hive make for a table with a location of its own.
 */
public class MissingWarehouse extends FileSystem {
  private static final URI ROOT = URI.create("set-the-warehouse-prop:///");

  private static boolean holdsNoRows(Path path) {
    return path.depth() <= 1 || path.getName().endsWith(".db") || path.getName().endsWith("__PLACEHOLDER__");
  }

  private static IOException refusal() {
    return new IOException("A table without a location needs a warehouse, or its rows would be lost with the pods. "
        + "Set the warehouse prop of this workload or of its SparkDefaults, as in warehouse: 's3a://lake/warehouse'.");
  }

  @Override
  public boolean mkdirs(Path path, FsPermission permission) throws IOException {
    if (!holdsNoRows(path) && !createsTableWithoutFiles()) {
      throw refusal();
    }
    return true;
  }

  /** The catalog makes a folder for a JDBC table too, and for any other whose rows are kept elsewhere. */
  private static boolean createsTableWithoutFiles() {
    return RunningQuery.get().flatMap(query -> tableMadeBy(query.analyzed()).map(table -> {
      Class<?> source = DataSource.lookupDataSource(table.provider().get(), query.sparkSession().sessionState().conf());
      return !FileFormat.class.isAssignableFrom(source) && !FileDataSourceV2.class.isAssignableFrom(source);
    })).orElse(false);
  }

  private static Optional<CatalogTable> tableMadeBy(LogicalPlan command) {
    if (command instanceof CreateDataSourceTableAsSelectCommand) {
      return Optional.of(((CreateDataSourceTableAsSelectCommand) command).table());
    }
    if (command instanceof CreateDataSourceTableCommand) {
      return Optional.of(((CreateDataSourceTableCommand) command).table());
    }
    return Optional.empty();
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    if (!holdsNoRows(path)) {
      throw new FileNotFoundException(path.toString());
    }
    return new FileStatus(0, true, 0, 0, 0, makeQualified(path));
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    getFileStatus(path);
    return new FileStatus[0];
  }

  @Override
  public boolean delete(Path path, boolean recursive) {
    return holdsNoRows(path);
  }

  @Override
  public FSDataOutputStream create(Path path, FsPermission permission, boolean overwrite, int buffer, short replication,
      long blockSize, Progressable progress) throws IOException {
    throw refusal();
  }

  @Override
  public FSDataOutputStream append(Path path, int buffer, Progressable progress) throws IOException {
    throw refusal();
  }

  @Override
  public FSDataInputStream open(Path path, int buffer) throws IOException {
    throw refusal();
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    throw refusal();
  }

  @Override
  public URI getUri() {
    return ROOT;
  }

  @Override
  public Path getWorkingDirectory() {
    return new Path(ROOT);
  }

  @Override
  public void setWorkingDirectory(Path folder) {
    throw new UnsupportedOperationException(refusal());
  }
}

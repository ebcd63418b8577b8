package sparkconstructs.comet;

import static scala.collection.JavaConverters.asScalaBuffer;
import static scala.collection.JavaConverters.seqAsJavaList;
import static sparkconstructs.RunningQuery.nodesOf;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.PlanExpression;
import org.apache.spark.sql.execution.FileSourceScanExec;
import org.apache.spark.sql.execution.datasources.DataSourceUtils;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.parquet.ParquetOptions;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.util.SerializableConfiguration;
import sparkconstructs.Parallel;

/** Finds the Parquet files whose dates and timestamps Spark rebases from the Julian calendar, which Comet does not. */
final class LegacyCalendar implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int THREADS = 16;
  /** The driver reads up to so many footers itself, and a task so many at most. */
  private static final int BATCH = 256;
  private static final int MOST_REMEMBERED = 100_000;
  /** Whether Spark rebases each file that was looked at. */
  private static final Map<String, Boolean> KNOWN = Collections.synchronizedMap(new LinkedHashMap<String, Boolean>(16, 0.75f, true) {
    @Override
    protected boolean removeEldestEntry(Map.Entry<String, Boolean> eldest) {
      return size() > MOST_REMEMBERED;
    }
  });

  /** These two apply to files that Spark did not write. */
  private final String dateMode;
  private final String int96Mode;
  private SerializableConfiguration conf;

  private LegacyCalendar(ParquetOptions options) {
    dateMode = options.datetimeRebaseModeInRead();
    int96Mode = options.int96RebaseModeInRead();
  }

  /** One such file among those of a scan, in words. */
  static Optional<String> firstIn(FileSourceScanExec scan) throws IOException {
    if (!scan.requiredSchema().existsRecursively(type -> type instanceof DateType || type instanceof TimestampType
        || type instanceof TimestampNTZType)) {
      return Optional.empty();
    }
    HadoopFsRelation relation = scan.relation();
    LegacyCalendar calendar = new LegacyCalendar(new ParquetOptions(relation.options(), relation.sparkSession().sessionState().conf()));
    return calendar.rebasedAmong(filesOf(scan), relation).stream().findFirst().map(file -> "the legacy calendar in " + file.getPath());
  }

  /** A filter with a subquery has no value yet, so it prunes nothing here. */
  private static List<FileStatus> filesOf(FileSourceScanExec scan) {
    List<Expression> filters = seqAsJavaList(scan.partitionFilters()).stream()
        .filter(filter -> nodesOf(filter, PlanExpression.class).isEmpty()).collect(Collectors.toList());
    return seqAsJavaList(scan.relation().location().listFiles(asScalaBuffer(filters).toList(), scan.dataFilters())).stream()
        .flatMap(partition -> seqAsJavaList(partition.files()).stream())
        .map(file -> new FileStatus(file.getLen(), false, 1, 0, file.getModificationTime(), file.getPath())).collect(Collectors.toList());
  }

  private String keyOf(FileStatus file) {
    return file.getPath() + " " + file.getModificationTime() + " " + file.getLen() + " " + dateMode + " " + int96Mode;
  }

  private List<FileStatus> rebasedAmong(List<FileStatus> files, HadoopFsRelation relation) throws IOException {
    List<FileStatus> unknown = new ArrayList<>();
    for (FileStatus file : files) {
      Boolean isRebased = KNOWN.get(keyOf(file));
      if (isRebased == null) {
        unknown.add(file);
      } else if (isRebased) {
        return Collections.singletonList(file);
      }
    }
    if (unknown.isEmpty()) {
      return unknown;
    }
    conf = new SerializableConfiguration(relation.sparkSession().sessionState().newHadoopConfWithOptions(relation.options()));
    List<FileStatus> rebased = unknown.size() <= BATCH ? readFooters(unknown)
        : JavaSparkContext.fromSparkContext(relation.sparkSession().sparkContext()).parallelize(unknown, unknown.size() / BATCH + 1)
            .glom().flatMap(batch -> readFooters(batch).iterator()).collect();
    Set<FileStatus> found = new HashSet<>(rebased);
    unknown.forEach(file -> KNOWN.put(keyOf(file), found.contains(file)));
    return rebased;
  }

  private List<FileStatus> readFooters(List<FileStatus> files) throws IOException {
    List<FileStatus> rebased = new CopyOnWriteArrayList<>();
    Parallel.forEach(files, THREADS, file -> {
      if (isRebased(file)) {
        rebased.add(file);
      }
    });
    return rebased;
  }

  private boolean isRebased(FileStatus file) {
    ParquetReadOptions options = HadoopReadOptions.builder(conf.value(), file.getPath())
        .withMetadataFilter(ParquetMetadataConverter.SKIP_ROW_GROUPS).build();
    try (ParquetFileReader reader = ParquetFileReader.open(HadoopInputFile.fromStatus(file, conf.value()), options)) {
      Map<String, String> metadata = reader.getFileMetaData().getKeyValueMetaData();
      return !"CORRECTED".equals(DataSourceUtils.datetimeRebaseSpec(metadata::get, dateMode).mode().toString())
          || !"CORRECTED".equals(DataSourceUtils.int96RebaseSpec(metadata::get, int96Mode).mode().toString());
    } catch (IOException | RuntimeException unreadable) {
      // Spark's reader then decides whether that is an error.
      return true;
    }
  }
}

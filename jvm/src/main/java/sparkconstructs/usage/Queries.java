package sparkconstructs.usage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.scheduler.SparkListenerEvent;
import org.apache.spark.sql.execution.SparkPlanInfo;
import org.apache.spark.sql.execution.metric.SQLMetricInfo;
import org.apache.spark.sql.execution.ui.SparkListenerDriverAccumUpdates;
import org.apache.spark.sql.execution.ui.SparkListenerSQLAdaptiveExecutionUpdate;
import org.apache.spark.sql.execution.ui.SparkListenerSQLExecutionEnd;
import org.apache.spark.sql.execution.ui.SparkListenerSQLExecutionStart;
import scala.Tuple2;
import scala.collection.Iterator;

/** What the plans of SQL queries say: their lines in the program, their files, and whether they call Python. */
final class Queries {
  /** A description may also be a program's own text, which is not for the log. */
  private static final String PLACE = "(\\S+ at )?\\S+:\\d+";
  private static final String[][] FILE_METRICS = {
    {"filesRead", "number of files read", "size of files read"}, {"filesWritten", "number of written files", "written output"}};

  private final Map<Long, Query> running = new HashMap<>();
  private final ObjectNode json;

  /** One query that runs. */
  private static final class Query {
    String place;
    int stage;
    final Map<Long, String> metricNames = new HashMap<>();
    final Map<Long, Long> values = new HashMap<>();

    long total(String name) {
      return values.entrySet().stream().filter(one -> name.equals(metricNames.get(one.getKey()))).mapToLong(Map.Entry::getValue).sum();
    }
  }

  Queries(ObjectNode json) {
    this.json = json;
  }

  /** The line of the program for a stage of a query, or else the stage's own name. */
  String placeOf(String queryId, int stage, String name) {
    Query query = queryId == null ? null : running.get(Long.valueOf(queryId));
    if (query == null) {
      return name;
    }
    query.stage = stage;
    query.place = query.place == null ? name : query.place;
    return query.place;
  }

  void on(SparkListenerEvent event) {
    if (event instanceof SparkListenerSQLExecutionStart) {
      SparkListenerSQLExecutionStart start = (SparkListenerSQLExecutionStart) event;
      Query query = new Query();
      query.place = String.valueOf(start.description()).matches(PLACE) ? start.description() : null;
      running.put(start.executionId(), query);
      read(query, start.sparkPlanInfo());
    } else if (event instanceof SparkListenerSQLAdaptiveExecutionUpdate) {
      SparkListenerSQLAdaptiveExecutionUpdate update = (SparkListenerSQLAdaptiveExecutionUpdate) event;
      read(running.getOrDefault(update.executionId(), new Query()), update.sparkPlanInfo());
    } else if (event instanceof SparkListenerDriverAccumUpdates) {
      SparkListenerDriverAccumUpdates updates = (SparkListenerDriverAccumUpdates) event;
      Query query = running.getOrDefault(updates.executionId(), new Query());
      for (Iterator<Tuple2<Object, Object>> all = updates.accumUpdates().iterator(); all.hasNext();) {
        Tuple2<Object, Object> one = all.next();
        query.values.put((Long) one._1(), (Long) one._2());
      }
    } else if (event instanceof SparkListenerSQLExecutionEnd) {
      running.computeIfPresent(((SparkListenerSQLExecutionEnd) event).executionId(), (id, query) -> noteFiles(query));
    }
  }

  private void read(Query query, SparkPlanInfo node) {
    if (node.nodeName().matches(".*(Python|Pandas|Arrow).*")) {
      json.put("callsPython", true);
    }
    if (node.nodeName().matches("Scan parquet.*|BatchScan.*")) {
      json.put("scansParquet", true);
    }
    for (Iterator<SQLMetricInfo> metrics = node.metrics().iterator(); metrics.hasNext();) {
      SQLMetricInfo metric = metrics.next();
      query.metricNames.put(metric.accumulatorId(), metric.name());
    }
    for (Iterator<SparkPlanInfo> children = node.children().iterator(); children.hasNext();) {
      read(query, children.next());
    }
  }

  /** Keeps the query that read the most files, and the one that wrote the most. It gives null, which forgets the query. */
  private Query noteFiles(Query query) {
    for (String[] names : FILE_METRICS) {
      long count = query.total(names[1]);
      if (count > json.path(names[0]).path("count").asLong()) {
        json.putObject(names[0]).put("id", query.stage).put("place", query.place).put("count", count).put("bytes", query.total(names[2]));
      }
    }
    return null;
  }
}

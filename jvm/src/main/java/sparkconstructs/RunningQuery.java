package sparkconstructs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.sql.catalyst.trees.TreeNode;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;
import scala.Option;
import scala.collection.Iterator;

/** The query that this thread of the driver runs. Its plan says what Spark does not pass to a protocol or a file system. */
public final class RunningQuery {
  private RunningQuery() {
  }

  /** Empty outside of a SQL execution. */
  public static Optional<QueryExecution> get() {
    Option<SparkContext> context = SparkContext$.MODULE$.getActive();
    return Optional.ofNullable(context.isDefined() ? context.get().getLocalProperty(SQLExecution.EXECUTION_ID_KEY()) : null)
        .map(id -> SQLExecution.getQueryExecution(Long.parseLong(id)));
  }

  /** The nodes of one class in a plan and its subqueries. */
  public static <T> List<T> nodesOf(TreeNode<?> plan, Class<T> type) {
    List<T> found = new ArrayList<>();
    if (type.isInstance(plan)) {
      found.add(type.cast(plan));
    }
    for (Iterator<?> children : new Iterator<?>[] {plan.children().iterator(), plan.innerChildren().iterator()}) {
      while (children.hasNext()) {
        found.addAll(nodesOf((TreeNode<?>) children.next(), type));
      }
    }
    return found;
  }
}

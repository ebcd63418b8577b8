package sparkconstructs.comet;

import static scala.collection.JavaConverters.seqAsJavaList;
import static sparkconstructs.RunningQuery.nodesOf;

import java.util.Optional;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.ConvertTimezone;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.RangeFrame$;
import org.apache.spark.sql.catalyst.expressions.SpecifiedWindowFrame;
import org.apache.spark.sql.catalyst.expressions.TimeZoneAwareExpression;
import org.apache.spark.sql.catalyst.expressions.UTCTimestamp;
import org.apache.spark.sql.catalyst.expressions.WindowSpecDefinition;
import org.apache.spark.sql.catalyst.plans.QueryPlan;
import org.apache.spark.sql.execution.SampleExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.unsafe.types.UTF8String;

/** What a query can ask for that Comet runs with other results than Spark, and for which it has no setting. */
final class Differences {
  private static final boolean TRIMS_MORE_THAN_SPARK = org.apache.comet.package$.MODULE$.COMET_VERSION().startsWith("1.1.");

  private Differences() {
  }

  /** The first such part of a plan, in words. */
  static Optional<String> firstIn(SparkPlan plan) {
    if (!nodesOf(plan, SampleExec.class).isEmpty()) {
      return Optional.of("a sample, which for one seed picks other rows when Comet changes their order");
    }
    return nodesOf(plan, SparkPlan.class).stream().flatMap(node -> seqAsJavaList(((QueryPlan<?>) node).expressions()).stream())
        .flatMap(root -> nodesOf(root, Expression.class).stream()).map(Differences::of).filter(reason -> !reason.isEmpty()).findFirst();
  }

  private static String of(Expression expression) {
    if (castsBytesToText(expression) || isTextOfOtherBytes(expression)) {
      return "text that may be no valid UTF-8, whose bytes Comet replaces";
    }
    if (TRIMS_MORE_THAN_SPARK && castsTextToTimestamp(expression)) {
      return "text cast to a timestamp, from which this Comet trims more kinds of space";
    }
    if (hasFrameThatMayOverflow(expression)) {
      return "a RANGE frame on dates or decimals, whose bounds Comet lets overflow in another way";
    }
    return needsZoneRules(expression) ? "a time zone, for which Comet has other rules than the JVM" : "";
  }

  private static boolean holds(DataType type, Class<? extends DataType> kind) {
    return type.existsRecursively(kind::isInstance);
  }

  private static boolean castsBytesToText(Expression expression) {
    return expression instanceof Cast && holds(((Cast) expression).child().dataType(), BinaryType.class)
        && holds(expression.dataType(), StringType.class);
  }

  private static boolean castsTextToTimestamp(Expression expression) {
    return expression instanceof Cast && holds(((Cast) expression).child().dataType(), StringType.class)
        && (holds(expression.dataType(), TimestampType.class) || holds(expression.dataType(), TimestampNTZType.class));
  }

  /** What the optimizer makes of such a cast of a constant. */
  private static boolean isTextOfOtherBytes(Expression expression) {
    Object value = expression instanceof Literal ? ((Literal) expression).value() : null;
    return value instanceof UTF8String && !value.equals(UTF8String.fromString(value.toString()));
  }

  private static boolean hasFrameThatMayOverflow(Expression expression) {
    if (!(expression instanceof WindowSpecDefinition)) {
      return false;
    }
    WindowSpecDefinition window = (WindowSpecDefinition) expression;
    boolean hasOffset = nodesOf(window, SpecifiedWindowFrame.class).stream()
        .anyMatch(frame -> frame.frameType() == RangeFrame$.MODULE$ && frame.isValueBound());
    return hasOffset && seqAsJavaList(window.orderSpec()).stream()
        .anyMatch(order -> holds(order.dataType(), DateType.class) || holds(order.dataType(), DecimalType.class));
  }

  /** Comet's copy of the tz database is of another year than the JVM's, and ends its summer times in 2099. */
  private static boolean needsZoneRules(Expression expression) {
    if (expression instanceof UTCTimestamp || expression instanceof ConvertTimezone) {
      return true;
    }
    if (!(expression instanceof TimeZoneAwareExpression)) {
      return false;
    }
    TimeZoneAwareExpression zoned = (TimeZoneAwareExpression) expression;
    if (zoned.timeZoneId().isEmpty() || zoned.zoneId().getRules().isFixedOffset()) {
      return false;
    }
    // Every cast has the session's zone, whether it uses that or not.
    return !(expression instanceof Cast) || holds(expression.dataType(), TimestampType.class)
        || holds(((Cast) expression).child().dataType(), TimestampType.class);
  }
}

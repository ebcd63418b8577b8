package sparkconstructs.comet;

import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.ColumnarRule;
import org.apache.spark.sql.execution.SparkPlan;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;
import sparkconstructs.DriverStep;

/** Puts `LeaveToSpark` before Comet's own rules in every session, whichever extensions the program names. */
public class CometGuard extends DriverStep {
  private static final String EXTENSIONS = "spark.sql.extensions";

  @Override
  protected void run(SparkContext spark) {
    spark.conf().set(EXTENSIONS, Extension.class.getName() + "," + spark.conf().get(EXTENSIONS, ""));
  }

  /** Comet's rules run in these two places: with adaptive execution, and without. */
  public static class Extension extends AbstractFunction1<SparkSessionExtensions, BoxedUnit> {
    @Override
    public BoxedUnit apply(SparkSessionExtensions extensions) {
      extensions.injectQueryStagePrepRule(session -> new LeaveToSpark());
      extensions.injectColumnar(session -> new ColumnarRule() {
        @Override
        public Rule<SparkPlan> preColumnarTransitions() {
          return new LeaveToSpark();
        }
      });
      return BoxedUnit.UNIT;
    }
  }
}

package sparkconstructs.comet;

import static sparkconstructs.RunningQuery.nodesOf;
import static sparkconstructs.Unchecked.unchecked;

import java.util.Optional;
import org.apache.comet.CometConf;
import org.apache.comet.rules.CometScanRule$;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.catalyst.trees.TreeNodeTag;
import org.apache.spark.sql.execution.FileSourceScanExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import org.slf4j.LoggerFactory;
import scala.runtime.BoxedUnit;

/**
 * Keeps Comet off the scans whose rows it would read or compute otherwise than Spark. With the library's settings, rows
 * enter Comet through its own scans alone, so all that follows such a scan is Spark's too.
 */
final class LeaveToSpark extends Rule<SparkPlan> {
  private static final TreeNodeTag<BoxedUnit> SKIP = CometScanRule$.MODULE$.SKIP_COMET_SCAN_TAG();

  @Override
  public SparkPlan apply(SparkPlan plan) {
    if (!(Boolean) CometConf.COMET_ENABLED().get(conf()) || !(Boolean) CometConf.COMET_NATIVE_SCAN_ENABLED().get(conf())) {
      return plan;
    }
    Optional<String> ofPlan = Differences.firstIn(plan);
    for (FileSourceScanExec scan : nodesOf(plan, FileSourceScanExec.class)) {
      if (scan.relation().fileFormat().getClass() == ParquetFileFormat.class && scan.getTagValue(SKIP).isEmpty()) {
        Optional<String> reason = ofPlan.isPresent() ? ofPlan : unchecked(() -> LegacyCalendar.firstIn(scan));
        if (reason.isPresent()) {
          LoggerFactory.getLogger(LeaveToSpark.class).warn("Spark runs {} without Comet, because of {}", scan.nodeName(), reason.get());
          scan.setTagValue(SKIP, BoxedUnit.UNIT);
        }
      }
    }
    return plan;
  }
}

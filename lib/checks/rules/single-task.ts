import { holdsUp, placeOf } from '../../model';
import { rule } from '../rule';

export default rule('warning', {
  description: 'A stage has one task, which does much of the work of the run while the other cores wait.',
  fix: 'Look for coalesce(1), a window with no partitionBy, a gzip file, or a JDBC read with no partitionColumn.',
  usage(usage, report) {
    for (const stage of usage.stages.filter((one) => one.tasks === 1 && holdsUp(one, usage, 0.25))) {
      const why = `Its only task took ${stage.longestSeconds.toFixed(1)} s of the run's ${usage.seconds.toFixed(0)} s.`;
      report(placeOf(stage), undefined, { why });
    }
  },
});

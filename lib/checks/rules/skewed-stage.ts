import { holdsUp, isSkewed, placeOf } from '../../model';
import { rule } from '../rule';

export default rule('warning', {
  description: 'One task of a stage has far more rows than the others, so more executors would not speed it up.',
  fix: 'Filter out or salt the most frequent key, or broadcast the smaller side of the join.',
  usage(usage, report) {
    for (const stage of usage.stages.filter((one) => isSkewed(one) && holdsUp(one, usage, 0.05))) {
      const { tasks, records, recordsOfLongest, longestSeconds, medianSeconds } = stage;
      const share = Math.round((100 * recordsOfLongest) / records);
      const why = `One of ${tasks} tasks had ${share}% of the rows, and took ${longestSeconds.toFixed(1)} s where the median took ${medianSeconds.toFixed(1)} s.`;
      report(placeOf(stage), undefined, { why });
    }
  },
});

import { holdsUp, isSkewed, placeOf, shareOfLongest } from '../../model';
import { rule } from '../rule';

export default rule('warning', {
  description: 'One task of a stage has far more data than the others, so more executors would not speed it up.',
  fix: 'Filter out or salt the most frequent key, or broadcast the smaller side of the join.',
  usage(usage, report) {
    for (const stage of usage.stages.filter((one) => isSkewed(one) && holdsUp(one, usage, 0.05))) {
      const { tasks, longestSeconds, medianSeconds } = stage;
      const { share, of } = shareOfLongest(stage);
      const why = `One of ${tasks} tasks had ${Math.round(100 * share)}% of the ${of}, and took ${longestSeconds.toFixed(1)} s where the median took ${medianSeconds.toFixed(1)} s.`;
      const ofInput = { fix: 'Split the largest file or source partition, or repartition after the read.' };
      report(placeOf(stage), undefined, { why, ...(stage.shuffleBytes === 0 && ofInput) });
    }
  },
});

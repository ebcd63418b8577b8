import { bytesInWords, placeOf } from '../../model';
import { rule } from '../rule';

const WORTH_A_WORD = 64 * 2 ** 20;

export default rule('warning', {
  description: "A stage's tasks did not fit in memory, and wrote their rows to disk and read them back.",
  fix: 'Split the data into more partitions, select fewer columns before the shuffle, or raise executor.memory.',
  usage({ stages }, report) {
    for (const stage of stages.filter(
      ({ spilledBytes, shuffleBytes }) => spilledBytes > Math.max(WORTH_A_WORD, shuffleBytes / 10),
    ))
      report(placeOf(stage), undefined, { why: `Its tasks spilled ${bytesInWords(stage.spilledBytes)} to disk.` });
  },
});

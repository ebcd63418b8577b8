import { COMET } from '../../spark';
import { rule } from '../rule';

export default rule('warning', {
  description: 'The run spends most of its time on CPU in SQL over Parquet, which Comet usually does faster.',
  fix: "Try accelerator: 'comet', and compare the runs.",
  usage({ conf, scansParquet, callsPython, cpuSeconds = 0, taskSeconds, seconds }, report) {
    const isBusy = cpuSeconds > Math.max(30, taskSeconds / 2) && taskSeconds > seconds / 2;
    if (isBusy && scansParquet && !callsPython && conf['spark.shuffle.manager'] !== COMET.shuffleManager)
      report('accelerator');
  },
});

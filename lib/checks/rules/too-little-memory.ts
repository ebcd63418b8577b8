import { parseSparkSize } from '../../spark';
import { rule } from '../rule';

export default rule('too-little-memory', 'error', {
  why: 'Spark refuses to start with a heap of 450 MiB or less.',
  fix: 'Give it 512 MiB or more.',
  plan({ kind, conf }, report) {
    for (const key of kind === 'history' ? [] : ['spark.driver.memory', 'spark.executor.memory'])
      if ((parseSparkSize(conf[key]) ?? Infinity) <= 450) report(key, conf[key]);
  },
});

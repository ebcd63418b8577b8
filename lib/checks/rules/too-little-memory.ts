import { parseSparkSize } from '../../spark';
import { rule } from '../rule';

export default rule('too-little-memory', 'error', {
  why: 'Spark refuses to start with a heap of 450 MiB or less.',
  fix: 'Give it {enough} or more.',
  plan({ kind, conf, accelerator }, report) {
    for (const key of kind === 'history' ? [] : ['spark.driver.memory', 'spark.executor.memory']) {
      const enough = accelerator && key.includes('executor') ? '1 GiB, of which Comet takes half,' : '512 MiB';
      if ((parseSparkSize(conf[key]) ?? Infinity) <= 450) report(key, conf[key], { enough });
    }
  },
});

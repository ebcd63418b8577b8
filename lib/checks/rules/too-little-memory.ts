import { parseSparkSize } from '../../spark';
import { rule } from '../rule';

export default rule('error', {
  description: 'Spark refuses to start with a heap of 450 MiB or less.',
  fix: 'Use 512 MiB or more, or 1 GiB with Comet, which takes half.',
  workload({ kind, conf, keys, hasExecutors }, report) {
    // These keys change the memory that Spark reserves, or that it believes it has.
    if (kind === 'history' || keys.some((key) => /^spark\.testing(\.reservedMemory|\.memory)?$/.test(key))) return;
    for (const key of ['spark.driver.memory', ...(hasExecutors ? ['spark.executor.memory'] : [])]) {
      if ((parseSparkSize(conf[key]) ?? Infinity) <= 450) report(key, conf[key]);
    }
  },
});

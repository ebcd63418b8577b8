import { parseSparkSize } from '../../spark';
import { rule } from '../rule';

export default rule('too-little-memory', 'error', {
  title: "The heap is below Spark's minimum.",
  why: 'Spark refuses to start with a heap of 450 MiB or less.',
  fix: 'Give it {enough} or more.',
  plan({ kind, conf, keys, accelerator, hasExecutors }, report) {
    // These keys change the memory that Spark reserves, or that it believes it has.
    if (kind === 'history' || keys.some((key) => /^spark\.testing(\.reservedMemory|\.memory)?$/.test(key))) return;
    for (const key of ['spark.driver.memory', ...(hasExecutors ? ['spark.executor.memory'] : [])]) {
      const enough = accelerator && key.includes('executor') ? '1 GiB, of which Comet takes half,' : '512 MiB';
      if ((parseSparkSize(conf[key]) ?? Infinity) <= 450) report(key, conf[key], { enough });
    }
  },
});

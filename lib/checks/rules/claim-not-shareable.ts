import { rule } from '../rule';

export default rule('error', {
  description: 'Several pods mount a ReadWriteOnce PVC, so the pods on other nodes never start.',
  // On a cluster of one node, or with pods that are held to one, it works.
  inManifests: 'warning',
  fix: 'Use a ReadWriteMany PVC, or scratch with a storageClassName, which gives each pod its own.',
  workload({ conf, claims, hasExecutors, driver, executor }, report) {
    const several = Number(conf['spark.executor.instances'] ?? 2) > 1 || 'spark.dynamicAllocation.maxExecutors' in conf;
    const ofDriver = new Set(driver.mounts.map(({ claim }) => claim));
    for (const { claim } of hasExecutors ? executor.mounts : []) {
      const modes = claim && Object.hasOwn(claims, claim) ? claims[claim] : undefined;
      if (!modes?.length || !modes.every((mode) => mode.startsWith('ReadWriteOnce'))) continue;
      if (several || ofDriver.has(claim)) report('executor.volumes', claim);
    }
  },
});

import { rule } from '../rule';

export default rule('claim-not-shareable', 'error', {
  title: 'Several pods mount a PVC that is not ReadWriteMany.',
  // On a cluster of one node, or with pods that are held to one, it works.
  inManifests: 'warning',
  why: 'The PVC is {modes}, and several pods mount it. Those that land on another node never start.',
  fix: 'Use a ReadWriteMany PVC, or scratch with a storageClassName, which gives each pod its own.',
  plan({ conf, claims, hasExecutors, driver, executor }, report) {
    const several = Number(conf['spark.executor.instances'] ?? 2) > 1 || 'spark.dynamicAllocation.maxExecutors' in conf;
    const ofDriver = new Set(driver.mounts.map(({ claim }) => claim));
    for (const { claim } of hasExecutors ? executor.mounts : []) {
      const modes = claim && Object.hasOwn(claims, claim) ? claims[claim] : undefined;
      if (!modes?.length || !modes.every((mode) => mode.startsWith('ReadWriteOnce'))) continue;
      if (several || ofDriver.has(claim)) report('executor.volumes', claim, { modes: modes.join(', ') });
    }
  },
});

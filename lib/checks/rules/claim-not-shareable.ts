import { rule } from '../rule';

export default rule('claim-not-shareable', 'error', {
  why: 'The claim is {modes}, and several pods mount it. Those that land on another node never start.',
  fix: 'Use a ReadWriteMany claim, or scratch with a storageClassName, which gives each pod its own.',
  plan({ conf, claims, pods, driver, executor }, report) {
    const several = Number(conf['spark.executor.instances'] ?? 2) > 1 || 'spark.dynamicAllocation.maxExecutors' in conf;
    for (const { claim } of pods.executor ? executor.mounts : []) {
      const modes = claim && Object.hasOwn(claims, claim) ? claims[claim] : undefined;
      if (!modes?.length || !modes.every((mode) => mode.startsWith('ReadWriteOnce'))) continue;
      const withDriver = driver.mounts.some((mount) => mount.claim === claim);
      if (several || withDriver) report('executor.volumes', claim, { modes: modes.join(', ') });
    }
  },
});

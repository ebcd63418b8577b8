import { grouped } from '../../model';
import { CONF_VOLUMES } from '../../spark';
import { rule } from '../rule';

const VOLUME_KEY = /^(spark\.kubernetes\.(?:driver|executor)\.volumes\.([^.]+)\.[^.]+)\./;

export default rule('error', {
  description: 'Spark cannot make a volume from these keys.',
  fix: `Use a volume of the kind ${[...CONF_VOLUMES.keys()].join(', ')}, or a pod template.`,
  workload({ conf, typedKeys }, report) {
    for (const [volume, [at = '']] of grouped(typedKeys, (key) => VOLUME_KEY.exec(key)?.slice(1, 2) ?? [])) {
      const options = CONF_VOLUMES.get(VOLUME_KEY.exec(at)?.[2] ?? '');
      if (!options) {
        report(at);
        continue;
      }
      // Without these two, Spark makes no PVC, and the pod waits for one.
      const toMakeClaim = conf[`${volume}.options.claimName`] === 'OnDemand' ? ['storageClass', 'sizeLimit'] : [];
      const needed = ['mount.path', ...[...options, ...toMakeClaim].map((name) => `options.${name}`)];
      const lacking = needed.map((name) => `${volume}.${name}`).filter((key) => !(key in conf));
      if (lacking.length > 0) report(at, undefined, { fix: `Set ${lacking.join(' and ')}.` });
    }
  },
});

import { grouped } from '../../model';
import { CONF_VOLUMES } from '../../spark';
import { rule } from '../rule';

const VOLUME_KEY = /^(spark\.kubernetes\.(?:driver|executor)\.volumes\.([^.]+)\.[^.]+)\./;

export default rule('wrong-volume-keys', 'error', {
  title: "Spark's volume keys are incomplete or invalid.",
  plan({ conf, typedKeys }, report) {
    for (const [volume, [at = '']] of grouped(typedKeys, (key) => VOLUME_KEY.exec(key)?.slice(1, 2) ?? [])) {
      const kind = VOLUME_KEY.exec(at)?.[2] ?? '';
      const options = CONF_VOLUMES.get(kind);
      if (!options) {
        const reason = `Spark's keys have no volume of the kind ${kind}, so the submission fails`;
        report(at, undefined, { reason, instead: `Use ${[...CONF_VOLUMES.keys()].join(', ')}, or a pod template` });
        continue;
      }
      // Without these two, Spark makes no PVC, and the pod waits for one.
      const toMakeClaim = conf[`${volume}.options.claimName`] === 'OnDemand' ? ['storageClass', 'sizeLimit'] : [];
      const needed = ['mount.path', ...[...options, ...toMakeClaim].map((name) => `options.${name}`)];
      const lacking = needed.map((name) => `${volume}.${name}`).filter((key) => !(key in conf));
      if (lacking.length > 0)
        report(at, undefined, { reason: 'Spark cannot make the volume', instead: `Set ${lacking.join(' and ')}` });
    }
  },
});

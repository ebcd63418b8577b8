import { ROLES } from '../../model';
import { containerOf, runsAlone } from '../../spark';
import { errorIf, rule } from '../rule';

/** Kubeflow's webhook gives these a value before the API server looks for them, and the job runs with that. */
const FILLED_IN =
  /^spec\.(template\.)?(type|sparkVersion|driver|executor|monitoring\.expose\w+|\w+\.secrets\[\d+\]\.secretType)$/;

export default rule('error', {
  description: 'A required field is missing.',
  fix: 'Add the field.',
  field({ is, at }, report) {
    const why = "The field is required, unless the operator's webhook is on.";
    if (is === 'missing') report(at, undefined, FILLED_IN.test(at) ? { why, severity: 'warning' } : {});
  },
  manifest({ metadata, spec, workload }, report) {
    const { conf, submitter } = workload;
    const isKubeflow = submitter.name === 'kubeflow';
    // Kubeflow's CRD requires metadata and spec, so their absence is reported as that.
    if (!metadata?.name && !metadata?.generateName && (metadata || !isKubeflow)) report('name');
    const lacking = ROLES.filter((role) => role === 'driver' || !runsAlone(conf)).find((role) => {
      const ofConf = conf[`spark.kubernetes.${role}.container.image`] ?? conf['spark.kubernetes.container.image'];
      return !(spec.image || spec[role]?.image || ofConf);
    });
    if (!lacking || (isKubeflow && Object.keys(spec).length === 0)) return;
    // Spark asks conf for it even then, but an operator can be set up to fill that in.
    report('image', undefined, errorIf(!containerOf(workload, lacking).image));
  },
});

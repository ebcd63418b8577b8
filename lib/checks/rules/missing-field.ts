import { fieldsIn, ROLES } from '../../model';
import { containerOf, runsAlone } from '../../spark';
import { rule } from '../rule';

/** Kubeflow's webhook gives these a value before the API server looks for them, and the job runs with that. */
const FILLED_IN =
  /^spec\.(template\.)?(type|sparkVersion|driver|executor|monitoring\.expose\w+|\w+\.secrets\[\d+\]\.secretType)$/;

export default rule('missing-field', 'error', {
  title: 'A required field is missing.',
  why: 'It is required{unless}.',
  fix: 'Add it.',
  field(field, report) {
    if (field.is !== 'missing') return;
    if (FILLED_IN.test(field.at))
      report(field.at, undefined, { unless: ", unless the operator's webhook is on" }, 'warning');
    else report(field.at, undefined, { unless: '' });
  },
  manifest({ object, spec, plan }, report) {
    const { name, generateName } = fieldsIn(object.metadata);
    if (!name && !generateName && (object.metadata || plan.submitter.name === 'apache'))
      report('name', undefined, { unless: '' });
    const { conf } = plan;
    const lacking = ROLES.filter((role) => role === 'driver' || !runsAlone(conf)).find((role) => {
      const ofConf = conf[`spark.kubernetes.${role}.container.image`] ?? conf['spark.kubernetes.container.image'];
      return !(spec.image || fieldsIn(spec[role]).image || ofConf);
    });
    if (!lacking || (plan.submitter.name === 'kubeflow' && Object.keys(spec).length === 0)) return;
    // Spark asks conf for it even then, but an operator can be set up to fill that in.
    report('image', undefined, { unless: '' }, containerOf(plan, lacking).image ? 'warning' : 'error');
  },
});

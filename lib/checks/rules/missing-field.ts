import { fieldsIn, ROLES } from '../../model';
import { containerOf, runsAlone } from '../../spark';
import { rule } from '../rule';

export default rule('missing-field', 'error', {
  why: 'It is required.',
  fix: 'Add it.',
  field(field, report) {
    if (field.is === 'missing') report(field.at);
  },
  manifest({ object, spec, plan }, report) {
    const { name, generateName } = fieldsIn(object.metadata);
    if (!name && !generateName && (object.metadata || plan.submitter === 'apache')) report('name');
    const { conf } = plan;
    const lacking = ROLES.filter((role) => role === 'driver' || !runsAlone(conf)).find((role) => {
      const ofConf = conf[`spark.kubernetes.${role}.container.image`] ?? conf['spark.kubernetes.container.image'];
      return !(spec.image || fieldsIn(spec[role]).image || ofConf);
    });
    if (!lacking || (plan.submitter === 'kubeflow' && Object.keys(spec).length === 0)) return;
    // Spark asks conf for it even then, but an operator can be set up to fill that in.
    report('image', undefined, {}, containerOf(plan, lacking).image ? 'warning' : 'error');
  },
});

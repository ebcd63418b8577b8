import { fieldsIn, itemsIn, NAMES, textIn } from '../../model';
import { type Report, rule } from '../rule';

const checker = (report: Report) => (at: string, value: unknown, kind: keyof typeof NAMES) => {
  const name = textIn(value);
  if (name && !NAMES[kind].form.test(name)) report(at, name, { words: NAMES[kind].words });
};

export default rule('wrong-reference', 'error', {
  title: 'The name of a referenced object is invalid.',
  why: 'Kubernetes refuses the object or its pods: such a name is {words}.',
  fix: 'Change it, here and wherever it is used.',
  manifest({ object, spec, account, plan }, report) {
    const hold = checker(report);
    const { name, namespace } = fieldsIn(object.metadata);
    // A name that must be a DNS label has a rule of its own.
    if (!plan.submitter.needsDnsLabel) hold('name', name, 'object');
    hold('metadata.namespace', namespace, 'part');
    hold('driver.serviceAccount', account, 'object');
    hold('driver.podName', fieldsIn(spec.driver).podName, 'object');
  },
  pod({ role, spec, container, mounts }, report) {
    const hold = checker(report);
    for (const { name, kind } of mounts) if (kind) hold(`${role}.volumeMounts`, name, 'part');
    for (const other of [...itemsIn(spec.initContainers), ...itemsIn(spec.containers)])
      if (other !== container) hold(role, other.name, 'part');
  },
});

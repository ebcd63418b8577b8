import { NAMES, textIn } from '../../model';
import { containersIn } from '../../spark';
import { type Report, rule } from '../rule';

function hold(report: Report, at: string, value: unknown, kind: keyof typeof NAMES): void {
  const name = textIn(value);
  if (name && !NAMES[kind].form.test(name)) report(at, name, { fix: `Use ${NAMES[kind].words}.` });
}

export default rule('error', {
  description: 'Kubernetes refuses this name.',
  manifest({ metadata, spec, account, workload }, report) {
    // A name that must be a DNS label has a rule of its own.
    if (!workload.submitter.needsDnsLabel) hold(report, 'name', metadata?.name, 'object');
    hold(report, 'metadata.namespace', metadata?.namespace, 'part');
    hold(report, 'driver.serviceAccount', account, 'object');
    hold(report, 'driver.podName', spec.driver?.podName, 'object');
  },
  pod({ role, spec, container, mounts }, report) {
    for (const { name, kind } of mounts) if (kind) hold(report, `${role}.volumeMounts`, name, 'part');
    for (const other of containersIn(spec)) if (other !== container) hold(report, role, other.name, 'part');
  },
});

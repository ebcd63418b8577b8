// What keeps a job that runs when it is applied from doing its work twice: one after the other, or at the same time.
import { POD_FILES, type Resolved, successRecordOf } from '../model';
import { fromPod } from './pod/env';
import { scriptOf } from './pod/init-steps';
import { type PodExtras, selectorOf } from './pod/template';
import type { Child } from './renderer';

const SCRIPT = 'run-once.sh';
const POD_NAME = fromPod('SPARK_JOB_POD', 'metadata.name');

/** What its driver's pod gets. assets/pod/run-once.sh says how that works. */
export function runOnceExtras(job: Resolved): PodExtras {
  const { name, definition, isStream, chart } = job;
  if (!definition) return {};
  const mark = successRecordOf(name);
  const env = [
    { name: 'BASH_ENV', value: `${POD_FILES}/${SCRIPT}` },
    POD_NAME,
    { name: 'SPARK_JOB_SUCCEEDED', valueFrom: { configMapKeyRef: { name: mark, key: 'definition', optional: true } } },
  ];
  const settings = `mark=${mark} definition=${definition} owned=${chart.byPulumi ? '' : 'yes'}\n`;
  const drivers = Object.entries(selectorOf(job, 'driver')).map((label) => label.join('='));
  return {
    container: { env },
    files: { [SCRIPT]: settings + scriptOf('run-once') },
    steps: isStream ? [{ name: 'await-other-drivers', args: [drivers.join()], env: [POD_NAME] }] : [],
  };
}

/** Pulumi deletes a job's object to replace it, so there the record of its success is the stack's. The driver fills it in. */
export function successRecord({ name, definition, chart }: Resolved): Child[] {
  if (!definition || !chart.byPulumi) return [];
  return [{ id: 'Succeeded', apiVersion: 'v1', kind: 'ConfigMap', fields: {}, sharedAs: successRecordOf(name) }];
}

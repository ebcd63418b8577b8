// What a job's pod does before the image's entry point. Bash runs the file in BASH_ENV first, in any image.
import {
  derive,
  literal,
  POD_FILES,
  type Resolved,
  type Role,
  type Settled,
  STARTUP_SCRIPT,
  successRecordOf,
} from '../model';
import { fetchedByDriver, mainJarOf } from '../spark';
import { parameterParts, type Part } from './parameters';
import { fromPod } from './pod/env';
import { scriptOf } from './pod/init-steps';
import { type PodExtras, selectorOf } from './pod/template';
import type { Child } from './renderer';
import { secretPlacesOf } from './secret-places';

const POD_NAME = fromPod('SPARK_JOB_POD', 'metadata.name');

/** An option replaces what conf has, and the operator's spark-submit has put the main jar there. */
function dependencies(job: Resolved): Part[] {
  return fetchedByDriver(job).map(({ prop, key, option, variable }) => {
    const paths = [job.conf[key], prop === 'jars' && mainJarOf(job)].filter(Boolean).join();
    const text = `[[ \${1:-} != driver ]] || set -- driver ${option} "$${variable}" "\${@:2}"\n`;
    return { text, env: [{ name: variable, value: literal(paths) }] };
  });
}

/** Pulumi deletes a job's object to replace it, and so does a time to live. The record must then outlive that. */
const isRecordOfChart = ({ definition, chart, isRemovedAfter }: Resolved) =>
  definition && (chart.byPulumi || isRemovedAfter);

const shellWord = (text: string) => derive(text, (known) => `'${known.replaceAll("'", `'\\''`)}'`);

/** Runs the driver so that the reason for its failure outlives it. assets/pod/run-driver.sh says how. */
function watched(job: Settled): Part {
  const { name, image, timeout = '', submitter, isRecorded } = job;
  const { secret, plain, paths } = secretPlacesOf(job);
  const settings = [
    `secret_variables=${shellWord(secret)} plain_variables=${shellWord(plain)} secret_paths=(${paths.map(shellWord).join(' ')})`,
    isRecorded ? `attempt=$SPARK_JOB_NAMESPACE/${name}/$SPARK_JOB_RUN image=${image} timeout=${timeout}` : 'attempt=',
  ];
  const env = [
    fromPod('SPARK_JOB_NAMESPACE', 'metadata.namespace'),
    fromPod('SPARK_JOB_RUN', `metadata.labels['${submitter.runLabel}']`),
  ];
  const scripts = ['redact', 'keep-log', 'run-driver'].map(scriptOf);
  return { text: `${settings.join('\n')} stopped=\n${scripts.join('')}`, env: isRecorded ? env : [] };
}

/** Keeps a job that has succeeded from doing its work again. assets/pod/run-once.sh says how. */
function runOnce(job: Resolved): Part[] {
  const { name, definition } = job;
  if (!definition) return [{ text: scriptOf('run-each-time'), env: [] }];
  const mark = successRecordOf(name);
  const recorded = { configMapKeyRef: { name: mark, key: 'definition', optional: true } };
  const settings = `mark=${mark} definition=${definition} owned=${isRecordOfChart(job) ? '' : 'yes'}\n`;
  return [
    { text: settings + scriptOf('run-once'), env: [POD_NAME, { name: 'SPARK_JOB_SUCCEEDED', valueFrom: recorded }] },
  ];
}

/** What a role's pod gets for that. A stream's driver also waits for any older one. */
export function startupExtras(job: Settled, role: Role): PodExtras {
  const isDriver = role === 'driver';
  const parts = [
    ...parameterParts(job, role),
    ...(isDriver ? [...dependencies(job), watched(job), ...runOnce(job)] : []),
  ];
  if (parts.length === 0) return {};
  const drivers = Object.entries(selectorOf(job, 'driver')).map((label) => label.join('='));
  return {
    container: {
      env: [{ name: 'BASH_ENV', value: `${POD_FILES}/${STARTUP_SCRIPT}` }, ...parts.flatMap(({ env }) => env)],
    },
    files: { [STARTUP_SCRIPT]: parts.map(({ text }) => text).join('') },
    steps: isDriver && job.isStream ? [{ name: 'await-other-drivers', args: [drivers.join()], env: [POD_NAME] }] : [],
  };
}

/** The record of a job's success, where that is one of the chart's objects. The driver fills it in. */
export function successRecord(job: Resolved): Child[] {
  if (!isRecordOfChart(job)) return [];
  return [{ id: 'Succeeded', apiVersion: 'v1', kind: 'ConfigMap', fields: {}, sharedAs: successRecordOf(job.name) }];
}

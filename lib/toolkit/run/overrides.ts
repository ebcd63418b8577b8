// One run's own arguments, conf and parameters. They are checked by the same rules as at synth.
import { check } from '../../checks/check';
import { contentsOf, isWorkflow, parametersOf, submissionOf, type WorkloadObject } from '../../manifests/workloads';
import {
  acknowledgedIn,
  annotationIn,
  MARKS,
  type Fields,
  type Finding,
  mapValues,
  ROLES,
  type Strings,
  textsToFill,
  unescaped,
  VARIABLES,
  type WorkloadSpec,
} from '../../model';
import { containerOf, runtimeOf } from '../../spark';
import { type RunKind, withParameters } from '../../submitters';

/** What a person may give one run. */
export interface Overrides {
  /** They replace the job's own. */
  readonly arguments?: readonly string[];
  /** Each as `KEY=VALUE`. */
  readonly conf?: readonly string[];
  readonly acknowledged?: readonly string[];
}

function confIn({ conf = [] }: Overrides): Strings {
  const entries = conf.map((text) => /^([^\s=]+)=(.*)$/s.exec(text)?.slice(1));
  if (entries.includes(undefined)) throw new Error('--conf takes KEY=VALUE, as spark.executor.memory=8g.');
  return Object.fromEntries(entries as string[][]);
}

/** The job as that run has it. */
export function overridden(job: WorkloadObject, overrides: Overrides, values: Strings): WorkloadObject {
  const kind = job.submitter?.runs as RunKind;
  let spec: object = withParameters(kind, job.run.spec ?? {}, values);
  if (overrides.arguments) spec = kind.withArguments(spec, overrides.arguments);
  if (overrides.conf?.length) spec = kind.withConf(spec, confIn(overrides));
  return { ...job, run: { ...job.run, spec: spec as Fields }, driver: kind.driverOf(spec) ?? {} };
}

/** `typed` are the keys that count as a person's. */
function specOf(job: WorkloadObject, typed: Strings): WorkloadSpec {
  const { name, namespace, submitter, object } = job;
  const submission = submissionOf(job);
  const conf = { ...submission.conf, ...typed };
  const origins = mapValues(conf, (_, key) => ({
    label: '--conf',
    kind: Object.hasOwn(typed, key) ? ('typed' as const) : ('default' as const),
  }));
  const runtime = runtimeOf(annotationIn(object, MARKS.sparkVersion) ?? '');
  const traits = submitter?.traits as WorkloadSpec['submitter'];
  return {
    ...contentsOf(job),
    ...submission,
    kind: 'job',
    submitter: traits,
    name,
    namespace,
    runtime,
    onDemand: true,
    conf,
    origins,
    claims: {},
  };
}

function placeholdersOf(job: WorkloadObject) {
  const { conf, arguments: given } = submissionOf(job);
  const variables = ROLES.flatMap((role) => containerOf(contentsOf(job), role).env ?? [])
    .filter(({ name = '' }) => !name.startsWith(VARIABLES.value) && !name.startsWith(VARIABLES.ofExecutors))
    .map(({ name = '', value = '' }): [string, string] => [name, unescaped(value)]);
  return textsToFill(Object.keys(parametersOf(job).declared), given, variables, conf);
}

/** What is wrong with such a run. What the deployed job has too was judged at synth, where more was known. */
export function findingsOfRun(deployed: WorkloadObject, run: WorkloadObject, overrides: Overrides): Finding[] {
  if (isWorkflow(run)) {
    const [name] = Object.entries(parametersOf(run).declared).find(([, { value }]) => value?.includes('{{')) ?? [];
    if (name)
      throw new Error(`--param ${name}: Argo would read the "{{" in it as a placeholder. Use a value without it.`);
    return [];
  }
  const keyOf = ({ id, at }: Finding) => `${id} ${at}`;
  const known = check([{ workload: specOf(deployed, {}) }]).map(keyOf);
  // Arguments are the program's business, and a person has just typed them.
  const workload = { ...specOf(run, confIn(overrides)), arguments: submissionOf(deployed).arguments };
  const accepted = [...(overrides.acknowledged ?? []), ...acknowledgedIn(deployed.object)];
  return check([{ workload }, { placeholders: placeholdersOf(run) }])
    .filter((finding) => !known.includes(keyOf(finding)) && !accepted.includes(finding.id))
    .map((finding) => ({ ...finding, path: `${run.namespace}/${run.name}` }));
}

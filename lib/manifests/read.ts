// From an operator's object, as anyone may have written it, back to a `WorkloadSpec`.
import {
  type Clash,
  type Fields,
  type Manifested,
  type Misfit,
  nameIn,
  narrowJob,
  type Strings,
  typeOf,
  type WorkloadSpec,
} from '../model';
import { isBefore, officialRelease, runtimeOf, variablesOf } from '../spark';
import { operatorOf, submitterOf } from '../submitters';
import { ConfReader } from '../submitters/conf-reader';
import { kubeflow } from '../submitters/kubeflow';

/** A job, with the way back to its fields. */
export interface ReadJob extends Manifested {
  /** The field for each conf key, and for each prop that a finding's `at` may start with. */
  readonly places: Strings;
  /** As the spec has it, known or not. */
  readonly sparkVersion?: string;
  readonly clashes: readonly Clash[];
  readonly misfits: readonly Misfit[];
}

/** Whether an object is a job of one of the operators. */
export const isJob = (object: Fields) => submitterOf(object)?.operator !== undefined;

/** An operator takes the spec's version as a label, so it may lag behind the patch in an official image's tag. */
function runtimeFor(sparkVersion = '', image = '') {
  const declared = runtimeOf(sparkVersion);
  const tagged = runtimeOf(officialRelease(image) ?? '');
  return tagged && tagged.minor === declared?.minor && isBefore(sparkVersion, tagged.spark) ? tagged : declared;
}

/** Reads an object that is meant as a job. */
export function readManifest(object: Fields): ReadJob {
  const { traits, operator, runs } = operatorOf(object) ?? kubeflow;
  const { value: job, misfits } = narrowJob(object, isJob(object) ? typeOf(object) : runs.type);
  const reader = new ConfReader();
  const read = operator.read(job, reader);
  const { spec, at, fields, account } = read;
  const { conf, origins, clashes } = reader;
  // YAML reads `4.0` with no quotes as the number 4.
  const sparkVersion = read.sparkVersion?.replace(/^\d+$/, '$&.0');

  const places: Record<string, string> = Object.assign(reader.places, { name: 'metadata.name' });
  for (const name of ['schedule', 'timeZone', 'concurrencyPolicy']) places[name] = `spec.${name}`;
  for (const name of [
    'mainApplicationFile',
    'mainClass',
    'arguments',
    'sparkVersion',
    'type',
    'image',
    'driver',
    'executor',
  ])
    places[name] = `${at}.${name}`;
  for (const [name, field] of Object.entries(fields)) places[name] = `${at}.${field}`;

  const workload: WorkloadSpec = {
    kind: 'job',
    submitter: traits,
    runtime: runtimeFor(sparkVersion, read.workload.image),
    name: nameIn(job),
    namespace: job.metadata?.namespace,
    mainClass: spec.mainClass,
    conf,
    origins,
    claims: {},
    hiddenConf:
      Boolean(spec.hadoopConfigMap ?? spec.sparkConfigMap ?? conf['spark.kubernetes.hadoop.configMapName']) ||
      variablesOf({ conf, pods: read.workload.pods }, 'driver')('HADOOP_CONF_DIR') === true,
    ...read.workload,
  };
  const { metadata } = job;
  // What fits a misspelt kind cannot be told.
  return {
    object,
    metadata,
    workload,
    places,
    spec,
    at,
    account,
    sparkVersion,
    clashes,
    misfits: isJob(object) ? misfits : [],
  };
}

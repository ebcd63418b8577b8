// From an object, as anyone may have written it, back to a plan.
import type { Clash, Fields, WorkloadSpec, Strings } from '../model';
import { fieldsIn, textIn } from '../model';
import { isBefore, officialRelease, runtimeOf, variablesOf } from '../spark';
import { operatorOf, submitterOf } from '../submitters';
import { ConfReader } from '../submitters/conf-reader';

/** A plan, with the way back to the object's fields. */
export interface Reading {
  readonly plan: WorkloadSpec;
  /** The field for each conf key, and for each prop that a finding's `at` may start with. */
  readonly places: Strings;
  /** The application's spec, and its path. */
  readonly spec: Fields;
  readonly at: string;
  readonly account?: string;
  /** As the spec has it, known or not. */
  readonly sparkVersion?: string;
  readonly clashes: readonly Clash[];
}

/** Whether an object is a job of one of the operators. */
export const isJob = (object: Fields) => submitterOf(object)?.operator !== undefined;

/** YAML reads `4.0` with no quotes as the number 4. */
const versionIn = (value: unknown) => (Number.isInteger(value) ? `${value}.0` : textIn(value));

/** An operator takes the spec's version as a label, so it may lag behind the patch in an official image's tag. */
function runtimeFor(sparkVersion = '', image = '') {
  const declared = runtimeOf(sparkVersion);
  const tagged = runtimeOf(officialRelease(image) ?? '');
  return tagged && tagged.line === declared?.line && isBefore(sparkVersion, tagged.spark) ? tagged : declared;
}

/** Reads an object that is meant as a job. */
export function readManifest(object: Fields): Reading {
  const { traits, operator } = operatorOf(object);
  const metadata = fieldsIn(object.metadata);
  const reader = new ConfReader();
  const read = operator.read(object, reader);

  const { spec, at, fields, account } = read;
  const { conf, origins, clashes } = reader;
  const sparkVersion = versionIn(read.sparkVersion);
  const places: Record<string, string> = Object.assign(reader.places, { name: 'metadata.name' });
  for (const name of ['schedule', 'timeZone', 'concurrencyPolicy']) places[name] = `spec.${name}`;
  for (const name of ['mainApplicationFile', 'mainClass', 'type', 'image', 'driver', 'executor'])
    places[name] = `${at}.${name}`;
  for (const [name, field] of Object.entries(fields)) places[name] = `${at}.${field}`;

  const plan: WorkloadSpec = {
    kind: 'job',
    submitter: traits,
    runtime: runtimeFor(sparkVersion, read.plan.image),
    name: textIn(metadata.name) ?? '',
    namespace: textIn(metadata.namespace),
    mainClass: textIn(spec.mainClass),
    conf,
    origins,
    claims: {},
    hiddenConf:
      Boolean(spec.hadoopConfigMap ?? spec.sparkConfigMap ?? conf['spark.kubernetes.hadoop.configMapName']) ||
      variablesOf({ conf, pods: read.plan.pods }, 'driver')('HADOOP_CONF_DIR') === true,
    ...read.plan,
  };
  return { plan, places, spec, at, account, sparkVersion, clashes };
}

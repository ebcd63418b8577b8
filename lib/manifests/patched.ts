// One of our own objects after a JSON patch, read back.
import {
  type Facts,
  type Fields,
  type KubeObject,
  mapValues,
  nameIn,
  narrowPod,
  type Origin,
  type WorkloadSpec,
} from '../model';
import { containerOf, submitLineOf } from '../spark';
import { submitterOf } from '../submitters';
import { scheduleIn } from '../submitters/common';
import { isJob, readManifest } from './read';

/** Reads back a Job, CronJob or Deployment of ours. */
function readOwnPod(object: KubeObject, before: WorkloadSpec): WorkloadSpec {
  const { spec = {} } = object;
  const template = ((spec.jobTemplate as KubeObject | undefined)?.spec ?? spec).template;
  const pods = { ...before.pods, driver: narrowPod(template).value };
  const templates = { ...before.pods, driver: template };
  const workload = { ...before, name: nameIn(object), schedule: before.schedule && scheduleIn(spec), pods, templates };
  if (before.kind === 'history') return workload;
  const confOf = (source: WorkloadSpec) => submitLineOf(containerOf(source, 'driver')).conf;
  const old = confOf(before);
  return {
    ...workload,
    conf: mapValues(confOf(workload), (value, key) => (value === old[key] ? before.conf[key] : value)),
  };
}

/** An object with its patches. `before` is the workload without them, which tells what the object itself cannot. */
export type Patched = { readonly object: Fields; readonly before: WorkloadSpec };

/** What the checks are told of it. */
export function patchedFacts({ object, before }: Patched): Facts {
  const { claims, runtime } = before;
  const read = isJob(object) ? readManifest(object) : undefined;
  const workload = read
    ? { ...before, schedule: undefined, ...read.workload, claims, runtime }
    : readOwnPod(object, before);
  const originOf = (value: string, key: string): Origin | undefined => {
    if (before.conf[key] === value) return before.origins[key];
    if (submitterOf(object)?.operator?.renderedKeys?.test(key)) return { label: 'submitter', kind: 'prop' };
    return { label: 'manifest, a JSON patch', kind: 'typed' };
  };
  return {
    typed: read && object,
    misfits: read?.misfits,
    workload: { ...workload, origins: mapValues(workload.conf, originOf) },
  };
}

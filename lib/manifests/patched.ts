// One of our own objects after a JSON patch, read back into a plan.
import { type Facts, type Fields, fieldsIn, mapValues, type Origin, type WorkloadSpec, textIn } from '../model';
import { containerOf, submitLineOf } from '../spark';
import { submitterOf } from '../submitters';
import { scheduleIn } from '../submitters/common';
import { isJob, readManifest } from './read';

/** Reads back a Job, CronJob or Deployment of ours. */
function readOwnPod(object: Fields, before: WorkloadSpec): WorkloadSpec {
  const outer = fieldsIn(object.spec);
  const driver = fieldsIn(fieldsIn(fieldsIn(outer.jobTemplate).spec ?? outer).template);
  const name = textIn(fieldsIn(object.metadata).name) ?? '';
  const pods = { ...before.pods, driver };
  const plan = { ...before, name, schedule: before.schedule && scheduleIn(outer), pods };
  if (before.kind === 'history') return plan;
  const confOf = (source: WorkloadSpec) => submitLineOf(containerOf(source, 'driver')).conf;
  const old = confOf(before);
  return { ...plan, conf: mapValues(confOf(plan), (value, key) => (value === old[key] ? before.conf[key] : value)) };
}

/** An object with its patches. `before` is the plan without them, which tells what the object itself cannot. */
export type Patched = { readonly object: Fields; readonly before: WorkloadSpec };

/** What the checks are told of it. */
export function patchedFacts({ object, before }: Patched): Facts {
  const { contents, schemes, catalogs, accelerator, claims, runtime, platformSetsUser } = before;
  const read = isJob(object) ? readManifest(object).plan : undefined;
  const plan = read
    ? { ...read, contents, schemes, catalogs, accelerator, claims, runtime, platformSetsUser }
    : readOwnPod(object, before);
  const originOf = (value: string, key: string): Origin | undefined => {
    if (before.conf[key] === value) return before.origins[key];
    if (submitterOf(object)?.operator?.renderedKeys?.test(key)) return { label: 'submitter', kind: 'prop' };
    return { label: 'manifest, a JSON patch', kind: 'typed' };
  };
  return { typed: read && object, plan: { ...plan, origins: mapValues(plan.conf, originOf) } };
}

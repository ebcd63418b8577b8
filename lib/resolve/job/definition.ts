// What makes a job that has succeeded do its work again. Clusters store this hash, so the rule must never change.
import type { Duration, Size } from 'cdk8s';
import { derive, digest, type Fields, isPlain, type JobOptions, mapValues, tidied } from '../../model';
import { mebibytes, seconds } from '../../model/units';
import type { ResolveRequest } from '../request';

/** Props that say when a job runs or who reaches it, and those that stand for what many jobs share. */
const NOT_ITS_WORK = new Set([
  ...['retries', 'retryInterval', 'timeout', 'suspend', 'cleanUpAfter', 'queue', 'submitter'],
  ...['objectAnnotations', 'serviceAccountAnnotations', 'networkPolicy', 'podMonitor', 'alerts', 'rbac'],
  ...['image', 'storage', 'catalogs', 'committer', 'historyServer'],
]);

const SIZES = /^(memory|memoryOverhead|offHeapMemory|pysparkMemory|size)$/;
const DURATIONS = /^(terminationGracePeriod|idleTimeout)$/;

/** The same for every spelling of a size, a duration or a reference. */
function asData(value: unknown, key = ''): unknown {
  if (Array.isArray(value)) return value.map((item) => asData(item));
  if (isPlain(value)) return mapValues(value, asData);
  const isInstance = typeof value === 'object' && value !== null;
  if (isInstance && ('name' in value || 'value' in value)) return (value as Fields).name ?? (value as Fields).value;
  if (!isInstance && typeof value !== 'string') return value;
  if (SIZES.test(key)) return mebibytes(value as Size) || value;
  return DURATIONS.test(key) ? seconds(value as Duration) || value : value;
}

/** A hash of a job's `runId`, its own props and its main file. Another name or submitter makes it another object. */
export function definitionOf({ name, chart, props, layers, image }: ResolveRequest<JobOptions>, submitter: string) {
  const own = mapValues({ ...layers.at(-1)?.props }, (value, prop) =>
    NOT_ITS_WORK.has(prop) ? undefined : asData(value, prop),
  );
  const mainFile = image.digestAt?.(props.mainApplicationFile.replace(/^local:\/\//, ''));
  const parts = [chart.namespace, submitter, mainFile, { ...own, name, runId: props.runId }];
  return derive(parts, (known) => digest(JSON.stringify(tidied(known)), 20));
}

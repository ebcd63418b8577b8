import * as k8s from '@pulumi/kubernetes';
import * as pulumi from '@pulumi/pulumi';
import { type Fields, hasToken, type KubeObject, type Strings, typeOf } from '../model';
import { stateOf, submitterOf } from '../submitters';
import type { Entry } from './order';
import { toInputs } from './outputs';

type ByName<T> = Record<string, T | undefined>;
type ResourceClass = new (name: string, args: never, options: pulumi.CustomResourceOptions) => pulumi.CustomResource;

/** Built-in kinds need the SDK's own class: only that hides a Secret's data. */
function classOf(apiVersion: string, kind: string): ResourceClass {
  const [version = '', group = 'core'] = apiVersion.split('/').reverse();
  const modules = k8s as unknown as ByName<ByName<ByName<ResourceClass>>>;
  const builtIn = !group.includes('.') || group.endsWith('.k8s.io');
  return (builtIn && modules[group.split('.')[0] ?? '']?.[version]?.[kind]) || k8s.apiextensions.CustomResource;
}

/** State is keyed by these names: the rule must never change. */
function resourceName({ object }: Entry): string {
  const { name, metadata, chart, node } = object;
  const elsewhere = metadata.namespace && metadata.namespace !== chart.namespace ? `${metadata.namespace}/` : '';
  return hasToken(elsewhere + name) ? node.path : `${chart.node.path}/${elsewhere}${name}`;
}

/** How the provider is told to wait for a job. */
interface Waiting {
  readonly annotations?: Strings;
  readonly options?: pulumi.CustomResourceOptions;
  /** Its status must then be read, since the wait also ends when it fails. */
  readonly mayFail?: boolean;
}

const SKIP: Waiting = { annotations: { 'pulumi.com/skipAwait': 'true' } };

/** Is met at once. `skipAwait` would skip the wait for a deletion too, and a new Job would then meet the old. */
const UNTIL_MADE: Waiting = { annotations: { 'pulumi.com/waitFor': 'jsonpath={.metadata.uid}' } };

/** Kubeflow keeps the time of the next run through an edit. A new object works it out afresh. */
const RESCHEDULING: Waiting = {
  options: { replaceOnChanges: ['spec.schedule', 'spec.timeZone'], deleteBeforeReplace: true },
};

function waitingFor({ object, json }: Entry, timeoutSeconds: number | undefined): Waiting {
  // A PVC may stay Pending until a pod uses it.
  if (object.kind === 'PersistentVolumeClaim') return SKIP;
  const { runs, schedules, traits } = submitterOf(json) ?? {};
  if (runs?.type !== typeOf(json)) return schedules?.keepsNextRun ? RESCHEDULING : {};
  if (timeoutSeconds === undefined || (json as KubeObject).spec?.suspend) return runs.end ? {} : UNTIL_MADE;

  const timeout = { 'pulumi.com/timeoutSeconds': `${timeoutSeconds}` };
  if (!runs.end) return { annotations: timeout };
  const { field, states } = runs.end;
  const until = `jsonpath={.status[?${states.map((state) => `@.${field}=="${state}"`).join(' || ')}]}`;
  // An edit reruns the job anyway, and a new object has no old status to satisfy the wait.
  const options = traits?.ignoresEdits ? {} : { replaceOnChanges: ['spec'], deleteBeforeReplace: true };
  return { annotations: { ...timeout, 'pulumi.com/waitFor': until }, options, mayFail: true };
}

/** Registers an object. With `timeoutSeconds`, a job that runs once is waited for, and its failure fails the update. */
export function register(entry: Entry, options: pulumi.CustomResourceOptions, timeoutSeconds: number | undefined) {
  const { object, json } = entry;
  const { annotations, mayFail, options: more } = waitingFor(entry, timeoutSeconds);
  const metadata = json.metadata as { annotations?: Strings };
  const annotated = annotations
    ? { ...json, metadata: { ...metadata, annotations: { ...annotations, ...metadata.annotations } } }
    : json;
  // The SDK has outputs only for the fields that were given.
  const args = { ...(toInputs(annotated) as Fields), ...(mayFail && { status: undefined }) };
  const Resource = classOf(object.apiVersion, object.kind);
  const resource = new Resource(resourceName(entry), args as never, { ...options, ...more });

  if (mayFail && !pulumi.runtime.isDryRun()) {
    (resource as unknown as { status: pulumi.Output<Fields | undefined> }).status.apply((status) => {
      const { phase, reason, message = reason } = stateOf({ ...json, status });
      const path = object.node.path.replace(/\/Resource$/, '');
      if (phase === 'failed') throw new pulumi.ResourceError(`${path} failed: ${message}`, resource, true);
    });
  }
  return resource;
}

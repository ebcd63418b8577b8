// How a run and its pods stand at one moment.
import type { Event, Pod } from 'kubernetes-types/core/v1';
import { containerName, count, createdAt, type Facts, type KubeObject, labelIn, MARKS, type Role } from '../../model';
import { volcano } from '../../queues/volcano';
import { yunikorn } from '../../queues/yunikorn';
import { type RunState, stateOf, type Step } from '../../submitters';
import { ifFails } from '../kubectl';
import type { Run } from './start';

type Complaint = NonNullable<Facts['complaint']>;

/** A run at one moment. */
export interface Snapshot {
  /** Undefined once it is deleted. */
  readonly state?: RunState;
  /** Those of a workflow's run. */
  readonly steps?: readonly Step[];
  /** That of its latest attempt, or for a workflow the pod of its latest step. */
  readonly driver?: Pod;
  readonly executors: readonly Pod[];
  /** The events of a driver that is Pending, or of a run that has none, oldest first. */
  readonly events: readonly Event[];
}

/** An object's uid. */
export const uidOf = (object: Pod | KubeObject | undefined) => object?.metadata?.uid;

/** A pod's phase. */
export const phaseOf = (pod: Pod | undefined) => pod?.status?.phase ?? '';

const isOwnedBy = (owner: Pod | KubeObject) => (pod: Pod) =>
  pod.metadata?.ownerReferences?.some(({ uid }) => uid === uidOf(owner));

/** The statuses of a pod's containers, in the order in which they start. */
export function statusesOf(pod: Pod | undefined) {
  const { initContainerStatuses = [], containerStatuses = [] } = pod?.status ?? {};
  return [...initContainerStatuses, ...containerStatuses];
}

/** Spark's own container in a driver: `waiting`, `running` or `terminated`, with the details. */
export const driverStateOf = (driver: Pod | undefined) =>
  statusesOf(driver).find(({ name }) => name === containerName('driver'))?.state ?? {};

/** Asks the cluster. */
export async function snapshotOf({ kubectl, kind, name, namespace, job }: Run): Promise<Snapshot> {
  const object = await kubectl.get(kind.resource, name, namespace);
  if (!object) return { executors: [], events: [] };
  const pods = await kubectl.list('pods', { namespace, selector: `${MARKS.workload}=${job.name}` });
  const isExecutor = (pod: Pod) => labelIn(pod, MARKS.role) === 'executor';
  const driver = pods
    .filter((pod) => !isExecutor(pod))
    .filter(isOwnedBy(object))
    .sort((a, b) => createdAt(a).localeCompare(createdAt(b)))
    .at(-1);

  const waiting = driver && phaseOf(driver) !== 'Failed' ? driver : object;
  const isQuiet = driver && !/Pending|Failed/.test(phaseOf(driver));
  const fieldSelector = `involvedObject.uid=${uidOf(waiting)}`;
  const events = isQuiet
    ? []
    : await kubectl.list('events', { namespace, fieldSelector }).catch(ifFails(['forbidden'], () => []));
  events.sort((a, b) => `${a.lastTimestamp}`.localeCompare(`${b.lastTimestamp}`));
  return {
    state: stateOf(object),
    steps: kind.graph?.stepsOf(object.spec ?? {}, object.status ?? {}),
    driver,
    executors: driver ? pods.filter(isExecutor).filter(isOwnedBy(driver)) : [],
    events,
  };
}

/** These schedulers call a pod Unschedulable for as long as it waits in their queue. */
const isInQueue = (pod: Pod | undefined) =>
  pod !== undefined &&
  !pod.spec?.nodeName &&
  [volcano, yunikorn].some(({ traits }) => traits.schedulerName === pod.spec?.schedulerName);

/** What a run is doing, in a few words. */
export function progressOf({ state, driver, executors, events }: Snapshot): string | undefined {
  if (state?.phase === 'held' || driver?.spec?.schedulingGates?.length || isInQueue(driver)) return 'queued';
  if (!driver) return 'submitting';
  if (phaseOf(driver) === 'Running') {
    // Those that are on their way out at the end of a run are no news.
    const alive = executors.filter((pod) => !pod.metadata?.deletionTimestamp && /Pending|Running/.test(phaseOf(pod)));
    const running = alive.filter((pod) => phaseOf(pod) === 'Running').length;
    return alive.length > 0 ? `running, with ${running} of ${count(alive.length, 'executor')}` : undefined;
  }
  if (phaseOf(driver) !== 'Pending') return undefined;
  if (!driver.spec?.nodeName) return 'queued for a node';
  const pulls = (reason: string) => events.filter((event) => event.reason === reason).length;
  if (pulls('Pulling') > pulls('Pulled')) return 'pulling the image';
  const step = statusesOf(driver).find((status) => status.state?.running);
  return step ? `starting: ${step.name}` : 'starting';
}

/** Spark makes these ConfigMaps just after the pod that mounts them. */
const COMES_LATER = /configmap "[^"]*(-conf-map|-podspec-conf\w*)"/;

function complaintsOfPod(pod: Pod, role: Role): Complaint[] {
  if (phaseOf(pod) !== 'Pending' || isInQueue(pod)) return [];
  const waits = statusesOf(pod).map(({ state, image }) => ({ ...state?.waiting, image }));
  const unmet = pod.status?.conditions?.filter(({ type, status }) => type === 'PodScheduled' && status === 'False');
  const said: { reason?: string; message?: string; image?: string }[] = [...(unmet ?? []), ...waits];
  return said
    .map(({ reason = '', message = '', image }) => ({ at: `the ${role}'s pod`, role, reason, message, image }))
    .filter(({ reason }) => /Unschedulable|Err|BackOff|Invalid/.test(reason));
}

/** What holds a run up, as far as Kubernetes and the operators say. */
export function complaintsOf({ state, driver, executors, events }: Snapshot): Complaint[] {
  const at = "the driver's pod";
  if (state?.phase === 'new') return [{ at: 'submitter', reason: 'NoStatus', message: '' }];
  if (state?.reason === 'SUBMISSION_FAILED') return [{ at, reason: state.reason, message: state.message ?? '' }];
  // An event is of the past, so it counts only while the pod has got no further.
  const isUnstarted = statusesOf(driver).every((status) => status.state?.waiting);
  const isPulling = events.some(({ reason }) => reason === 'Pulling');
  const refusals = events
    .map(({ reason = '', message = '' }) => ({ at, reason, message }))
    .filter(({ reason, message }) => /^Failed(Create|Mount)$/.test(reason) && !COMES_LATER.test(message));
  return [
    ...(isUnstarted && !isPulling ? refusals.slice(-1) : []),
    ...(driver ? complaintsOfPod(driver, 'driver') : []),
    ...executors.flatMap((pod) => complaintsOfPod(pod, 'executor')),
  ];
}

/** The id under which the history server has a driver's application. Spark labels the pods that it makes with it. */
export function applicationIdOf({ driver, executors }: Snapshot): string | undefined {
  return [driver ?? {}, ...executors].map((pod) => labelIn(pod, 'spark-app-selector')).find(Boolean);
}

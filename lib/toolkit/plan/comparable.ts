// An object from a cluster holds more than was applied, and spells some of it differently. This takes both back.
import {
  annotationIn,
  type Fields,
  fieldsIn,
  HIDDEN,
  isPlain,
  type KubeObject,
  LAST_APPLIED,
  mapValues,
  unlessEmpty,
} from '../../model';
import { parseQuantity } from '../../spark';

const ANY = Symbol('any value');

/** What the API server, kubectl and the operators fill in, by field. */
const FILLED_IN: Fields = {
  dnsPolicy: 'ClusterFirst',
  schedulerName: 'default-scheduler',
  restartPolicy: 'Always',
  terminationMessagePath: '/dev/termination-log',
  terminationMessagePolicy: 'File',
  terminationGracePeriodSeconds: 30,
  imagePullPolicy: 'IfNotPresent',
  serviceAccount: ANY,
  defaultMode: 0o644,
  apiVersion: 'v1',
  protocol: 'TCP',
  volumeMode: 'Filesystem',
  divisor: '0',
  scheme: 'HTTP',
  successThreshold: 1,
  failureThreshold: 3,
  timeoutSeconds: 1,
  periodSeconds: 10,
  completions: 1,
  parallelism: 1,
  completionMode: 'NonIndexed',
  manualSelector: false,
  suspend: false,
  podReplacementPolicy: 'TerminatingOrFailed',
  selector: ANY,
  revisionHistoryLimit: 10,
  progressDeadlineSeconds: 600,
  'controller-uid': ANY,
  'job-name': ANY,
  'batch.kubernetes.io/controller-uid': ANY,
  'batch.kubernetes.io/job-name': ANY,
  'kubectl.kubernetes.io/restartedAt': ANY,
};

/** Go leaves these out where they are empty or false. */
const OMITTED_IF_ZERO = /^(value|subPath|readOnly|suspend|host(Network|PID|IPC))$/;

/** Plain data without what is empty, and with each quantity as a number. */
export function comparable(value: unknown, key = '', parent = ''): unknown {
  if (Array.isArray(value)) return unlessEmpty(value.map((item) => comparable(item) ?? {}));
  if (isPlain(value)) return unlessEmpty(mapValues(value, (item, name) => comparable(item, name, key)));
  if (value === null || (!value && OMITTED_IF_ZERO.test(key))) return undefined;
  const isQuantity = key === 'sizeLimit' || parent === 'requests' || parent === 'limits';
  return isQuantity && value !== HIDDEN ? parseQuantity(`${value}`) : value;
}

/** `applied` is undefined where nobody knows what was applied, and null where this part of it was not. */
function asApplied(live: unknown, wanted: unknown, applied: unknown): unknown {
  if (wanted === HIDDEN) return HIDDEN;
  const partOf = (part: unknown) => (applied === undefined ? undefined : (part ?? null));
  if (Array.isArray(live)) {
    const itemOf = (list: unknown, index: number): unknown => (Array.isArray(list) ? list[index] : undefined);
    return live.map((item, index) => asApplied(item, itemOf(wanted, index), partOf(itemOf(applied, index))));
  }
  if (!isPlain(live)) return live;
  const [now, before] = [fieldsIn(wanted), fieldsIn(applied)];
  return mapValues(live, (value, key) => {
    const wasApplied = applied === undefined ? ![ANY, value].includes(FILLED_IN[key]) : key in before;
    const isOurs = wasApplied || key in now;
    return isOurs ? asApplied(value, now[key], partOf(before[key])) : undefined;
  });
}

/** A live object with only the spec that was applied, and that which applying `wanted` would touch. */
export function withAppliedSpec(live: KubeObject, wanted: KubeObject): KubeObject {
  const applied = JSON.parse(annotationIn(live, LAST_APPLIED) ?? '{}').spec;
  return { ...live, spec: asApplied(live.spec, wanted.spec, applied) as Fields };
}

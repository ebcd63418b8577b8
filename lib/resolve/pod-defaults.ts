// Conf that keeps Spark's pods safe and running, where its own defaults suit a friendly cluster only.
import {
  type Contribution,
  type Identity,
  type PodTemplate,
  type RunPolicy,
  type Runtime,
  type Strings,
  textIn,
} from '../model';
import { seconds } from '../model/units';
import { CHECKPOINTS_KEY, mainJarOf, makesClaims, NO_BOUND } from '../spark';
import { fromProp, templatesOf } from './layers';
import type { ResolveRequest } from './request';

/** Whoever reaches the driver's RPC port must authenticate. Its UI asks nobody, so that cannot kill a job. */
const GUARDED = { origin: 'spark-constructs', defaults: { 'spark.authenticate': true, 'spark.ui.killEnabled': false } };

const OWN_CLAIMS = 'spark.kubernetes.driver.ownPersistentVolumeClaim';
const REUSE_CLAIMS = 'spark.kubernetes.driver.reusePersistentVolumeClaim';

/** From 3.4, Spark hands PVCs on to new executors, and can take one that is in use, which a second node cannot mount. */
const CLAIM_EACH = { origin: 'spark-constructs', defaults: { [OWN_CLAIMS]: false, [REUSE_CLAIMS]: false } };

/** Spark counts the executors that it has lost since its start, and exits after a few. */
function longLived({ countsLostExecutors }: Runtime): Contribution {
  const losses = { 'spark.executor.maxNumFailures': NO_BOUND, 'spark.executor.failuresValidityInterval': '1h' };
  // A log in one file is not seen on an object store before its end, and cannot be compacted.
  const defaults = { 'spark.eventLog.rolling.enabled': true, ...(countsLostExecutors && losses) };
  return { origin: 'spark-constructs', defaults };
}

/** The executors' grace period in seconds, whichever way it was given. */
function gracePeriodOf({
  props: { executor = {}, terminationGracePeriod },
  layers,
}: ResolveRequest): string | undefined {
  for (const template of templatesOf(layers, 'executor').reverse()) {
    const given = (template as PodTemplate).spec?.terminationGracePeriodSeconds;
    if (given !== undefined) return textIn(given);
  }
  const period = executor.terminationGracePeriod ?? terminationGracePeriod;
  return period && `${seconds(period)}`;
}

/** The share of a GPU that keeps every core busy. Spark takes a whole number, or a fraction of at most a half. */
function gpusPerTask(gpus: number, conf: Strings): number {
  const tasks = Math.floor(Number(conf['spark.executor.cores']) / Number(conf['spark.task.cpus'] ?? 1)) || 1;
  return gpus >= tasks ? Math.floor(gpus / tasks) : Math.floor(10_000 / Math.ceil(tasks / gpus)) / 10_000;
}

/** Only a driver that believes it was submitted in cluster mode puts files and archives in its working directory. */
function asInClusterMode(identity: Identity): Contribution {
  // Such a driver takes it that its own jar is on the list already.
  const jar = mainJarOf(identity);
  const append = jar ? { 'spark.jars': jar } : undefined;
  return { origin: 'submitter', defaults: { 'spark.kubernetes.submitInDriver': true }, append };
}

/** Those of a workload with executors. `asked` is the conf that its props and raw keys set. */
export function podDefaults(request: ResolveRequest, identity: Identity, asked: Strings): Contribution[] {
  const { props, image } = request;
  const { runtime } = image;
  const parts: Contribution[] = [GUARDED];
  const set = (origin: string, key: string, value: string | number | boolean) =>
    parts.push({ origin, defaults: { [key]: value } });

  const isStream = (props as RunPolicy).retries === 'always' || CHECKPOINTS_KEY in asked;
  if (identity.kind === 'server' || isStream) parts.push(longLived(runtime));

  const wantsReuse = [OWN_CLAIMS, REUSE_CLAIMS, 'spark.shuffle.sort.io.plugin.class'].some((key) => key in asked);
  if (!wantsReuse && makesClaims(asked)) parts.push(CLAIM_EACH);

  const grace = runtime.resetsGracePeriod && gracePeriodOf(request);
  if (grace) set('terminationGracePeriod', 'spark.kubernetes.executor.terminationGracePeriodSeconds', `${grace}s`);
  const gpus = props.executor?.gpus;
  if (gpus) set('executor.gpus', 'spark.task.resource.gpu.amount', gpusPerTask(gpus, asked));

  if (props.ipv6) {
    const conf = { 'spark.kubernetes.driver.service.ipFamilies': 'IPv6' };
    const feature = { at: 'ipv6', since: '3.4', runtime, has: runtime.ipv6 };
    parts.push(fromProp(['ipv6'], { conf, facts: [{ feature }] }));
  }
  // Spark 4.3 and Apache's operator turn this on. A driver of ours goes by its address anyway, in brackets if need be.
  if (runtime.podAddressKey && (props.ipv6 || !identity.submitter.hasOperator))
    set('ipv6', 'spark.kubernetes.executor.useDriverPodIP', false);
  const hasFiles = asked['spark.archives'] || asked['spark.files'];
  if (!identity.submitter.hasOperator && hasFiles) parts.push(asInClusterMode(identity));
  return parts;
}

// A driver that runs in a pod of our own: spark-submit in client mode. Jobs without an operator and servers use it.
import {
  containerName,
  defined,
  derive,
  EXECUTOR_TEMPLATE,
  type Fields,
  literal,
  POD_FILES,
  type PodTemplate,
  type Resolved,
  type Settled,
  sortedEntries,
  type Strings,
  tidied,
  unicodeEscape,
  unlessEmpty,
} from '../model';
import { devicesOf, isLocalDir, mountsOf, NO_MAIN_FILE, requestsOf } from '../spark';
import { fromPod } from './pod/env';
import { overlaid } from './pod/overlay';
import { type PodExtras, podTemplate } from './pod/template';

/** The container resources that Spark would give a driver. */
export function driverResources(workload: Pick<Resolved, 'conf' | 'language'>) {
  const { cpu, cpuLimit, memory } = requestsOf(workload, 'driver');
  return {
    requests: { cpu, memory: `${memory}Mi` },
    limits: { cpu: cpuLimit, memory: `${memory}Mi`, ...devicesOf(workload.conf, 'driver') },
  };
}

const confArguments = (conf: Strings, escape: (text: string) => string) =>
  sortedEntries(conf).flatMap(([key, value]) => ['--conf', escape(`${key}=${value}`)]);

/** Where conf places a driver. Spark would apply it to a pod of its own making. */
export function placementIn(conf: Strings): Fields {
  const under = (prefix: string) =>
    Object.fromEntries(
      sortedEntries(conf).flatMap(([key, value]) =>
        key.startsWith(prefix) ? [[key.slice(prefix.length), value]] : [],
      ),
    );
  const secrets = conf['spark.kubernetes.container.image.pullSecrets']?.split(',').map((name) => name.trim());
  return defined<unknown>({
    nodeSelector: unlessEmpty({
      ...under('spark.kubernetes.node.selector.'),
      ...under('spark.kubernetes.driver.node.selector.'),
    }),
    schedulerName: conf['spark.kubernetes.driver.scheduler.name'] ?? conf['spark.kubernetes.scheduler.name'],
    imagePullSecrets: unlessEmpty(secrets?.filter(Boolean).map((name) => ({ name }))),
  });
}

/** Tells a driver of the mounts that are its local directories, as Spark does in a pod of its own making. */
function localDirsIn(driver: PodTemplate): Fields {
  const mounts = mountsOf({ conf: {}, pods: { driver } }, 'driver').filter(isLocalDir);
  const env = [{ name: 'SPARK_LOCAL_DIRS', value: mounts.map(({ path }) => path).join() }];
  return mounts.length > 0 ? { containers: [{ env }] } : {};
}

/** The API server, as a driver in a pod reaches it. */
export const MASTER = 'k8s://https://kubernetes.default.svc';

/** The conf and the variables by which a client-mode driver starts its executors. Kubernetes fills in each `$(…)`. */
export function wiringOf(image: string, templateFile: string, isIdFromPod = false) {
  const conf = {
    ...(isIdFromPod && { 'spark.app.id': 'spark-$(SPARK_DRIVER_POD_UID)' }),
    // This makes the pod own its executors, so that they go when it goes.
    'spark.kubernetes.driver.pod.name': '$(SPARK_DRIVER_POD_NAME)',
    'spark.kubernetes.namespace': '$(SPARK_DRIVER_NAMESPACE)',
    'spark.kubernetes.container.image': image,
    'spark.kubernetes.executor.podTemplateFile': templateFile,
    'spark.kubernetes.executor.podTemplateContainerName': containerName('executor'),
  };
  const env = [
    fromPod('SPARK_DRIVER_BIND_ADDRESS', 'status.podIP'),
    // The default of spark.driver.host. Here, and not in that key, Spark puts an IPv6 address in brackets.
    fromPod('SPARK_LOCAL_HOSTNAME', 'status.podIP'),
    ...(isIdFromPod ? [fromPod('SPARK_DRIVER_POD_UID', 'metadata.uid')] : []),
    fromPod('SPARK_DRIVER_POD_NAME', 'metadata.name'),
    fromPod('SPARK_DRIVER_NAMESPACE', 'metadata.namespace'),
  ];
  return { conf, env };
}

/** The pod templates of a client-mode driver and its executors. */
export function clientPods(workload: Settled, extras: PodExtras, ofExecutors?: PodExtras) {
  const executor = podTemplate(workload, 'executor', ofExecutors);
  const { conf, mainClass, mainFile = NO_MAIN_FILE } = workload;
  const wiring = wiringOf(workload.image, `${POD_FILES}/${EXECUTOR_TEMPLATE}`, workload.queue?.needsIdFromPod);
  const args = [
    ...['driver', '--master', MASTER],
    ...confArguments({ 'spark.app.name': workload.name, ...conf }, literal),
    ...confArguments(wiring.conf, (text) => text),
    ...[...(mainClass ? ['--class', mainClass] : []), mainFile, ...workload.arguments].map(literal),
  ];
  const env = [...wiring.env, ...(extras.container?.env ?? [])];
  const driver = podTemplate(workload, 'driver', {
    ...extras,
    container: { ...extras.container, args, env, resources: driverResources(workload) },
    files: { ...extras.files, [EXECUTOR_TEMPLATE]: derive({ apiVersion: 'v1', kind: 'Pod', ...executor }, asciiJson) },
  });
  return { driver: overlaid(driver, { spec: { ...placementIn(conf), ...localDirsIn(driver) } }, 'driver'), executor };
}

/** Spark reads the file with a YAML parser, which refuses some characters that JSON leaves bare. */
export function asciiJson(value: unknown): string {
  return JSON.stringify(tidied(value)).replace(/[\x7f-\uffff]/g, unicodeEscape);
}

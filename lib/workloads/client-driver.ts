// A driver that runs in a pod of our own: spark-submit in client mode. Jobs without an operator and servers use it.
import type { Contribution } from '../core/contribution';
import { type Fields, sortedEntries, type Strings, tidied } from '../core/data';
import { containerName, requestsOf } from '../core/plan';
import { derive } from '../core/tokens';
import { unicodeEscape } from '../core/yaml';
import { FILES, type PodExtras, podTemplate, SCRATCH } from './pod';
import { literal } from './pod-inputs';
import type { Identity, Resolved } from './resolve';

const EXECUTOR_TEMPLATE = 'executor.json';

/** What spark-submit works out by itself only in cluster mode. */
export function clientModeDefaults({ language }: Pick<Identity, 'language'>): Contribution {
  const python = { 'spark.kubernetes.resource.type': 'python', 'spark.kubernetes.memoryOverheadFactor': 0.4 };
  return { origin: 'submitter', defaults: language === 'Python' ? python : undefined };
}

/** The container resources that Spark would give a driver. */
export function driverResources(workload: Pick<Resolved, 'conf' | 'language'>) {
  const { cpu, cpuLimit, memory } = requestsOf(workload, 'driver');
  return { requests: { cpu, memory: `${memory}Mi` }, limits: { cpu: cpuLimit, memory: `${memory}Mi` } };
}

/** The port of the driver's page. */
export function uiPort({ conf }: Resolved): number {
  return Number(conf['spark.ui.port']) || 4040;
}

const fromPod = (name: string, fieldPath: string) => ({ name, valueFrom: { fieldRef: { fieldPath } } });

const confArguments = (conf: Strings, escape: (text: string) => string) =>
  sortedEntries(conf).flatMap(([key, value]) => ['--conf', escape(`${key}=${value}`)]);

/** The pod templates of a client-mode driver and its executors. */
export function clientPods(
  workload: Resolved,
  account: string,
  extras: PodExtras,
): Record<'driver' | 'executor', Fields> {
  const executor = podTemplate(workload, 'executor', account);
  const { conf, mainClass, mainFile = 'spark-internal' } = workload;
  const wiring = {
    'spark.driver.host': '$(SPARK_DRIVER_BIND_ADDRESS)',
    // This makes the pod own its executors, so that they go when it goes.
    'spark.kubernetes.driver.pod.name': '$(SPARK_DRIVER_POD_NAME)',
    'spark.kubernetes.namespace': '$(SPARK_DRIVER_NAMESPACE)',
    'spark.kubernetes.container.image': workload.image._reference(),
    'spark.kubernetes.executor.podTemplateFile': `${FILES}/${EXECUTOR_TEMPLATE}`,
    'spark.kubernetes.executor.podTemplateContainerName': containerName('executor'),
  };
  const args = [
    ...['driver', '--master', 'k8s://https://kubernetes.default.svc'],
    ...confArguments({ 'spark.app.name': workload.name, ...conf }, literal),
    ...confArguments(wiring, (text) => text),
    ...[...(mainClass ? ['--class', mainClass] : []), mainFile, ...workload.arguments].map(literal),
  ];
  const env = [
    fromPod('SPARK_DRIVER_BIND_ADDRESS', 'status.podIP'),
    fromPod('SPARK_DRIVER_POD_NAME', 'metadata.name'),
    fromPod('SPARK_DRIVER_NAMESPACE', 'metadata.namespace'),
    ...(workload.props.driver?.scratch ? [{ name: 'SPARK_LOCAL_DIRS', value: SCRATCH }] : []),
  ];
  const driver = podTemplate(workload, 'driver', account, {
    ...extras,
    container: { ...extras.container, args, env, resources: driverResources(workload) },
    files: { [EXECUTOR_TEMPLATE]: derive({ apiVersion: 'v1', kind: 'Pod', ...executor }, asciiJson) },
  });
  return { driver, executor };
}

/** Spark reads the file with a YAML parser, which refuses some characters that JSON leaves bare. */
function asciiJson(value: unknown): string {
  return JSON.stringify(tidied(value)).replace(/[\x7f-\uffff]/g, unicodeEscape);
}

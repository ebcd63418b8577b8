// A driver that runs in a pod of our own: spark-submit in client mode. Jobs without an operator and servers use it.
import type { Fields, Resolved, Role, Settled, Strings } from '../model';
import { containerName, derive, sortedEntries, tidied, unicodeEscape } from '../model';
import { requestsOf } from '../spark';
import { literal } from './env';
import { FILES, type PodExtras, podTemplate, SCRATCH } from './pod';

const EXECUTOR_TEMPLATE = 'executor.json';

/** The container resources that Spark would give a driver. */
export function driverResources(workload: Pick<Resolved, 'conf' | 'language'>) {
  const { cpu, cpuLimit, memory } = requestsOf(workload, 'driver');
  return { requests: { cpu, memory: `${memory}Mi` }, limits: { cpu: cpuLimit, memory: `${memory}Mi` } };
}

const fromPod = (name: string, fieldPath: string) => ({ name, valueFrom: { fieldRef: { fieldPath } } });

const confArguments = (conf: Strings, escape: (text: string) => string) =>
  sortedEntries(conf).flatMap(([key, value]) => ['--conf', escape(`${key}=${value}`)]);

/** The pod templates of a client-mode driver and its executors. */
export function clientPods(workload: Settled, extras: PodExtras): Record<Role, Fields> {
  const executor = podTemplate(workload, 'executor');
  const { conf, mainClass, mainFile = 'spark-internal' } = workload;
  const wiring = {
    'spark.driver.host': '$(SPARK_DRIVER_BIND_ADDRESS)',
    // This makes the pod own its executors, so that they go when it goes.
    'spark.kubernetes.driver.pod.name': '$(SPARK_DRIVER_POD_NAME)',
    'spark.kubernetes.namespace': '$(SPARK_DRIVER_NAMESPACE)',
    'spark.kubernetes.container.image': workload.image,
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
  const driver = podTemplate(workload, 'driver', {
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

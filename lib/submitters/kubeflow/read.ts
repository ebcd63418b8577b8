// Kubeflow's two kinds, read as the operator's submission and its webhook do.
import {
  type ApplicationSpec,
  containerName,
  narrowPod,
  type OperatorJob,
  type PodTemplate,
  type Role,
  ROLES,
  textIn,
  textsIn,
  type WorkloadSpec,
} from '../../model';
import { containerOf, DRIVER_MASTER_KEY, HADOOP } from '../../spark';
import { scheduleIn } from '../common';
import type { ConfReader } from '../conf-reader';
import type { Reading } from '../submitter';
import { KUBEFLOW_FIELDS } from './fields';

/** A template with what Kubeflow's webhook adds to it. */
function kubeflowPod(spec: ApplicationSpec, role: Role): PodTemplate {
  const own = spec[role] ?? {};
  const pod = narrowPod(own.template).value.spec ?? {};
  const main = containerOf({ pods: { [role]: { spec: pod } } }, role);
  const both = <T>(one: readonly T[] = [], other: readonly T[] = []) => [...one, ...other];
  const legacyEnv = [
    ...Object.entries(own.envVars ?? {}).map(([name, value]) => ({ name, value })),
    ...Object.entries(own.envSecretKeyRefs ?? {}).map(([name, secretKeyRef]) => ({
      name,
      valueFrom: { secretKeyRef },
    })),
  ];
  const container = {
    ...main,
    name: containerName(role),
    env: [...both(main.env, own.env), ...legacyEnv],
    envFrom: both(main.envFrom, own.envFrom),
    volumeMounts: both(main.volumeMounts, own.volumeMounts),
    securityContext: own.securityContext ?? main.securityContext,
  };
  return {
    spec: {
      ...pod,
      hostNetwork: own.hostNetwork ?? pod.hostNetwork,
      securityContext: own.podSecurityContext ?? pod.securityContext,
      volumes: both(pod.volumes, spec.volumes),
      initContainers: both(pod.initContainers, own.initContainers),
      containers: [container, ...both(pod.containers, own.sidecars).filter((other) => other !== main)],
    },
  };
}

const DEPENDENCIES = {
  jars: 'jars',
  files: 'files',
  pyFiles: 'submit.pyFiles',
  archives: 'archives',
  packages: 'jars.packages',
  excludePackages: 'jars.excludes',
  repositories: 'jars.repositories',
};

/** The fields that the operator passes before sparkConf, which so wins over them. */
const BEFORE_CONF = {
  imagePullPolicy: 'spark.kubernetes.container.image.pullPolicy',
  pythonVersion: 'spark.kubernetes.pyspark.pythonVersion',
  memoryOverheadFactor: 'spark.kubernetes.memoryOverheadFactor',
};

/** The maps of a role that become keys under a prefix. */
const MAPS = {
  labels: 'label',
  annotations: 'annotation',
  serviceLabels: 'service.label',
  serviceAnnotations: 'service.annotation',
};

function readRole(spec: ApplicationSpec, at: string, role: Role, reader: ConfReader): void {
  const own = spec[role] ?? {};
  for (const { field, key } of KUBEFLOW_FIELDS[role])
    reader.set(key, own[field], `${at}.${role}.${field}`, key === DRIVER_MASTER_KEY ? 'prop' : 'typed');
  reader.set(`spark.${role}.extraJavaOptions`, own.javaOptions, `${at}.${role}.javaOptions`);
  const ofPods = `spark.kubernetes.${role}`;
  reader.set(`${ofPods}.deleteOnTermination`, own.deleteOnTermination, `${at}.${role}.deleteOnTermination`);
  for (const [field, name] of Object.entries(MAPS))
    reader.setAll(own[field], `${at}.${role}.${field}`, `${ofPods}.${name}.`, 'prop');
}

function readConf(spec: ApplicationSpec, at: string, reader: ConfReader): void {
  for (const [field, key] of Object.entries(BEFORE_CONF)) reader.set(key, spec[field] || undefined, `${at}.${field}`);
  const secrets = textsIn(spec.imagePullSecrets).join() || undefined;
  reader.set('spark.kubernetes.container.image.pullSecrets', secrets, `${at}.imagePullSecrets`);
  reader.setAll(spec.sparkConf, `${at}.sparkConf`);
  reader.setAll(spec.hadoopConf, `${at}.hadoopConf`, HADOOP);
  for (const role of ROLES) readRole(spec, at, role, reader);
  reader.setAll(spec.nodeSelector, `${at}.nodeSelector`, 'spark.kubernetes.node.selector.', 'prop');
  // These are options of spark-submit, which win over conf wherever they stand.
  for (const [field, key] of Object.entries(DEPENDENCIES))
    reader.set(`spark.${key}`, textsIn(spec.deps?.[field]).join() || undefined, `${at}.deps.${field}`);
  const { shuffleTrackingEnabled = true, shuffleTrackingTimeout, ...dynamic } = spec.dynamicAllocation ?? {};
  if (dynamic.enabled !== true) return;
  const set = (key: string, value: unknown, field = key) =>
    reader.set(`spark.dynamicAllocation.${key}`, value, `${at}.dynamicAllocation.${field}`);
  for (const name of ['enabled', 'initialExecutors', 'minExecutors', 'maxExecutors']) set(name, dynamic[name]);
  set('shuffleTracking.enabled', shuffleTrackingEnabled, 'shuffleTrackingEnabled');
  set('shuffleTracking.timeout', shuffleTrackingTimeout, 'shuffleTrackingTimeout');
}

/** Reads a SparkApplication or a ScheduledSparkApplication. */
export function read({ kind, spec: outer = {} }: OperatorJob, reader: ConfReader): Reading {
  const scheduled = kind === 'ScheduledSparkApplication';
  const spec = scheduled ? ((outer.template ?? {}) as ApplicationSpec) : outer;
  const at = scheduled ? 'spec.template' : 'spec';
  readConf(spec, at, reader);
  const { driver, executor } = spec;
  const pods = { driver: kubeflowPod(spec, 'driver'), executor: kubeflowPod(spec, 'executor') };
  return {
    spec,
    at,
    account: driver?.serviceAccount ?? pods.driver.spec?.serviceAccountName,
    sparkVersion: spec.sparkVersion,
    fields: { 'driver.podTemplate': 'driver.template', 'executor.podTemplate': 'executor.template' },
    workload: {
      inClientMode: spec.mode === 'client',
      image: driver?.image || spec.image,
      language: textIn(spec.type) as WorkloadSpec['language'],
      mainFile: textIn(spec.mainApplicationFile),
      arguments: textsIn(spec.arguments),
      pods,
      templates: { driver: driver?.template, executor: executor?.template },
      schedule: scheduled && outer.schedule !== undefined ? scheduleIn(outer) : undefined,
    },
  };
}

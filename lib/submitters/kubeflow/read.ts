// Kubeflow's two kinds, read as the operator's submission and its webhook do.
import type { Fields, WorkloadSpec, Role } from '../../model';
import { containerName, fieldsIn, itemsIn, ROLES, textIn, textsIn } from '../../model';
import { containerOf, HADOOP } from '../../spark';
import { scheduleIn } from '../common';
import type { ConfReader } from '../conf-reader';
import type { Reading } from '../submitter';
import { KUBEFLOW_FIELDS } from './fields';

/** A template with what Kubeflow's webhook adds to it. */
function kubeflowPod(spec: Fields, role: Role): Fields {
  const own = fieldsIn(spec[role]);
  const pod = fieldsIn(fieldsIn(own.template).spec);
  const containers = itemsIn(pod.containers);
  const main = containerOf({ pods: { [role]: { spec: pod } } }, role);
  const both = (a: unknown, b: unknown) => [...itemsIn(a), ...itemsIn(b)];
  const legacyEnv = [
    ...Object.entries(fieldsIn(own.envVars)).map(([name, value]) => ({ name, value })),
    ...Object.keys(fieldsIn(own.envSecretKeyRefs)).map((name) => ({ name })),
  ];
  const container = Object.assign({}, main, {
    name: containerName(role),
    env: [...both(main.env, own.env), ...legacyEnv],
    envFrom: both(main.envFrom, own.envFrom),
    volumeMounts: both(main.volumeMounts, own.volumeMounts),
    securityContext: own.securityContext ?? main.securityContext,
  });
  return {
    spec: Object.assign({}, pod, {
      hostNetwork: own.hostNetwork ?? pod.hostNetwork,
      securityContext: own.podSecurityContext ?? pod.securityContext,
      volumes: both(pod.volumes, spec.volumes),
      initContainers: both(pod.initContainers, own.initContainers),
      containers: [container, ...containers.filter((other) => other !== main), ...itemsIn(own.sidecars)],
    }),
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

function readRole(spec: Fields, at: string, role: Role, reader: ConfReader): void {
  const own = fieldsIn(spec[role]);
  for (const { field, key } of KUBEFLOW_FIELDS[role]) reader.set(key, own[field], `${at}.${role}.${field}`);
  reader.set(`spark.${role}.extraJavaOptions`, own.javaOptions, `${at}.${role}.javaOptions`);
  const ofPods = `spark.kubernetes.${role}`;
  reader.set(`${ofPods}.deleteOnTermination`, own.deleteOnTermination, `${at}.${role}.deleteOnTermination`);
  for (const [field, name] of Object.entries(MAPS))
    reader.setAll(own[field], `${at}.${role}.${field}`, `${ofPods}.${name}.`, 'prop');
}

function readConf(spec: Fields, at: string, reader: ConfReader): void {
  for (const [field, key] of Object.entries(BEFORE_CONF)) reader.set(key, spec[field] || undefined, `${at}.${field}`);
  const secrets = textsIn(spec.imagePullSecrets).join() || undefined;
  reader.set('spark.kubernetes.container.image.pullSecrets', secrets, `${at}.imagePullSecrets`);
  reader.setAll(spec.sparkConf, `${at}.sparkConf`);
  reader.setAll(spec.hadoopConf, `${at}.hadoopConf`, HADOOP);
  for (const role of ROLES) readRole(spec, at, role, reader);
  reader.setAll(spec.nodeSelector, `${at}.nodeSelector`, 'spark.kubernetes.node.selector.', 'prop');
  // These are options of spark-submit, which win over conf wherever they stand.
  for (const [field, key] of Object.entries(DEPENDENCIES))
    reader.set(`spark.${key}`, textsIn(fieldsIn(spec.deps)[field]).join() || undefined, `${at}.deps.${field}`);
  const { shuffleTrackingEnabled = true, shuffleTrackingTimeout, ...dynamic } = fieldsIn(spec.dynamicAllocation);
  if (dynamic.enabled !== true) return;
  const set = (key: string, value: unknown, field = key) =>
    reader.set(`spark.dynamicAllocation.${key}`, value, `${at}.dynamicAllocation.${field}`);
  for (const name of ['enabled', 'initialExecutors', 'minExecutors', 'maxExecutors']) set(name, dynamic[name]);
  set('shuffleTracking.enabled', shuffleTrackingEnabled, 'shuffleTrackingEnabled');
  set('shuffleTracking.timeout', shuffleTrackingTimeout, 'shuffleTrackingTimeout');
}

/** Reads a SparkApplication or a ScheduledSparkApplication. */
export function read(object: Fields, reader: ConfReader): Reading {
  const outer = fieldsIn(object.spec);
  const scheduled = object.kind === 'ScheduledSparkApplication';
  const spec = scheduled ? fieldsIn(outer.template) : outer;
  const at = scheduled ? 'spec.template' : 'spec';
  readConf(spec, at, reader);
  const driver = fieldsIn(spec.driver);
  return {
    spec,
    at,
    account: textIn(driver.serviceAccount ?? fieldsIn(fieldsIn(driver.template).spec).serviceAccountName),
    sparkVersion: spec.sparkVersion,
    fields: {
      arguments: 'arguments',
      sparkVersion: 'sparkVersion',
      'driver.podTemplate': 'driver.template',
      'executor.podTemplate': 'executor.template',
    },
    plan: {
      inClientMode: spec.mode === 'client',
      image: textIn(driver.image || spec.image),
      language: textIn(spec.type) as WorkloadSpec['language'],
      mainFile: textIn(spec.mainApplicationFile),
      arguments: textsIn(spec.arguments),
      pods: { driver: kubeflowPod(spec, 'driver'), executor: kubeflowPod(spec, 'executor') },
      templates: { driver: driver.template, executor: fieldsIn(spec.executor).template },
      schedule: scheduled && outer.schedule !== undefined ? scheduleIn(outer) : undefined,
    },
  };
}

// From an object, as anyone may have written it, back to a plan.
import { hasVariable } from '../checks/subjects/variables';
import type { Facts, Fields, Origin, Plan, Role, Strings } from '../model';
import { containerName, fieldsIn, itemsIn, ROLES, textIn, textsIn } from '../model';
import { containerOf, HADOOP, KUBEFLOW_FIELDS, runtimeOf } from '../spark';

/** A plan, with the way back to the object's fields. */
export interface Reading {
  readonly plan: Plan;
  /** The field for each conf key, and for each prop that a finding's `at` may start with. */
  readonly places: Strings;
  /** The application's spec, and its path. */
  readonly spec: Fields;
  readonly at: string;
  readonly account?: string;
}

class ConfReader {
  readonly conf: Record<string, string> = {};
  readonly places: Record<string, string> = {};
  readonly origins: Record<string, Origin> = {};

  /** `source` is the field that holds it, where `place` names one entry of that. */
  set(key: string, value: unknown, place: string, source = place): void {
    const text = textIn(value);
    if (text === undefined || key === '__proto__') return;
    this.conf[key] = text;
    this.places[key] = place;
    this.origins[key] = { label: `manifest, ${source}`, kind: 'typed' };
  }

  setConf(map: unknown, place: string, prefix = ''): void {
    for (const [key, value] of Object.entries(fieldsIn(map))) this.set(prefix + key, value, `${place}.${key}`, place);
  }
}

/** The schedule in a spec, which a CronJob and Kubeflow spell alike. */
export function scheduleIn({ schedule, timeZone, concurrencyPolicy }: Fields): Plan['schedule'] {
  return { cron: textIn(schedule) ?? '', timeZone: textIn(timeZone), concurrency: textIn(concurrencyPolicy) };
}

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
      containers: [container, ...containers.filter((other) => other !== main), ...itemsIn(own.sidecars)],
    },
  };
}

const DEPENDENCIES = {
  jars: 'jars',
  files: 'files',
  pyFiles: 'submit.pyFiles',
  archives: 'archives',
  packages: 'jars.packages',
};

function readKubeflow(outer: Fields, scheduled: boolean, reader: ConfReader) {
  const [spec, at] = scheduled ? [fieldsIn(outer.template), 'spec.template'] : [outer, 'spec'];
  reader.setConf(spec.sparkConf, `${at}.sparkConf`);
  reader.setConf(spec.hadoopConf, `${at}.hadoopConf`, HADOOP);
  for (const role of ROLES) {
    const own = fieldsIn(spec[role]);
    for (const { field, key } of KUBEFLOW_FIELDS[role]) reader.set(key, own[field], `${at}.${role}.${field}`);
    reader.set(`spark.${role}.extraJavaOptions`, own.javaOptions, `${at}.${role}.javaOptions`);
  }
  for (const [field, key] of Object.entries(DEPENDENCIES)) {
    reader.set(`spark.${key}`, textsIn(fieldsIn(spec.deps)[field]).join() || undefined, `${at}.deps.${field}`);
  }
  reader.set('spark.kubernetes.memoryOverheadFactor', spec.memoryOverheadFactor, `${at}.memoryOverheadFactor`);
  const { shuffleTrackingEnabled = true, shuffleTrackingTimeout, ...dynamic } = fieldsIn(spec.dynamicAllocation);
  if (dynamic.enabled === true) {
    for (const [name, value] of Object.entries({ ...dynamic, 'shuffleTracking.enabled': shuffleTrackingEnabled }))
      reader.set(`spark.dynamicAllocation.${name}`, value, `${at}.dynamicAllocation.${name}`);
  }
  const driver = fieldsIn(spec.driver);
  return {
    spec,
    at,
    account: textIn(driver.serviceAccount ?? fieldsIn(fieldsIn(driver.template).spec).serviceAccountName),
    fields: {
      arguments: 'arguments',
      'driver.podTemplate': 'driver.template',
      'executor.podTemplate': 'executor.template',
    },
    plan: {
      submitter: 'kubeflow' as const,
      runtime: runtimeOf(textIn(spec.sparkVersion) ?? ''),
      image: textIn(spec.image ?? driver.image),
      language: textIn(spec.type) as Plan['language'],
      mainFile: textIn(spec.mainApplicationFile),
      arguments: textsIn(spec.arguments),
      pods: { driver: kubeflowPod(spec, 'driver'), executor: kubeflowPod(spec, 'executor') },
      templates: { driver: driver.template, executor: fieldsIn(spec.executor).template },
      schedule: scheduled && outer.schedule !== undefined ? scheduleIn(outer) : undefined,
    },
  };
}

function readApache(spec: Fields, reader: ConfReader) {
  reader.setConf(spec.sparkConf, 'spec.sparkConf');
  const driver = fieldsIn(spec.driverSpec).podTemplateSpec;
  const executor = fieldsIn(spec.executorSpec).podTemplateSpec;
  const python = !spec.jars && spec.pyFiles;
  return {
    spec,
    at: 'spec',
    account:
      reader.conf['spark.kubernetes.authenticate.driver.serviceAccountName'] ??
      textIn(fieldsIn(fieldsIn(driver).spec).serviceAccountName),
    fields: {
      arguments: 'driverArgs',
      mainApplicationFile: python ? 'pyFiles' : 'jars',
      sparkVersion: 'runtimeVersions.sparkVersion',
      image: 'sparkConf.spark.kubernetes.container.image',
      'driver.podTemplate': 'driverSpec.podTemplateSpec',
      'executor.podTemplate': 'executorSpec.podTemplateSpec',
      driver: 'driverSpec',
      executor: 'executorSpec',
    },
    plan: {
      submitter: 'apache' as const,
      runtime: runtimeOf(textIn(fieldsIn(spec.runtimeVersions).sparkVersion) ?? ''),
      image: reader.conf['spark.kubernetes.container.image'],
      language: python ? ('Python' as const) : spec.jars ? ('Scala' as const) : undefined,
      mainFile: textIn(spec.jars ?? spec.pyFiles)?.split(',')[0],
      arguments: textsIn(spec.driverArgs),
      pods: { driver: fieldsIn(driver), executor: fieldsIn(executor) },
      templates: { driver, executor },
    },
  };
}

/** The `group/Kind` of an object. */
export function typeOf({ apiVersion, kind }: Fields): string {
  return `${textIn(apiVersion)?.split('/')[0]}/${textIn(kind)}`;
}

/** What the checks need to judge an object's fields. */
export const specFacts = (object: Fields): Facts['spec'] => ({ type: typeOf(object), value: object.spec ?? {} });

/** Whether an object is of one of Kubeflow's two job kinds or of Apache's. */
export function isJob(object: Fields): boolean {
  return /^(spark\.apache\.org\/|sparkoperator\.k8s\.io\/(Scheduled)?)SparkApplication$/.test(typeOf(object));
}

/** Reads an object that `isJob`. */
export function readManifest(object: Fields): Reading {
  const type = typeOf(object);
  const outer = fieldsIn(object.spec);
  const metadata = fieldsIn(object.metadata);
  const reader = new ConfReader();
  const read = type.startsWith('spark.apache.org')
    ? readApache(outer, reader)
    : readKubeflow(outer, type.includes('Scheduled'), reader);

  const { spec, at, fields, account } = read;
  const { conf, origins } = reader;
  const places: Record<string, string> = { ...reader.places, name: 'metadata.name' };
  for (const name of ['schedule', 'timeZone', 'concurrencyPolicy']) places[name] = `spec.${name}`;
  for (const name of ['mainApplicationFile', 'mainClass', 'type', 'image', 'driver', 'executor'])
    places[name] = `${at}.${name}`;
  for (const [name, field] of Object.entries(fields)) places[name] = `${at}.${field}`;

  const plan: Plan = {
    ...read.plan,
    kind: 'job',
    name: textIn(metadata.name) ?? '',
    namespace: textIn(metadata.namespace),
    mainClass: textIn(spec.mainClass),
    conf,
    origins,
    claims: {},
    hiddenConf:
      Boolean(spec.hadoopConfigMap ?? spec.sparkConfigMap ?? conf['spark.kubernetes.hadoop.configMapName']) ||
      hasVariable({ conf, pods: read.plan.pods }, 'driver', 'HADOOP_CONF_DIR') === true,
  };
  return { plan, places, spec, at, account };
}

// The pods of a hand-written job, with all that Kubeflow's webhook adds to their templates.
import { defined, narrowPod, type PodTemplate, type Role, textIn } from '../../model';
import { containersIn } from '../../spark';
import type { Ledger } from '../original';
import type { Reading } from '../submitter';

/** The fields of `driver` and `executor` that are those of a pod. */
const OF_POD = [
  'affinity',
  'dnsConfig',
  'hostAliases',
  'priorityClassName',
  'schedulerName',
  'shareProcessNamespace',
  'terminationGracePeriodSeconds',
];

const MERGED = [
  ...['template', 'env', 'envVars', 'envFrom', 'envSecretKeyRefs', 'volumeMounts', 'configMaps', 'secrets', 'gpu'],
  ...['securityContext', 'podSecurityContext', 'initContainers', 'sidecars', 'hostNetwork', 'nodeSelector'],
  ...['tolerations', 'lifecycle', 'ports'],
];

/** The variable that each type of Secret sets, and its file. */
const SECRET_TYPES: Readonly<Record<string, readonly [string, string]>> = {
  GCPServiceAccount: ['GOOGLE_APPLICATION_CREDENTIALS', 'key.json'],
  HadoopDelegationToken: ['HADOOP_TOKEN_FILE_LOCATION', 'hadoop.token'],
};

const CONF_FOLDERS = [
  { field: 'sparkConfigMap', path: '/etc/spark/conf', variable: 'SPARK_CONF_DIR' },
  { field: 'hadoopConfigMap', path: '/etc/hadoop/conf', variable: 'HADOOP_CONF_DIR' },
];

/** The Secrets and ConfigMaps that the operator mounts by fields of its own. */
function shorthandsOf({ spec }: Reading, role: Role) {
  const { configMaps = [], secrets = [] } = spec[role] ?? {};
  const folders = CONF_FOLDERS.filter(({ field }) => spec[field]);
  const mounted = [
    ...[...configMaps, ...folders.map(({ field, path }) => ({ name: textIn(spec[field]), path }))].map(
      ({ name, path }) => ({ path, source: { configMap: { name } } }),
    ),
    ...secrets.map(({ name, path }) => ({ path, source: { secret: { secretName: name } } })),
  ];
  const ofSecrets = secrets.flatMap(({ path, secretType = '' }) => {
    const [name, file] = SECRET_TYPES[secretType] ?? [];
    return name ? { name, value: `${path}/${file}` } : [];
  });
  return {
    volumes: mounted.map(({ source }, index) => ({ name: `mounted-${index}`, ...source })),
    mounts: mounted.map(({ path }, index) => ({ name: `mounted-${index}`, mountPath: path })),
    env: [...ofSecrets, ...folders.map(({ variable, path }) => ({ name: variable, value: path }))],
  };
}

/** One role's pod. */
export function importPod(reading: Reading, role: Role, ledger: Ledger): PodTemplate {
  const { spec, at, workload } = reading;
  const own = spec[role] ?? {};
  for (const field of [...OF_POD, ...MERGED]) ledger.note(`${at}.${role}.${field}`, 'kept', `the ${role}'s pod`);
  for (const field of ['volumes', ...CONF_FOLDERS.map(({ field }) => field)])
    if (role === 'driver') ledger.note(`${at}.${field}`, 'kept', 'the pods that mount it');

  const pod = workload.pods[role]?.spec ?? {};
  const [main = {}, ...sidecars] = pod.containers ?? [];
  const { volumes, mounts, env } = shorthandsOf(reading, role);
  const gpus = own.gpu?.name && { limits: { ...main.resources?.limits, [own.gpu.name]: `${own.gpu.quantity}` } };
  const container = {
    ...main,
    env: [...(main.env ?? []), ...env],
    volumeMounts: [...(main.volumeMounts ?? []), ...mounts],
    ports: [...(main.ports ?? []), ...(own.ports ?? [])],
    lifecycle: own.lifecycle ?? main.lifecycle,
    resources: gpus ? { ...main.resources, ...gpus } : main.resources,
  };
  const used = containersIn(pod).flatMap(({ volumeMounts = [] }) => volumeMounts.map(({ name }) => name));
  const isOwnVolume = (volume: { name?: string }) => used.includes(volume.name) || !spec.volumes?.includes(volume);
  return {
    metadata: narrowPod(own.template).value.metadata,
    spec: {
      ...pod,
      ...defined(Object.fromEntries(OF_POD.map((field) => [field, own[field]]))),
      dnsPolicy: own.hostNetwork ? 'ClusterFirstWithHostNet' : pod.dnsPolicy,
      nodeSelector: { ...pod.nodeSelector, ...own.nodeSelector },
      tolerations: [...(pod.tolerations ?? []), ...(own.tolerations ?? [])],
      volumes: [...(pod.volumes ?? []).filter(isOwnVolume), ...volumes],
      containers: [container, ...sidecars],
    },
  };
}

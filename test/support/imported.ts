// Compares a hand-written job with what its import synthesizes. It reads both on its own, and not through the importer.
import { isDeepStrictEqual } from 'node:util';
import { readManifest } from '../../lib/manifests/read';
import { submissionOf, workloadsIn } from '../../lib/manifests/workloads';
import { parseQuantity, parseSparkSize } from '../../lib/spark';

const OF_POD = [
  'affinity',
  'tolerations',
  'nodeSelector',
  'priorityClassName',
  'schedulerName',
  'hostAliases',
  'dnsConfig',
];

/** What Spark makes of these keys, as a path among a pod's facts. */
const POD_KEYS = (role) => ({
  [`spark.kubernetes.${role}.label.`]: 'labels',
  [`spark.kubernetes.${role}.annotation.`]: 'annotations',
  [`spark.kubernetes.${role}.node.selector.`]: 'nodeSelector',
  'spark.kubernetes.node.selector.': 'nodeSelector',
  [role === 'driver' ? 'spark.kubernetes.driverEnv.' : 'spark.executorEnv.']: 'env',
});

function podFacts({ spec: job, workload: { pods, templates } }, role, conf, facts) {
  const spec = { ...pods[role].spec };
  for (const field of OF_POD) spec[field] = job[role]?.[field] ?? spec[field];
  const [main = {}, ...sidecars] = spec.containers ?? [];
  const set = (path, value) => value !== undefined && facts.set(`${role} ${path}`, value);
  const setAll = (path, map = {}) => Object.entries(map).forEach(([key, value]) => set(`${path} ${key}`, `${value}`));
  const sourceOf = (name) => ({ ...spec.volumes?.find((volume) => volume.name === name), name: undefined });
  const mountsOf = ({ volumeMounts = [] }) =>
    volumeMounts.map(({ name, mountPath, subPath }) => ({ mountPath, subPath, ...sourceOf(name) }));

  for (const field of ['labels', 'annotations']) setAll(field, templates[role]?.metadata?.[field]);
  for (const field of OF_POD) (field === 'nodeSelector' ? setAll : set)(field, spec[field]);
  for (const { name, value, valueFrom } of main.env ?? []) set(`env ${name}`, value ?? valueFrom ?? '');
  for (const source of main.envFrom ?? []) set(`envFrom ${JSON.stringify(source)}`, true);
  for (const mount of mountsOf(main)) set(`mount ${mount.mountPath}`, mount);
  for (const [key, value] of Object.entries({ ...spec.securityContext, ...main.securityContext }))
    set(`securityContext ${key}`, value);
  // The library adds this to a container that runs as root, where it says nothing new.
  const contextOf = ({ securityContext: given }) => ({ ...given, runAsNonRoot: given?.runAsNonRoot || undefined });
  for (const other of [...(spec.initContainers ?? []), ...sidecars])
    set(`container ${other.name}`, { ...other, securityContext: contextOf(other), volumeMounts: mountsOf(other) });
  for (const [prefix, path] of Object.entries(POD_KEYS(role)))
    for (const key of Object.keys(conf).filter((one) => one.startsWith(prefix)))
      set(`${path} ${key.slice(prefix.length)}`, conf[key]);
}

function valueOf(key, text) {
  if (/(memory|memoryOverhead|offHeap\.size)$/.test(key)) return parseSparkSize(text, key.endsWith('size') ? 'b' : 'm');
  return /(request|limit)\.cores$/.test(key) ? parseQuantity(text) : text.trim();
}

function factsOf(object) {
  const reading = readManifest(object);
  const [own] = workloadsIn([object]);
  const { conf, mainFile = 'spark-internal', mainClass, arguments: args } = own ? submissionOf(own) : reading.workload;
  const { image, schedule } = reading.workload;
  const facts = new Map(
    Object.entries({ mainFile, mainClass, args, image, account: reading.account, cron: schedule?.cron }),
  );
  const prefixes = ['driver', 'executor'].flatMap((role) => Object.keys(POD_KEYS(role)));
  for (const [key, text] of Object.entries(conf))
    if (!prefixes.some((prefix) => key.startsWith(prefix)) && !key.endsWith('container.image'))
      facts.set(key, valueOf(key, text));
  for (const role of ['driver', 'executor']) podFacts(reading, role, conf, facts);
  return {
    facts: new Map([...facts].map(([name, value]) => [name, JSON.parse(JSON.stringify(value ?? null))])),
    places: reading.places,
  };
}

/** The facts of the original that the import lacks or has otherwise, and the keys that it adds, unless its report lists them. */
export function unreportedDifferences(original, imported, settings) {
  const [before, after] = [original, imported].map(factsOf);
  const listed = settings.filter(({ outcome }) => outcome !== 'kept').map(({ at }) => at);
  const isListed = (name) =>
    listed.some(
      (at) => at === name || at === before.places[name] || at.endsWith(name.split(' ').slice(1).join('.') || name),
    );
  const changed = [...before.facts].filter(
    ([name, value]) => value !== null && !isDeepStrictEqual(after.facts.get(name), value),
  );
  const added = [...after.facts].filter(([name]) => name.startsWith('spark.') && !before.facts.has(name));
  const isDefault = (name) =>
    settings.some(({ note }) => note === 'executor.instances') && name === 'spark.executor.instances';
  return [...changed, ...added]
    .map(([name]) => name)
    .filter((name) => !isListed(name) && !isDefault(name) && !/serviceAccountName$/.test(name));
}

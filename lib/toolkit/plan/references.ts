// Whether the objects that a workload names are there: in the output, or else in the cluster.
import {
  annotationIn,
  type Facts,
  type Fields,
  HIDDEN,
  isPlain,
  itemsIn,
  type KubeObject,
  nameIn,
  textIn,
  type WorkloadSpec,
} from '../../model';
import { type Survey, UNKNOWN } from '../survey';

type Reference = NonNullable<Facts['lack']>;

const OF_CLUSTER = ['Namespace', 'StorageClass', 'PriorityClass'];
const DEFAULT_CLASS = '(the default one)';

/** The fields of a pod or a PVC that name another object, with its kind and the field that has its name. */
const NAMING: Readonly<Record<string, readonly [kind: string, field?: string]>> = {
  secretKeyRef: ['Secret', 'name'],
  secretRef: ['Secret', 'name'],
  secret: ['Secret', 'secretName'],
  imagePullSecrets: ['Secret', 'name'],
  configMapKeyRef: ['ConfigMap', 'name'],
  configMapRef: ['ConfigMap', 'name'],
  configMap: ['ConfigMap', 'name'],
  persistentVolumeClaim: ['PersistentVolumeClaim', 'claimName'],
  serviceAccountName: ['ServiceAccount'],
  priorityClassName: ['PriorityClass'],
  storageClassName: ['StorageClass'],
};

function named(field: string, value: unknown): Reference[] {
  const [kind, nameField] = (Object.hasOwn(NAMING, field) && NAMING[field]) || [];
  if (!kind) return [];
  if (!nameField) return textIn(value) ? [{ kind, name: `${value}` }] : [];
  return itemsIn([value].flat()).flatMap((source) => {
    const name = textIn(source[nameField] ?? source.name);
    if (!name || source.optional) return [];
    const keys = [source, ...itemsIn(source.items)].flatMap(({ key }) => textIn(key) ?? []);
    return keys.length > 0 ? keys.map((key) => ({ kind, name, key })) : [{ kind, name }];
  });
}

function referencesIn(value: unknown): Reference[] {
  if (Array.isArray(value)) return value.flatMap(referencesIn);
  if (!isPlain(value)) return [];
  const isClassless = 'accessModes' in value && !('storageClassName' in value) && !value.volumeName;
  const own = isClassless ? [{ kind: 'StorageClass', name: DEFAULT_CLASS }] : [];
  return [...own, ...Object.entries(value).flatMap(([field, item]) => [...named(field, item), ...referencesIn(item)])];
}

/** Those that Spark's own keys name. */
function referencesInConf(conf: WorkloadSpec['conf']): Reference[] {
  return Object.entries(conf).flatMap(([key, value]): Reference[] => {
    const [name = '', secretKey] = value.split(':');
    if (/^spark\.kubernetes\.\w+\.secretKeyRef\./.test(key)) return [{ kind: 'Secret', name, key: secretKey }];
    return /^spark\.kubernetes\..*\.options\.storageClass$/.test(key) ? [{ kind: 'StorageClass', name: value }] : [];
  });
}

const keysOf = ({ data, stringData, binaryData }: Fields) =>
  [data, stringData, binaryData].flatMap((part) => Object.keys(part ?? {}));

async function isThere({ kind, name, key }: Reference, planned: Fields | undefined, namespace: string, survey: Survey) {
  if (name === DEFAULT_CLASS) {
    const classes = await survey.list('storage classes', 'storageclasses');
    return (
      classes === UNKNOWN ||
      classes?.some((one) => annotationIn(one, 'storageclass.kubernetes.io/is-default-class') === 'true')
    );
  }
  const object =
    planned ??
    (await survey.get(
      `the ${kind} ${name}`,
      kind.toLowerCase(),
      name,
      OF_CLUSTER.includes(kind) ? undefined : namespace,
    ));
  return object === UNKNOWN || (object !== undefined && (!key || keysOf(object).includes(key)));
}

/** What a workload lacks. `planned` are the objects of the output that are in its namespace or in none. */
export async function lacksOf(
  { pods, conf }: Pick<WorkloadSpec, 'pods' | 'conf'>,
  namespace: string,
  planned: readonly KubeObject[],
  survey: Survey,
): Promise<Facts[]> {
  const find = ({ kind, name }: Reference) => planned.find((object) => object.kind === kind && nameIn(object) === name);
  const specs = Object.values(pods).map((pod) => pod?.spec);
  const direct = [{ kind: 'Namespace', name: namespace }, ...referencesIn(specs), ...referencesInConf(conf)];
  const claims = direct.filter(({ kind }) => kind === 'PersistentVolumeClaim').map((claim) => find(claim)?.spec);
  const all = new Map([...direct, ...referencesIn(claims)].map((reference) => [JSON.stringify(reference), reference]));
  const lacks = new Map<string, Reference>();
  for (const reference of all.values()) {
    const { kind, name, key } = reference;
    if (name === HIDDEN || key === HIDDEN) continue;
    // An object that is missing whole is named once, and not for each key.
    const whole = { kind, name };
    const lack = (await isThere(whole, find(whole), namespace, survey)) ? reference : whole;
    if (!(await isThere(lack, find(lack), namespace, survey))) lacks.set(JSON.stringify(lack), lack);
  }
  return [...lacks.values()].map((lack) => ({ lack }));
}

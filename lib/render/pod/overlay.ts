import { isDeepStrictEqual } from 'node:util';
import {
  type Container,
  containerName,
  defined,
  type Fields,
  fieldsIn,
  isPlain,
  itemsIn,
  narrowPod,
  type PodTemplate,
  type Role,
} from '../../model';

/** A pod template with another laid over it. In that, `null` removes a field. */
export function overlaid(ours: PodTemplate, theirs: Fields, role: Role): PodTemplate {
  return narrowPod(overlay(ours, aimedAt(theirs, containerName(role), ours.spec?.containers))).value;
}

/** Gives Spark's container its name, however the user called it. */
function aimedAt(template: Fields, name: string, present: readonly Container[] = []): Fields {
  const { spec } = template;
  if (!isPlain(spec) || !Array.isArray(spec.containers)) return template;
  const isSparks = (entry: Fields) => !entry.image && !present.some((other) => other.name === entry.name);
  const containers = spec.containers.map((entry: unknown) =>
    isPlain(entry) && isSparks(entry) ? { ...entry, name } : entry,
  );
  return { ...template, spec: { ...spec, containers } };
}

/** Lists whose items replace those of the same key. Other lists of objects are joined, and lists of text replaced. */
const KEYS: Readonly<Record<string, readonly string[]>> = {
  env: ['name'],
  volumes: ['name'],
  volumeMounts: ['mountPath'],
  containers: ['name'],
  initContainers: ['name'],
  imagePullSecrets: ['name'],
  ports: ['containerPort', 'protocol'],
  topologySpreadConstraints: ['topologyKey', 'whenUnsatisfiable'],
};

/** There is no pod without these. YAML reads one that is left empty as null. */
const ESSENTIAL = ['metadata', 'spec', 'containers'];

function overlay(base: unknown, over: unknown, field = ''): unknown {
  if (over === null) return ESSENTIAL.includes(field) ? base : undefined;
  if (Array.isArray(over))
    return overlayList(
      base,
      over.filter((item) => item !== null),
      field,
    );
  if (!isPlain(over)) return over ?? base;
  const result = { ...fieldsIn(base) };
  // Who asks for root must not inherit the pod's refusal of it.
  if (field === 'securityContext' && over.runAsUser === 0) result.runAsNonRoot = false;
  for (const name in over) result[name] = overlay(result[name], over[name], name);
  return defined(result);
}

function overlayList(base: unknown, over: unknown[], field: string): unknown[] {
  if (!over.every(isPlain) || over.length === 0) return over;
  const isSame = (one: Fields, other: Fields) =>
    KEYS[field]?.every((key) => one[key] === other[key]) ?? isDeepStrictEqual(one, other);
  const result = itemsIn(base);
  for (const item of over) {
    const index = result.findIndex((other) => isSame(item, other));
    const under = /containers$/i.test(field) ? result[index] : undefined;
    result[index < 0 ? result.length : index] = overlay(under, item) as Fields;
  }
  return result;
}

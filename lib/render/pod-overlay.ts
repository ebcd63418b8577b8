import { type Fields, isPlain, mapValues, type Strings } from '../model';

/** Our pod template with a user's laid over it. `container` is the name of Spark's. */
export function overlaid(ours: Fields, theirs: Fields, container: string): Fields {
  return overlay(ours, aimedAt(theirs, container)) as Fields;
}

/** Gives Spark's container its name, however the user called it. */
function aimedAt(template: Fields, name: string): Fields {
  const { spec } = template;
  if (!isPlain(spec) || !Array.isArray(spec.containers)) return template;
  const containers = spec.containers.map((entry: unknown) =>
    isPlain(entry) && !entry.image ? { ...entry, name } : entry,
  );
  return { ...template, spec: { ...spec, containers } };
}

/** Lists whose items replace those of the same key. Other lists of objects are joined, and lists of text replaced. */
const KEYS: Strings = {
  env: 'name',
  volumes: 'name',
  volumeMounts: 'mountPath',
  containers: 'name',
  initContainers: 'name',
};

function overlay(base: unknown, over: unknown, field = ''): unknown {
  if (isPlain(base) && isPlain(over))
    return { ...base, ...mapValues(over, (value, name) => overlay(base[name], value, name)) };
  if (!Array.isArray(base) || !Array.isArray(over) || !over.every(isPlain) || over.length === 0) return over;
  const key = KEYS[field];
  const result = [...(base as Fields[])];
  for (const item of over) {
    const index = key ? result.findIndex((other) => other[key] === item[key]) : -1;
    if (index < 0) result.push(item);
    else result[index] = /containers$/i.test(field) ? (overlay(result[index], item) as Fields) : item;
  }
  return result;
}

import { type Contribution, type Fields, fieldsIn, type Role, type WorkloadOptions } from '../model';

/** One source of props. */
export interface Layer<Props> {
  readonly props: Props;
  /** The path of the `SparkDefaults`, and undefined for a workload's own props. */
  readonly shared?: string;
}

const MAPS = new Set([
  ...['sparkConf', 'hadoopConf', 'env', 'labels', 'nodeSelector', 'mounts'],
  ...['annotations', 'objectAnnotations', 'serviceAccountAnnotations'],
]);

/** Props with nearer ones laid over them. */
export function merged<T extends object>(far: T, near: Partial<T>): T {
  const result = Object.assign({}, far) as Record<string, unknown>;
  for (const [name, value] of Object.entries(near as Fields)) {
    const before = result[name] as Fields | undefined;
    if (before && MAPS.has(name)) result[name] = { ...before, ...(value as Fields) };
    else if (before && (name === 'driver' || name === 'executor')) result[name] = merged(before, value as Fields);
    else result[name] = value;
  }
  return result as T;
}

/** A role's pod templates from all layers: those of the whole workload and then the role's own, each farthest first. */
export function templatesOf(layers: readonly Layer<WorkloadOptions>[], role: Role): Fields[] {
  const options = [...layers.map(({ props }) => props), ...layers.map(({ props }) => props[role])];
  return options.flatMap((one) => one?.podTemplate ?? []);
}

/** The position of the nearest layer that gives a prop. What no layer gives counts as the workload's own. */
export function layerOf(prop: readonly string[], layers: readonly Layer<object>[]): number {
  const gives = ({ props }: Layer<unknown>) => prop.reduce((value, name) => fieldsIn(value)[name], props) !== undefined;
  const index = layers.findLastIndex(gives);
  return index < 0 ? layers.length - 1 : index;
}

/** What the prop at a path contributes. */
export function fromProp(prop: readonly string[], fields: Omit<Contribution, 'origin'>): Contribution {
  return { origin: prop.join('.'), prop, ...fields };
}

import type { Contribution, Fields, Role } from '../model';
import { WorkloadOptions } from '../model/props/workload';
import * as is from '../model/schema';

/** One source of props. */
export interface Layer<Props> {
  readonly props: Props;
  /** The path of the `SparkDefaults`, and undefined for a workload's own props. */
  readonly shared?: string;
}

/** Props with nearer ones laid over them, each as its declaration says. */
export const merged = <T extends object>(far: T, near: Partial<T>) => is.merged(WorkloadOptions, far, near);

/** A role's pod templates from all layers: those of the whole workload and then the role's own, each farthest first. */
export function templatesOf(layers: readonly Layer<WorkloadOptions>[], role: Role): Fields[] {
  const options = [...layers.map(({ props }) => props), ...layers.map(({ props }) => props[role])];
  return options.flatMap((one) => one?.podTemplate ?? []);
}

/** The position of the nearest layer that gives a prop. What no layer gives counts as the workload's own. */
export function layerOf(prop: readonly string[], layers: readonly Layer<object>[]): number {
  const gives = ({ props }: Layer<unknown>) =>
    prop.reduce((value, name) => (value as Fields | undefined)?.[name], props) !== undefined;
  const index = layers.findLastIndex(gives);
  return index < 0 ? layers.length - 1 : index;
}

/** What the prop at a path contributes. */
export function fromProp(prop: readonly string[], fields: Omit<Contribution, 'origin'>): Contribution {
  return { origin: prop.join('.'), prop, ...fields };
}

// cdk8s cannot look an object up by name, nor say which one a cdk8s-plus construct stands for.
import { ApiObject, type Chart } from 'cdk8s';
import { Construct, type IConstruct } from 'constructs';
import { type Fields, grouped, type KubeObject, type Reference, unique } from '../model';
import { appOf, oneFor, synthesisOf } from './synthesis';

/** Any object as plain data, which cdk8s types as `any`. */
export const plainOf = (object: ApiObject) => object.toJson() as Fields & KubeObject;

/** The objects in a scope. */
export const objectsUnder = (scope: IConstruct) => scope.node.findAll().filter((child) => child instanceof ApiObject);

/** The object behind a reference, where this App defines it. */
export function objectOf(reference: Reference): ApiObject | undefined {
  if (!Construct.isConstruct(reference)) return undefined;
  return [reference, reference.node.defaultChild].find((candidate) => candidate instanceof ApiObject);
}

const REFERABLE = ['Secret', 'ConfigMap', 'PersistentVolumeClaim'];

const indexOf = oneFor((chart: Chart) =>
  synthesisOf(appOf(chart)).untilChanged(() => {
    const referable = objectsUnder(chart).filter(({ kind }) => REFERABLE.includes(kind));
    return grouped(referable, ({ name, metadata }) => [`${metadata.namespace}/${name}`]);
  }),
);

/** The objects that references in a chart stand for, as far as this App defines them. */
export function objectsFor(references: readonly Reference[], chart: Chart): ApiObject[] {
  const index = indexOf(chart)();
  const find = (wanted: Reference) =>
    typeof wanted === 'string' ? index.get(`${chart.namespace}/${wanted}`) : objectOf(wanted);
  return unique(references.flatMap((wanted) => find(wanted) ?? []));
}

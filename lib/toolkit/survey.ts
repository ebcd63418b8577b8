// Reads a cluster: each thing once, and with a note of all that it may not read.
import { WORKLOAD_KINDS, workloadsIn } from '../manifests/workloads';
import type { ObjectOf } from '../model';
import { ifFails, type Kubectl } from './kubectl';

/** An answer that was refused. */
export const UNKNOWN = Symbol('unknown');

/** Questions to one cluster. */
export class Survey {
  /** What could not be checked, and why. */
  readonly unknown = new Set<string>();
  private readonly answers = new Map<string, Promise<unknown>>();

  constructor(readonly kubectl: Kubectl) {}

  /** The objects of a kind, and undefined if the cluster has no such kind. `what` names them for the user. */
  list<R extends string>(what: string, resource: R, namespace?: string, selector?: string) {
    const ask = () =>
      this.kubectl.list(resource, { namespace, selector }).catch(ifFails(['unknown kind'], () => undefined));
    return this.once<ObjectOf<R>[] | undefined>(`${resource} ${namespace} ${selector}`, what, ask);
  }

  /** One object, and undefined if there is none. */
  get(what: string, resource: string, name: string, namespace?: string) {
    return this.once(`${resource}/${name} ${namespace}`, what, () => this.kubectl.get(resource, name, namespace));
  }

  /** The objects of a kind, and none where that cannot be told. */
  async known<R extends string>(what: string, resource: R, namespace?: string, selector?: string) {
    const answer = await this.list(what, resource, namespace, selector);
    return answer === UNKNOWN ? [] : (answer ?? []);
  }

  /** A namespace's workloads and their runs, all objects of those kinds, and the resources among which it may not look. */
  async workloads(namespace: string | undefined, only?: string) {
    const lists = await Promise.all(
      WORKLOAD_KINDS.map(({ resource, selector }) =>
        this.list(`the ${resource} of ${namespace}`, resource, namespace, only ?? selector),
      ),
    );
    const objects = lists.flatMap((list) => (list === UNKNOWN ? [] : (list ?? [])));
    return {
      objects,
      workloads: workloadsIn(objects),
      unseenTypes: WORKLOAD_KINDS.filter((_, index) => lists[index] === UNKNOWN).map(({ type }) => type),
    };
  }

  /** Asks a question only the first time. */
  once<T>(key: string, what: string, ask: () => Promise<T>): Promise<T | typeof UNKNOWN> {
    const refused = ({ message }: Error) => {
      this.unknown.add(`${what}: ${message}`);
      return UNKNOWN;
    };
    if (!this.answers.has(key)) this.answers.set(key, ask().catch(ifFails(['forbidden'], refused)));
    return this.answers.get(key) as Promise<T | typeof UNKNOWN>;
  }
}

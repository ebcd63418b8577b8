// Objects that the API server has validated or that synth wrote. A manifest that anyone may have written stays `Fields`.
import type { Deployment } from 'kubernetes-types/apps/v1';
import type { CronJob } from 'kubernetes-types/batch/v1';
import type { Event, LimitRange, Node, Pod, ResourceQuota } from 'kubernetes-types/core/v1';
import type { ObjectMeta } from 'kubernetes-types/meta/v1';
import type { Fields, Strings } from '../data';

/** An object of any kind. */
export type KubeObject = {
  readonly apiVersion?: string;
  readonly kind?: string;
  readonly metadata?: ObjectMeta;
  readonly spec?: Fields;
  readonly status?: Fields;
  readonly data?: Strings;
};

interface ByResource {
  'cronjobs.batch': CronJob;
  'deployments.apps': Deployment;
  events: Event;
  limitranges: LimitRange;
  nodes: Node;
  pods: Pod;
  resourcequotas: ResourceQuota;
}

/** An object of a resource, as kubectl names that. */
export type ObjectOf<Resource> = Resource extends keyof ByResource ? ByResource[Resource] : KubeObject;

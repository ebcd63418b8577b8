// The types of Kubernetes objects that the API server has validated, that synth wrote, or that narrow.ts has narrowed.
import type { Deployment } from 'kubernetes-types/apps/v1';
import type * as core from 'kubernetes-types/core/v1';
import type { RoleBinding } from 'kubernetes-types/rbac/v1';
import type { ObjectMeta } from 'kubernetes-types/meta/v1';
import type { Fields, Strings } from '../data';

/** With every field optional, since a template or a faulty manifest may lack any. */
type Loose<T> = T extends readonly (infer Item)[]
  ? readonly Loose<Item>[]
  : T extends object
    ? { readonly [K in keyof T]?: Loose<T[K]> }
    : T;

/** A pod template. */
export type PodTemplate = Loose<core.PodTemplateSpec>;

/** Its spec. */
export type PodSpec = Loose<core.PodSpec>;

/** One of its containers. */
export type Container = Loose<core.Container>;

/** An object of any kind. */
export type KubeObject = {
  readonly apiVersion?: string;
  readonly kind?: string;
  readonly metadata?: ObjectMeta;
  readonly spec?: Fields;
  readonly status?: Fields;
  readonly data?: Strings;
};

/** Kubeflow's `driver` or `executor`. Most of its fields are named as those of a pod or a container. */
type RoleSpec = Fields &
  PodSpec &
  Container &
  Loose<{
    podSecurityContext: core.PodSecurityContext;
    sidecars: core.Container[];
    envVars: Strings;
    envSecretKeyRefs: Record<string, core.SecretKeySelector>;
    configMaps: { name: string; path: string }[];
    secrets: { name: string; path: string; secretType: string }[];
    gpu: { name: string; quantity: number };
  }>;

/** The application in an object of either operator, as far as it is read. */
export type ApplicationSpec = Fields &
  Partial<Record<'driver' | 'executor', RoleSpec>> &
  Loose<{
    image: string;
    mainClass: string;
    sparkVersion: string;
    volumes: core.Volume[];
    deps: Fields;
    dynamicAllocation: Fields;
    restartPolicy: Fields;
    driverIngressOptions: Fields[];
  }>;

/** An object of either operator. */
export type OperatorJob = Omit<KubeObject, 'spec'> & { readonly spec?: ApplicationSpec };

interface ByResource {
  'deployments.apps': Deployment;
  events: core.Event;
  limitranges: core.LimitRange;
  nodes: core.Node;
  pods: core.Pod;
  resourcequotas: core.ResourceQuota;
  rolebindings: RoleBinding;
}

/** An object of a resource, as kubectl names that. */
export type ObjectOf<Resource> = Resource extends keyof ByResource ? ByResource[Resource] : KubeObject;

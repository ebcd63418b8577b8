// References to objects that the user makes.

/** A Kubernetes object's name, or anything that has its `name`, such as a construct of any cdk8s-plus version. */
export type Reference = { readonly name: string } | string;

/** One value in a Secret. */
export interface SecretKey {
  /** The Secret, or its name. It must be in the workload's namespace. */
  readonly secret: Reference;
  /** The key in the Secret. */
  readonly key: string;
}

/** One value in a ConfigMap. */
export interface ConfigMapKey {
  /** The ConfigMap, or its name. It must be in the workload's namespace. */
  readonly configMap: Reference;
  /** The key in the ConfigMap. */
  readonly key: string;
}

/** An environment variable: text, which arrives as typed, a value from a Secret or ConfigMap, or a field of the pod, as `{ field: 'spec.nodeName' }`. */
export type EnvValue = string | SecretKey | ConfigMapKey | { readonly field: string };

/** A Secret or a ConfigMap, or the name of one. */
export type SecretOrConfigMap = { readonly secret: Reference } | { readonly configMap: Reference };

/** The name that a reference stands for. */
export function nameOf(reference: Reference): string {
  return typeof reference === 'string' ? reference : reference.name;
}

/** A PVC as the source of a volume. */
export const pvcSource = (claim: Reference) => ({ persistentVolumeClaim: { claimName: nameOf(claim) } });

/** The Secret or ConfigMap itself. */
export const targetOf = (source: SecretOrConfigMap) => ('secret' in source ? source.secret : source.configMap);

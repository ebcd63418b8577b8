// Parts of Kubernetes objects as props take them.
import type * as core from 'kubernetes-types/core/v1';
import type * as networking from 'kubernetes-types/networking/v1';

/** Read-only, and with room for cdk8s's `Quantity` and `IntOrString`, which wrap their value. */
type Given<T> = T extends string
  ? T | { readonly value: string | number }
  : T extends object
    ? { readonly [K in keyof T]: Given<T[K]> }
    : T;

/** A toleration, as in a pod's spec. */
export type Toleration = Given<core.Toleration>;

/** An affinity, as in a pod's spec. */
export type Affinity = Given<core.Affinity>;

/** A volume as in a pod's spec, without its name. */
export type VolumeSource = Given<Omit<core.Volume, 'name'>>;

/** A peer, as in a NetworkPolicy's `from`. */
export type NetworkPolicyPeer = Given<networking.NetworkPolicyPeer>;

/** A part of a Kubernetes object as a prop takes it: read-only, and with cdk8s's `Quantity` and `IntOrString` for text. */
export type Kubernetes<T> = T extends string
  ? T | { readonly value: string | number }
  : T extends object
    ? { readonly [K in keyof T]: Kubernetes<T[K]> }
    : T;

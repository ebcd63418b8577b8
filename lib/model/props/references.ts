// References to objects that the user makes: a cdk8s-plus construct, or just a name.
import type { IConfigMap, ISecret } from 'cdk8s-plus-27';
import { isPlain } from '../data';
import { objectName } from './names';
import { hidden, object, required, shape, type Shape, textThat } from './shape';

/** One value in a Secret. */
export interface SecretKey {
  /** The Secret, or its name. It must be in the workload's namespace. */
  readonly secret: ISecret | string;
  /** The key in the Secret. */
  readonly key: string;
}

/** One value in a ConfigMap. */
export interface ConfigMapKey {
  /** The ConfigMap, or its name. It must be in the workload's namespace. */
  readonly configMap: IConfigMap | string;
  /** The key in the ConfigMap. */
  readonly key: string;
}

/** An object or its name. */
export type Reference = { readonly name: string } | string;

/** A Secret or a ConfigMap, or the name of one. */
export type SecretOrConfigMap = { readonly secret: ISecret | string } | { readonly configMap: IConfigMap | string };

/** The name that a reference stands for. */
export function nameOf(reference: Reference): string {
  return typeof reference === 'string' ? reference : reference.name;
}

const named = shape('a cdk8s-plus object or its name', "'my-name'", (value) =>
  typeof value === 'object' && value && 'name' in value && typeof value.name === 'string' ? value : undefined,
);

/** A cdk8s-plus object, or a name. */
export function reference<T extends Reference>(): Shape<T> {
  return (value, ...rest) => (typeof value === 'string' ? objectName : named)(value, ...rest) as T | undefined;
}

/** A key in a Secret or ConfigMap. */
export const dataKey = textThat('a key of letters, digits, "-", "_" and "."', "'password'", /^[-\w.]{1,253}$/);

const keyInSecret = object<SecretKey>({ secret: required(reference()), key: required(dataKey) });
const keyInConfigMap = object<ConfigMapKey>({ configMap: required(reference()), key: required(dataKey) });
const notAValue = shape<never>(
  'a key in a Secret, never the value itself',
  "{ secret: 'my-secret', key: 'password' }",
  () => undefined,
);

/** `{ secret, key }`. People type the secret itself here, so no value is shown. */
export const secretKey = hidden<SecretKey>((value, ...rest) =>
  (isPlain(value) ? keyInSecret : notAValue)(value, ...rest),
);

/** `{ secret, key }` or `{ configMap, key }`. */
export const secretOrConfigMapKey: Shape<SecretKey | ConfigMapKey> = (value, ...rest) =>
  (isPlain(value) && 'configMap' in value ? keyInConfigMap : secretKey)(value, ...rest);

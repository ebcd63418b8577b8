import { NAMES } from '../cluster/limits';
import { isPlain } from '../data';
import type { ConfigMapKey, Reference, SecretKey } from '../references';
import { map, object } from './containers';
import { hidden, required, scalar, type Shape, shape, textThat } from './values';

/** A name that a Service can have, and so a job or a server. */
export const dnsLabel = textThat(
  'at most 63 lower-case letters, digits and "-", starting with a letter and not ending in "-"',
  "'daily-rollup'",
  /^[a-z]([-a-z0-9]{0,61}[a-z0-9])?$/,
);

/** The name of a Secret, ConfigMap, claim, service account or class. */
export const objectName = textThat(`a Kubernetes name: ${NAMES.object.words}`, "'my-name'", NAMES.object.form);

/** A path in a container. */
export const mountPath = textThat('an absolute path', "'/mnt/data'", /^(\/[^/:\n]+)+\/?$/);

/** `host:port`. */
export const address = textThat('host:port', "'master-0.example.com:19998'", /^[\w.-]+:\d{1,5}$/);

/** A Hive metastore's address, or several with commas between them. */
export const metastoreUri = textThat("a metastore's URI", "'thrift://metastore:9083'", /^thrift:\/\/\S+$/);

/** A cloud's region. */
export const region = textThat("a region's name", "'eu-west-1'", /^[\w-]+$/);

/** A Maven coordinate. */
export const coordinate = textThat(
  'group:artifact:version, with a classifier at the end if it has one',
  "'org.postgresql:postgresql:42.7.4'",
  /^[\w.-]+:[\w.-]+:[\w.+-]+(:[\w.-]+)?$/,
);

const qualifiedName = textThat(NAMES.key.words, "'example.com/team'", NAMES.key.form);
const labelText = textThat(NAMES.labelValue.words, "'data-platform'", NAMES.labelValue.form);
const labelValue: Shape<string> = (value, ...rest) => {
  const text = scalar(value, ...rest);
  return text === undefined ? undefined : labelText(text, ...rest);
};

/** Kubernetes labels. */
export const labels = map(labelValue, qualifiedName);

/** Kubernetes annotations. */
export const annotations = map(hidden(scalar), qualifiedName);

/** A URI, or an absolute path, which gets `scheme`. */
function uriOrPath(scheme: string, expected: string, example: string): Shape<string> {
  const read = textThat(expected, example, /^([a-z][\w+.-]*:)?\/[^\s,\0]+$/i);
  return (...args) => read(...args)?.replace(/^\//, `${scheme}:///`);
}

/** A path in the image, or a URI. A bare path becomes `local://`, since Spark would look for it where it is submitted. */
export const file = uriOrPath(
  'local',
  'an absolute path in the image or a URI, with no comma or space',
  "'local:///opt/spark/app/job.py'",
);

/** A folder on a store. A bare path becomes `file://`. */
export const folder = uriOrPath('file', 'the URI of a folder', "'s3a://lake/folder'");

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

/** A namespace's name. */
export const namespace = textThat(`a namespace's name: ${NAMES.part.words}`, "'monitoring'", NAMES.part.form);

// Declarations of names, addresses and references.
import { NAMES } from '../cluster/limits';
import type { Strings } from '../data';
import type { ConfigMapKey, Reference, SecretKey } from '../references';
import { either, kindOf, map } from './containers';
import type { Prop } from './prop';
import { converted, hidden, inCode, prepared, required, scalar, textThat } from './values';

/** A name that a Service can have, and so a job or a server. */
export const dnsLabel = textThat(
  'at most 63 lower-case letters, digits and "-", starting with a letter and not ending in "-"',
  "'daily-rollup'",
  /^[a-z]([-a-z0-9]{0,61}[a-z0-9])?$/,
);

/** The name of a Secret, ConfigMap, PVC, service account or class. */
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

/** A number or a boolean as text, for a prop of text that people write without quotes. */
export const unquoted = (prop: Prop<string>) =>
  prepared((given) => (typeof given === 'boolean' || Number.isFinite(given) ? String(given) : given), prop);

/** Kubernetes labels. */
export const labels: Prop<Strings> = map(unquoted(labelText), qualifiedName);

/** Kubernetes annotations. */
export const annotations: Prop<Strings> = map(hidden(scalar), qualifiedName);

/** A URI, or an absolute path, which gets `scheme`. */
function uriOrPath(
  scheme: string,
  expected: string,
  example: string,
  form = /^([a-z][\w+.-]*:)?\/[^\s,\0]+$/i,
): Prop<string> {
  const read = textThat(expected, example, form);
  return converted(read, (uri) => uri.replace(/^\//, `${scheme}:///`));
}

/** A path in the image, or a URI. A bare path becomes `local://`, since Spark would look for it where it is submitted. */
export const file = uriOrPath(
  'local',
  'an absolute path in the image or a URI, with no comma or space',
  "'local:///opt/spark/app/job.py'",
);

/** The same with no `#name`, which renames a file on YARN, and stops a driver on Kubernetes. */
export const fileUnderOwnName = uriOrPath(
  'local',
  'an absolute path in the image or a URI, with no comma, space or "#"',
  "'s3a://lake/settings.json'",
  /^([a-z][\w+.-]*:)?\/[^\s,#\0]+$/i,
);

/** A folder on a store. A bare path becomes `file://`. */
export const folder = uriOrPath('file', 'the URI of a folder', "'s3a://lake/folder'");

const hasName = (given: unknown) =>
  typeof (given as { name?: unknown } | undefined)?.name === 'string' && typeof given === 'object';
const named = inCode<Reference>('a cdk8s-plus object or its name', "'my-name'", hasName);

/** A cdk8s-plus object, or a name. */
export const reference = either(named, objectName);

/** A key in a Secret or ConfigMap. */
export const dataKey = textThat('a key of letters, digits, "-", "_" and "."', "'password'", /^[-\w.]{1,253}$/);

// People type the secret itself here, so no value is shown.
const inSecret = { secret: required(either(hidden(named), hidden(objectName))), key: required(hidden(dataKey)) };
const inConfigMap = { configMap: required(reference), key: required(dataKey) };
const IN_SECRET = "{ secret: 'my-secret', key: 'password' }";

/** `{ secret, key }`. */
export const secretKey = kindOf<SecretKey>(
  { secret: inSecret },
  IN_SECRET,
  'a key in a Secret, never the value itself',
);

/** `{ secret, key }` or `{ configMap, key }`. */
export const secretOrConfigMapKey = kindOf<SecretKey | ConfigMapKey>(
  { secret: inSecret, configMap: inConfigMap },
  IN_SECRET,
  'a key in a Secret or a ConfigMap, never the value itself',
);

/** A namespace's name. */
export const namespace = textThat(`a namespace's name: ${NAMES.part.words}`, "'monitoring'", NAMES.part.form);

const REPOSITORY = String.raw`([a-zA-Z0-9.-]+(:\d+)?/)?[a-z0-9]+([._/-]+[a-z0-9]+)*`;

/** A repository without a tag. */
export const repositoryName = textThat(
  'a repository in lower case, with no scheme and no tag',
  "'registry.example.com/spark'",
  new RegExp(`^${REPOSITORY}$`),
);

/** An image's full name. */
export const imageReference = textThat(
  'an image reference in lower case, with no scheme',
  "'registry.example.com/spark:4.1.4'",
  new RegExp(String.raw`^${REPOSITORY}(:\w[\w.-]{0,127})?(@sha256:[0-9a-f]{64})?$`),
);

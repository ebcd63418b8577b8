// What runs in a pod before Spark does, in the same image, with the same variables and mounts.
import {
  asset,
  type ConfigMapKey,
  type Fields,
  type INIT_STEPS,
  type MountedVolume,
  nameOf,
  PRIVATE_CA,
  type Resolved,
  type SecretKey,
  targetOf,
} from '../../model';
import { HADOOP } from '../../spark';

/** An init container. */
export interface InitStep {
  /** Also the name of its script in assets/pod. */
  readonly name: (typeof INIT_STEPS)[number];
  readonly args: readonly string[];
  /** Variables besides those of Spark's container. */
  readonly env?: readonly Fields[];
}

const scripts = new Map<string, string>();

/** A script without its comments, so that better words change no spec. One that calls `ask` starts with that function. */
export function scriptOf(name: string): string {
  if (!scripts.has(name)) {
    const text = asset(`pod/${name}.sh`).replace(/^ *(#.*)?\n/gm, '');
    scripts.set(name, text.includes('$(ask ') ? scriptOf('ask-kubernetes') + text : text);
  }
  return scripts.get(name) as string;
}

/** Spark refuses a log directory that does not exist, and on an object store an empty one does not. */
export function logDirectoryStep({ conf }: Resolved, directory: string): InitStep {
  const keys = Object.keys(conf)
    .filter((key) => key.startsWith(HADOOP) && !key.includes('committer'))
    .sort();
  return {
    name: 'create-log-directory',
    args: [...keys.flatMap((key) => ['-D', `${key.slice(HADOOP.length)}=${conf[key]}`]), '-mkdir', '-p', directory],
  };
}

const TRUST = '/var/run/trust';

/** A volume with some certificates, as `0.pem`, `1.pem` and so on. */
export function certificateVolume(certificates: readonly (SecretKey | ConfigMapKey)[]): Fields {
  const sources = certificates.map((source, index) => {
    const from = { name: nameOf(targetOf(source)), items: [{ key: source.key, path: `${index}.pem` }] };
    return 'secret' in source ? { secret: from } : { configMap: from };
  });
  return { projected: { sources } };
}

/** Adds private CAs to a copy of Java's trust store. Undefined if there are none. */
export function trustStep(certificates: readonly (SecretKey | ConfigMapKey)[]) {
  if (certificates.length === 0) return undefined;
  const volumes: MountedVolume[] = [
    { name: 'private-ca', path: PRIVATE_CA, readOnly: true, source: certificateVolume(certificates) },
    { name: 'trust', path: TRUST, source: { emptyDir: {} } },
  ];
  const step: InitStep = { name: 'trust-private-ca', args: [PRIVATE_CA, `${TRUST}/cacerts`] };
  // "changeit" is Java's public default, and a PKCS12 store shows no certificates without it.
  return {
    step,
    volumes,
    javaOptions: `-Djavax.net.ssl.trustStore=${TRUST}/cacerts -Djavax.net.ssl.trustStorePassword=changeit`,
  };
}

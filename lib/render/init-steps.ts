// What runs in a pod before Spark does, in the same image, with the same variables and mounts.
import { asset, type ConfigMapKey, type MountedVolume, nameOf, type Resolved, type SecretKey } from '../model';
import { HADOOP } from '../spark';

/** An init container. */
export interface InitStep {
  /** Also the name of its script in assets/pod. */
  readonly name: string;
  readonly args: readonly string[];
}

/** A step's script without its comments, so that better words rerun no job. */
export function scriptOf(name: string): string {
  return asset(`pod/${name}.sh`).replace(/^(#.*)?\n/gm, '');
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

const CERTIFICATES = '/etc/private-ca';
const TRUST = '/var/run/trust';

/** Adds private CAs to a copy of Java's trust store. Undefined if there are none. */
export function trustStep(certificates: readonly (SecretKey | ConfigMapKey)[]) {
  if (certificates.length === 0) return undefined;
  const sources = certificates.map((source, index) => {
    const items = [{ key: source.key, path: `${index}.pem` }];
    return 'secret' in source
      ? { secret: { name: nameOf(source.secret), items } }
      : { configMap: { name: nameOf(source.configMap), items } };
  });
  const volumes: MountedVolume[] = [
    { name: 'private-ca', path: CERTIFICATES, readOnly: true, source: { projected: { sources } } },
    { name: 'trust', path: TRUST, source: { emptyDir: {} } },
  ];
  const step: InitStep = { name: 'trust-private-ca', args: [CERTIFICATES, `${TRUST}/cacerts`] };
  // "changeit" is Java's public default, and a PKCS12 store shows no certificates without it.
  return {
    step,
    volumes,
    javaOptions: `-Djavax.net.ssl.trustStore=${TRUST}/cacerts -Djavax.net.ssl.trustStorePassword=changeit`,
  };
}

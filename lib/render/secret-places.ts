// Where a driver has the values of Secrets, so that they can be kept out of what outlives its pod.
import { narrowPod, type Resolved, unique } from '../model';
import { containerOf, mountsOf } from '../spark';

/** What an image, Spark and Kubernetes set. */
const STANDARD =
  '(SPARK|KUBERNETES|JAVA|JDK|LC|LD|NSS|BASH)_.*|PY(THON|SPARK).*|(OLD)?PWD|LANG.*|PATH|HOME|HOSTNAME|TERM|_';

/** Regular expressions for the names of variables, and the paths of mounts. */
export function secretPlacesOf({ conf, inputs: { driver } }: Resolved) {
  const pods = driver.templates.map((template) => ({ conf, pods: { driver: narrowPod(template).value } }));
  const containers = pods.map((pod) => containerOf(pod, 'driver'));
  const inConf = (kind: string) =>
    Object.keys(conf).filter((key) => key.startsWith(`spark.kubernetes.driver.${kind}.`));
  const variables = [
    ...Object.entries(driver.env).map(([name, value]) => ({
      name,
      isSecret: typeof value === 'object' && 'secret' in value,
    })),
    ...containers
      .flatMap(({ env = [] }) => env)
      .map(({ name, valueFrom }) => ({ name, isSecret: !!valueFrom?.secretKeyRef })),
    ...inConf('secretKeyRef').map((key) => ({ name: key.split('secretKeyRef.')[1], isSecret: true })),
  ];
  const namesOf = (isSecret: boolean) => variables.filter((one) => one.isSecret === isSecret).map(({ name }) => name);
  // The names that a whole Secret brings are not known, so every variable that is not known otherwise counts.
  const hasWholeSecret =
    driver.options.envFrom?.some((source) => 'secret' in source) ||
    containers.some(({ envFrom }) => envFrom?.some(({ secretRef }) => secretRef));
  const oneOf = (names: readonly unknown[]) => `^(${unique(names).sort().join('|') || '='})$`;
  return {
    secret: hasWholeSecret ? '.' : oneOf(namesOf(true)),
    plain: oneOf(hasWholeSecret ? [...namesOf(false), STANDARD] : []),
    paths: [
      ...driver.volumes.filter(({ source }) => 'secret' in source).map(({ path }) => path),
      ...pods.flatMap((pod) => mountsOf(pod, 'driver').flatMap(({ kind, path }) => (kind === 'secret' ? path : []))),
      ...inConf('secrets').map((key) => conf[key] ?? ''),
    ],
  };
}

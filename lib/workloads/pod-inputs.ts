// The variables and volumes of a role's pods, from props and stores alike.
import type { Contribution, EnvValue, MountedVolume } from '../core/contribution';
import { type Fields, mapValues, sortedEntries } from '../core/data';
import { digest } from '../core/digest';
import type { Role } from '../core/plan';
import { nameOf } from '../core/references';
import { derive } from '../core/tokens';
import { merged } from './defaults';
import type { DriverOptions, Mount, SecretOrConfigMap, WorkloadProps } from './props';

/** Text that Kubernetes hands on as it is, where it would expand `$(NAME)` and halve `$$`. */
export function literal(text: string): string {
  return derive(text, (known) => known.replace(/\$(?=[$(])/g, '$$$$'));
}

/** What one role's pods are given. */
export interface PodInputs {
  /** The role's options over those of the workload. */
  readonly options: DriverOptions;
  readonly env: Readonly<Record<string, EnvValue>>;
  readonly volumes: readonly MountedVolume[];
}

/** Joins what the props and the contributions give a role. */
export function podInputs(props: WorkloadProps, contributions: readonly Contribution[], role: Role): PodInputs {
  const options = props[role] ? merged<DriverOptions>(props, props[role]) : props;
  const env: Record<string, EnvValue> = {};
  const volumes: MountedVolume[] = [];
  for (const part of contributions) {
    if (part.env)
      Object.assign(
        env,
        mapValues(part.env, (value) => value),
      );
    if (part.volumes) volumes.push(...part.volumes.filter(({ driverOnly }) => role === 'driver' || !driverOnly));
  }
  for (const [path, mount] of sortedEntries(options.mounts ?? {})) volumes.push(volumeFor(path, mount));
  return { options, env: Object.assign(env, options.env), volumes };
}

function volumeFor(path: string, mount: Mount): MountedVolume {
  const place = { name: `mount-${derive(path, digest)}`, path };
  if ('volume' in mount) return { ...place, source: mount.volume, readOnly: mount.readOnly };
  if ('claim' in mount) {
    const { claim, ...options } = mount;
    return { ...place, ...options, from: claim, source: { persistentVolumeClaim: { claimName: nameOf(claim) } } };
  }
  return 'secret' in mount
    ? { ...place, readOnly: true, from: mount.secret, source: { secret: { secretName: nameOf(mount.secret) } } }
    : { ...place, readOnly: true, from: mount.configMap, source: { configMap: { name: nameOf(mount.configMap) } } };
}

/** A variable as in a pod spec. */
export function envVar(name: string, value: EnvValue): Fields {
  if (typeof value === 'string') return { name, value: literal(value) };
  const [field, from] = 'secret' in value ? ['secretKeyRef', value.secret] : ['configMapKeyRef', value.configMap];
  return { name, valueFrom: { [field]: { name: nameOf(from), key: value.key } } };
}

/** An entry of `envFrom` as in a pod spec. */
export const envSource = (source: SecretOrConfigMap) =>
  'secret' in source
    ? { secretRef: { name: nameOf(source.secret) } }
    : { configMapRef: { name: nameOf(source.configMap) } };

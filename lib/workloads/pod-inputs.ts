// The variables and volumes of a role's pods, from props and stores alike.
import type { EnvValue, MountedVolume } from '../core/contribution';
import { type Fields, mapValues, sortedEntries } from '../core/data';
import { digest } from '../core/names';
import type { Role } from '../core/plan';
import { nameOf } from '../core/references';
import { derive } from '../core/tokens';
import { merged } from './defaults';
import type { DriverOptions, Mount, SecretOrConfigMap } from './props';
import type { Resolved } from './resolve';

/** Text that Kubernetes hands on as it is, where it would expand `$(NAME)` and halve `$$`. */
export function literal(text: string): string {
  return derive(text, (known) => known.replace(/\$(?=[$(])/g, '$$$$'));
}

/** A role's options over those of the workload. */
export function optionsOf({ props }: Resolved, role: Role): DriverOptions {
  return props[role] ? merged<DriverOptions>(props, props[role]) : props;
}

/** Every variable of a role's pods. */
export function envOf(workload: Resolved, role: Role): Record<string, EnvValue> {
  const all = [...workload.contributions.map(({ env }) => env), optionsOf(workload, role).env];
  return Object.assign({}, ...all.map((env) => env && mapValues(env, (value) => value))) as Record<string, EnvValue>;
}

/** Every volume that a role's pods get from props and stores. */
export function volumesOf(workload: Resolved, role: Role): MountedVolume[] {
  const mounts = sortedEntries(optionsOf(workload, role).mounts ?? {}).map(([path, mount]) => volumeFor(path, mount));
  return [...workload.contributions.flatMap(({ volumes = [] }) => volumes), ...mounts];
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

// The variables and volumes of a role's pods, from props and stores alike.
import type { Contribution, EnvValue, MountedVolume } from '../model/contribution';
import { defined, sortedEntries } from '../model/data';
import { digest } from '../model/digest';
import type { Role } from '../model/plan';
import type { DriverOptions, Mount } from '../model/props/pod';
import { nameOf } from '../model/props/references';
import type { WorkloadOptions } from '../model/props/workload';
import { derive } from '../model/tokens';
import type { PodInputs } from '../model/workload';
import { merged } from './layers';

/** Joins what the props and the contributions give a role. */
export function podInputs(props: WorkloadOptions, contributions: readonly Contribution[], role: Role): PodInputs {
  const options = props[role] ? merged<DriverOptions>(props, props[role]) : props;
  const env: Record<string, EnvValue> = {};
  const volumes: MountedVolume[] = [];
  for (const part of contributions) {
    if (part.env) Object.assign(env, defined(part.env));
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

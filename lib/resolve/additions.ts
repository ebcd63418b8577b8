// What the parts and the props add to a workload besides conf.
import {
  type Contribution,
  defined,
  derive,
  digest,
  type DriverOptions,
  type Mount,
  type MountedVolume,
  nameOf,
  type PodInputs,
  pvcSource,
  type Role,
  sortedEntries,
} from '../model';
import { merged, templatesOf } from './layers';
import type { ResolveRequest } from './request';

/** The contributions of a workload, summed up. */
export function additionsOf(contributions: readonly Contribution[]) {
  const listOf = <Item>(itemsOf: (part: Contribution) => readonly Item[] | undefined) => {
    const items: Item[] = [];
    for (const part of contributions) items.push(...(itemsOf(part) ?? []));
    return items;
  };
  const entriesOf = <T>(record: Readonly<Record<string, T | undefined>> | undefined) =>
    record && Object.entries(defined(record));
  return {
    env: Object.fromEntries(listOf(({ env }) => entriesOf(env))),
    labels: Object.fromEntries(listOf(({ podLabels }) => entriesOf(podLabels))),
    annotations: listOf(({ accountAnnotations }) => entriesOf(accountAnnotations)),
    volumes: listOf(({ volumes }) => volumes),
    trust: listOf(({ trust }) => trust),
    alsoReads: listOf(({ alsoReads }) => alsoReads),
    visitors: listOf(({ visitors }) => visitors),
    connectors: listOf(({ connectors }) => connectors),
    packages: listOf(({ packages }) => packages),
    facts: listOf(({ facts }) => facts),
  };
}

/** Joins what the props and the contributions give a role. */
export function podInputs(
  { props, layers }: ResolveRequest,
  added: ReturnType<typeof additionsOf>,
  role: Role,
): PodInputs {
  const options = props[role] ? merged<DriverOptions>(props, props[role]) : props;
  const volumes = added.volumes.filter(({ driverOnly }) => role === 'driver' || !driverOnly);
  for (const [path, mount] of sortedEntries(options.mounts ?? {})) volumes.push(volumeFor(path, mount));
  const env = Object.assign({}, added.env, options.env);
  const labels = Object.assign({}, added.labels, options.labels);
  return { options, volumes, trust: added.trust, env, labels, templates: templatesOf(layers, role) };
}

function volumeFor(path: string, mount: Mount): MountedVolume {
  const place = { name: `mount-${derive(path, digest)}`, path };
  if ('volume' in mount) return { ...place, source: mount.volume, readOnly: mount.readOnly };
  if ('claim' in mount) {
    const { claim, ...options } = mount;
    return { ...place, ...options, from: claim, source: pvcSource(claim) };
  }
  const files = { ...place, readOnly: true, subPath: 'key' in mount ? mount.key : undefined };
  // With `items`, a key that is missing holds the pod back. Without, Kubernetes would mount an empty folder.
  const items = 'key' in mount ? [{ key: mount.key, path: mount.key }] : undefined;
  return 'secret' in mount
    ? { ...files, from: mount.secret, source: { secret: { secretName: nameOf(mount.secret), items } } }
    : { ...files, from: mount.configMap, source: { configMap: { name: nameOf(mount.configMap), items } } };
}

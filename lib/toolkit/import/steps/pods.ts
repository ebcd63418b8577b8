// From a role's pod to the props that stand for its parts. What is left of it becomes the role's `podTemplate`.
import { isDeepStrictEqual } from 'node:util';
import { SPARK_USER } from '../../../image/image';
import {
  type Container,
  type Fields,
  mapValues,
  type PodSpec,
  type PodTemplate,
  type Role,
  ROLES,
} from '../../../model';
import { containersIn, LOCAL_DIR_VOLUME, officialRelease } from '../../../spark';
import { type Draft, pruned } from '../draft';

type Item<List extends readonly unknown[] | undefined> = NonNullable<List>[number];

/** The names of the volumes that every pod has. */
const OUR_VOLUMES = ['tmp', 'work-dir', 'files'];

const hasOnly = (object: object | undefined, ...keys: string[]) =>
  object !== undefined && Object.keys(object).every((key) => keys.includes(key));

function envValueOf({ value = '', valueFrom }: Item<Container['env']>): unknown {
  if (!valueFrom) return /\$[$(]/.test(value) ? undefined : value;
  const { secretKeyRef: secret, configMapKeyRef: configMap, fieldRef } = valueFrom;
  if (hasOnly(secret, 'name', 'key')) return { secret: secret?.name, key: secret?.key };
  if (hasOnly(configMap, 'name', 'key')) return { configMap: configMap?.name, key: configMap?.key };
  return fieldRef && { field: fieldRef.fieldPath };
}

function sourceOf({ secretRef, configMapRef, prefix }: Item<Container['envFrom']>): unknown {
  if (prefix) return undefined;
  if (hasOnly(secretRef, 'name')) return { secret: secretRef?.name };
  return hasOnly(configMapRef, 'name') ? { configMap: configMapRef?.name } : undefined;
}

/** Undefined for a mount that depends on its volume's name: one of Spark's local directories, or one of several. */
function mountOf(mount: Item<Container['volumeMounts']>, spec: PodSpec): unknown {
  const { name = '', readOnly, subPath } = mount;
  const uses = containersIn(spec).flatMap(({ volumeMounts = [] }) => volumeMounts.filter((one) => one.name === name));
  const { name: found, ...volume } = spec.volumes?.find((one) => one.name === name) ?? {};
  if (!found || uses.length > 1 || name.startsWith(LOCAL_DIR_VOLUME)) return undefined;
  if (!hasOnly(mount, 'name', 'mountPath', 'readOnly', 'subPath')) return undefined;
  const { secret, configMap, persistentVolumeClaim: claim } = volume;
  if (hasOnly(claim, 'claimName')) return pruned({ claim: claim?.claimName, readOnly: readOnly || undefined, subPath });
  if (hasOnly(secret, 'secretName')) return pruned({ secret: secret?.secretName, key: subPath });
  if (hasOnly(configMap, 'name')) return pruned({ configMap: configMap?.name, key: subPath });
  return subPath ? undefined : pruned({ volume, readOnly: readOnly || undefined });
}

function withOwnVolumeNames(spec: PodSpec): PodSpec {
  const rename = <T extends { name?: string }>(one: T) =>
    OUR_VOLUMES.includes(one.name ?? '') ? { ...one, name: `own-${one.name}` } : one;
  const inEach = (containers?: readonly Container[]) =>
    containers?.map((one) => ({ ...one, volumeMounts: one.volumeMounts?.map(rename) }));
  const { volumes, containers, initContainers } = spec;
  return {
    ...spec,
    volumes: volumes?.map(rename),
    containers: inEach(containers),
    initContainers: inEach(initContainers),
  };
}

/** What a container of the library has anyway, from its own security context or from its pod's. */
const RESTRICTED: Fields = {
  ...{ allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: { drop: ['ALL'] } },
  ...{ runAsNonRoot: true, runAsUser: SPARK_USER, runAsGroup: SPARK_USER, seccompProfile: { type: 'RuntimeDefault' } },
};

const beyondRestricted = (context: Fields = {}) =>
  mapValues(context, (value, key) => (isDeepStrictEqual(value, RESTRICTED[key]) ? undefined : value));

function liftPod(draft: Draft, role: Role, { metadata = {}, spec = {} }: PodTemplate): void {
  const isLifted = (path: string[], value: unknown) => value !== undefined && draft.set([role, ...path], value);
  const unlessLifted = <T>(prop: string, value: T, as: unknown = value) => (isLifted([prop], as) ? undefined : value);
  // Conf was lifted before, and wins over a template.
  const entriesLeft = (prop: string, map: object = {}) =>
    Object.fromEntries(
      Object.entries(map).filter(([key, value]) => !isLifted([prop, key], draft.get(role, prop, key) ?? value)),
    );

  const [{ name, image, imagePullPolicy, ...main } = {}, ...sidecars] = spec.containers ?? [];
  const sources = main.envFrom?.map(sourceOf);
  const mounts = main.volumeMounts?.filter((one) => isLifted(['mounts', one.mountPath ?? ''], mountOf(one, spec)));
  const container = {
    ...main,
    securityContext:
      (draft.props.podTemplate ?? spec.securityContext) ? main.securityContext : beyondRestricted(main.securityContext),
    env: main.env?.filter(
      (one) => !isLifted(['env', one.name ?? ''], draft.get(role, 'env', one.name ?? '') ?? envValueOf(one)),
    ),
    envFrom: unlessLifted('envFrom', main.envFrom, sources),
    volumeMounts: main.volumeMounts?.filter((one) => !mounts?.includes(one)),
  };
  const secrets = [
    ...((draft.props.imagePullSecrets ?? []) as string[]),
    ...(spec.imagePullSecrets ?? []).map((one) => one.name),
  ];
  const grace = spec.terminationGracePeriodSeconds;
  const own = pruned(container);
  const rest = {
    ...spec,
    nodeSelector: entriesLeft('nodeSelector', spec.nodeSelector),
    tolerations: unlessLifted('tolerations', spec.tolerations),
    affinity: unlessLifted('affinity', spec.affinity),
    priorityClassName: unlessLifted('priorityClassName', spec.priorityClassName),
    schedulerName: unlessLifted('schedulerName', spec.schedulerName),
    terminationGracePeriodSeconds: grace && unlessLifted('terminationGracePeriod', grace, `${grace}s`),
    imagePullSecrets: spec.imagePullSecrets && unlessLifted('imagePullSecrets', spec.imagePullSecrets, secrets),
    volumes: spec.volumes?.filter((volume) => !mounts?.some((mount) => mount.name === volume.name)),
    containers: own ? [own, ...sidecars] : sidecars,
  };
  const [labels, annotations] = (['labels', 'annotations'] as const).map((prop) => entriesLeft(prop, metadata[prop]));
  const template = pruned({ metadata: { labels, annotations }, spec: withOwnVolumeNames(rest) });
  if (template && !isLifted(['podTemplate'], template))
    draft.note(`the ${role}'s pod`, 'left out', 'its template is not plain data', true);
}

/** Takes away the library's security context, with which an unknown image or container may not run. */
const AS_IN_THE_IMAGE = { spec: { securityContext: null, containers: [{ securityContext: null }] } };

const MAPS = ['env', 'mounts', 'labels', 'annotations', 'nodeSelector'];
const WHOLE = ['envFrom', 'tolerations', 'affinity', 'priorityClassName', 'schedulerName', 'imagePullSecrets'];

/** Moves what the driver and the executors have alike to the job itself. */
function joinRoles(draft: Draft): void {
  const inMaps = MAPS.flatMap((prop) => Object.keys(draft.get('driver', prop) ?? {}).map((key) => [prop, key]));
  const others = [
    ...WHOLE,
    'terminationGracePeriod',
    'javaOptions',
    ...(draft.props.podTemplate ? [] : ['podTemplate']),
  ];
  for (const path of [...inMaps, ...others.map((prop) => [prop])]) {
    const [ofDriver, ofExecutors] = ROLES.map((role) => draft.get(role, ...path));
    if (ofDriver === undefined || !isDeepStrictEqual(ofDriver, ofExecutors)) continue;
    draft.set(path, ofDriver);
    for (const role of ROLES) draft.set([role, ...path], undefined);
  }
}

/** A queue writes these from the pods' sizes. */
function dropGangs(draft: Draft, role: Role): void {
  for (const key of Object.keys(draft.get(role, 'annotations') ?? {}).filter((one) =>
    /^yunikorn.*task-group/.test(one),
  )) {
    draft.set([role, 'annotations', key], undefined);
    draft.note(`${role}.annotations.${key}`, 'changed', "queue makes the task groups from the pods' sizes");
  }
}

/** Makes props of both pods. */
export function liftPods(draft: Draft): void {
  const reference = draft.image.reference ?? (draft.image.base as Draft['image'] | undefined)?.reference;
  const hasOthers = ROLES.some((role) => containersIn(draft.pods[role]?.spec).length > 1);
  if (hasOthers || (typeof reference === 'string' && !officialRelease(reference)))
    draft.set(['podTemplate'], AS_IN_THE_IMAGE);
  else draft.note('securityContext', 'added', 'the pods pass the restricted standard, with a read-only root');
  for (const role of ROLES) liftPod(draft, role, pruned(draft.pods[role]) ?? {});
  for (const role of draft.props.queue ? ROLES : []) dropGangs(draft, role);
  joinRoles(draft);
}

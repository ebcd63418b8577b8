// Ways to look at a plan's pods. Their templates may be of any shape, so none of these trusts one.
import { containerName, type Fields, fieldsIn, itemsIn, type Plan, type Role, textIn } from '../../model';

/** Spark's container in a role's pod. */
export function containerOf({ pods }: Pick<Plan, 'pods'>, role: Role): Fields {
  const containers = itemsIn(fieldsIn(pods[role]?.spec).containers);
  return containers.find(({ name }) => name === containerName(role)) ?? containers[0] ?? {};
}

/** A volume as one role has it mounted. */
export interface Mounted {
  readonly name: string;
  readonly path: string;
  /** As in a pod spec: `emptyDir`, `persistentVolumeClaim`. Undefined if no volume has the name. */
  readonly kind?: string;
  readonly claim?: string;
}

/** What a role mounts, through its template or through Spark's own keys. */
export function mountsOf(plan: Plan, role: Role): Mounted[] {
  const volumes = itemsIn(fieldsIn(plan.pods[role]?.spec).volumes);
  const mounts = itemsIn(containerOf(plan, role).volumeMounts).map(({ name, mountPath }): Mounted => {
    const volume = volumes.find((candidate) => candidate.name === name);
    const kind = volume && (Object.keys(volume).find((field) => field !== 'name') ?? 'emptyDir');
    const claim = textIn(fieldsIn(volume?.persistentVolumeClaim).claimName);
    return { name: textIn(name) ?? '', path: textIn(mountPath) ?? '', kind, claim };
  });
  const prefix = `spark.kubernetes.${role}.volumes.`;
  for (const key in plan.conf) {
    if (!key.startsWith(prefix) || !key.endsWith('.mount.path')) continue;
    const [kind = '', name = ''] = key.slice(prefix.length).split('.');
    const claim = plan.conf[`${prefix}${kind}.${name}.options.claimName`];
    const eachOwn = claim === 'OnDemand' || claim?.includes('SPARK_EXECUTOR_ID');
    mounts.push({ name, path: plan.conf[key] ?? '', ...(eachOwn ? { kind: 'ephemeral' } : { kind, claim }) });
  }
  return mounts;
}

const OWN_TO_A_POD = ['emptyDir', 'ephemeral', 'secret', 'configMap', 'projected', 'downwardAPI'];

/** One role's pod, read once for all rules. */
export function podOf(plan: Plan, role: Role) {
  const spec = fieldsIn(plan.pods[role]?.spec);
  const container = containerOf(plan, role);
  const security = Object.assign({}, fieldsIn(spec.securityContext), fieldsIn(container.securityContext));
  const mounts = mountsOf(plan, role);
  /** The innermost mount that holds a path. */
  const mountAt = (path: string): Mounted | undefined =>
    mounts
      .filter((mount) => `${path}/`.startsWith(mount.path.replace(/\/*$/, '/')))
      .sort((a, b) => b.path.length - a.path.length)[0];
  /** Whether other pods can see what is written under a path. */
  const shares = (path: string) => !OWN_TO_A_POD.includes(mountAt(path)?.kind ?? 'emptyDir');
  return { role, spec, container, security, mounts, mountAt, shares };
}

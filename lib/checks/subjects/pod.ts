import { INIT_STEPS, type Role, unique, type WorkloadSpec } from '../../model';
import { containerOf, containersIn, type Mounted, mountsOf, variablesOf, withoutEndSlash } from '../../spark';

const OWN_TO_A_POD = ['emptyDir', 'ephemeral', 'secret', 'configMap', 'projected', 'downwardAPI'];

/** Finds the innermost mount that holds a path, in a time that does not grow with the number of mounts. */
function mountFinder(mounts: readonly Mounted[]): (path: string) => Mounted | undefined {
  const folderOf = (path: string) => `${withoutEndSlash(path)}/`.replace(/^\/\/$/, '/');
  const byFolder = new Map(mounts.toReversed().map((mount) => [folderOf(mount.path), mount]));
  const lengths = unique([...byFolder.keys()].map(({ length }) => length)).sort((a, b) => b - a);
  return (path) => {
    const inner = `${path}/`;
    const length = lengths.find((end) => end <= inner.length && byFolder.has(inner.slice(0, end)));
    return length === undefined ? undefined : byFolder.get(inner.slice(0, length));
  };
}

/** One role's pod, read once for all rules. */
export function podOf(workload: WorkloadSpec, role: Role) {
  const spec = workload.pods[role]?.spec ?? {};
  const container = containerOf(workload, role);
  const mounts = mountsOf(workload, role);
  const mountAt = mountFinder(mounts);
  const added = containersIn(spec).filter(
    (other) => other !== container && !INIT_STEPS.some((name) => name === other.name),
  );
  const filled = new Set(added.flatMap(({ volumeMounts = [] }) => volumeMounts).map(({ name }) => name));
  const hasSidecar = spec.containers?.[1] !== undefined || spec.initContainers?.some((one) => one.restartPolicy);
  return {
    role,
    spec,
    container,
    /** The containers that the user added. */
    added,
    security: { ...spec.securityContext, ...container.securityContext },
    mounts,
    /** The innermost mount that holds a path. */
    mountAt,
    /** Whether other pods can see what is written under a path. */
    shares: (path: string) => !OWN_TO_A_POD.includes(mountAt(path)?.kind ?? 'emptyDir'),
    /** Whether one of those has a volume too, and so may fill it. */
    mayBeFilled: (volume: string) => filled.has(volume),
    /** Whether a server can be at the pod's own address. */
    sharesNetwork: spec.hostNetwork === true || hasSidecar,
    hasVariable: variablesOf(workload, role),
  };
}

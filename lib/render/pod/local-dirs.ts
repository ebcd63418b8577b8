// Spark mounts an empty volume on each of `spark.local.dir`, whatever is there, unless a mount has a name of its kind.
import {
  type Container,
  type Fields,
  hasToken,
  type PodTemplate,
  type Role,
  type Settled,
  type Strings,
  unique,
} from '../../model';
import { isLocalDir, isTrue, LOCAL_DIR_VOLUME, mountsOf, withoutEndSlash } from '../../spark';
import { overlaid } from './overlay';

function localDirsOf({ conf, inputs }: Settled, role: Role): string[] {
  const variable = inputs[role].env.SPARK_LOCAL_DIRS;
  const dirs = typeof variable === 'string' ? variable : conf['spark.local.dir'];
  return dirs ? unique(dirs.split(',').map(withoutEndSlash)).filter((dir) => dir.startsWith('/') || hasToken(dir)) : [];
}

/** A template with some volumes under other names, in every container. */
function renamed({ metadata, spec = {} }: PodTemplate, names: Strings): PodTemplate {
  const rename = (entry: { name?: string }) => ({ ...entry, name: names[entry.name ?? ''] ?? entry.name });
  const inEach = (containers?: readonly Container[]) =>
    containers?.map((one) => ({ ...one, volumeMounts: one.volumeMounts?.map(rename) }));
  const lists = { containers: inEach(spec.containers), initContainers: inEach(spec.initContainers) };
  return { metadata, spec: { ...spec, ...lists, volumes: spec.volumes?.map(rename) } };
}

/** A template in which each of those folders can be written to, and is mounted once. */
export function withLocalDirs(template: PodTemplate, workload: Settled, role: Role): PodTemplate {
  const dirs = localDirsOf(workload, role);
  if (dirs.length === 0) return template;
  const { conf, submitter } = workload;
  const mounts = mountsOf({ conf, pods: { [role]: template } }, role);
  if (mounts.some(isLocalDir)) return template;

  const mountOn = (dir: string) => mounts.find(({ path }) => withoutEndSlash(path) === dir);
  const madeBySpark = role === 'executor' || submitter.hasOperator;
  if (madeBySpark && !dirs.some(mountOn)) return template;

  const names: Record<string, string> = {};
  const volumes: Fields[] = [];
  const volumeMounts: Fields[] = [];
  const medium = isTrue(conf['spark.kubernetes.local.dirs.tmpfs']) ? 'Memory' : undefined;
  for (const [index, dir] of dirs.entries()) {
    const name = `${LOCAL_DIR_VOLUME}${index + 1}`;
    const mounted = mountOn(dir);
    if (mounted) {
      names[mounted.name] = name;
    } else {
      volumes.push({ name, emptyDir: { medium } });
      volumeMounts.push({ name, mountPath: dir });
    }
  }
  const added = volumes.length > 0 ? { spec: { volumes, containers: [{ volumeMounts }] } } : {};
  return overlaid(renamed(template, names), added, role);
}

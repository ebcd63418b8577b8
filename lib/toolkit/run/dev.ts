// Runs the working tree's job on the deployed image. The files that differ come from a ConfigMap, which the run owns.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { APP } from '../../image/application/context';
import { contextsIn, DEPENDENCIES } from '../../image/context';
import { contentsOf, type WorkloadObject } from '../../manifests/workloads';
import {
  annotationIn,
  containerName,
  count,
  MARKS,
  pathsUnder,
  type PodTemplate,
  type Role,
  type Strings,
  unique,
} from '../../model';
import { requireKnown } from '../plan/output';
import { configMapOf, type RunFile } from './files';
import type { Run } from './start';

/** What a ConfigMap holds. Each file also takes a line in both pods' specs. */
const [MOST_BYTES, MOST_FILES] = [2 ** 20, 1000];
const VOLUME = 'working-tree';

const refusal = (why: string) => new Error(`${why}, so --dev started nothing. Run \`spark-constructs deploy\`.`);

const partsOf = ({ object }: WorkloadObject): Strings => JSON.parse(annotationIn(object, MARKS.imageParts) ?? '{}');

/** The entries of `files` that differ from those in the deployed image. It throws if anything else does. */
function changedEntries(wanted: WorkloadObject, deployed: WorkloadObject): string[] {
  const [now, before] = [partsOf(wanted), partsOf(deployed)];
  if (!before[DEPENDENCIES]) throw refusal('The image has changed, and the deployed job has no record of its files');
  if (now[DEPENDENCIES] !== before[DEPENDENCIES])
    throw refusal("The image's base, dependencies or compiled code have changed, which takes a build");
  const removed = Object.keys(before).find((name) => !Object.hasOwn(now, name));
  if (removed) throw refusal(`${removed} is in the deployed image, and is no longer among its files`);
  return Object.keys(now).filter((name) => now[name] !== before[name]);
}

const entryOf = (path: string) => path.split('/')[0] ?? '';

function filesOf(folder: string, entries: readonly string[]): RunFile[] {
  const paths = pathsUnder(folder, '').filter((path) => entries.includes(entryOf(path)));
  const bytes = paths.reduce((sum, path) => sum + statSync(join(folder, path)).size, 0);
  if (bytes > MOST_BYTES || paths.length > MOST_FILES) {
    const size = `${count(paths.length, 'file')} and ${Math.ceil(bytes / 1024)} KiB`;
    throw refusal(`What changed (${entries.join(', ')}) has ${size}. The limit is ${MOST_FILES} files and 1024 KiB`);
  }
  return paths.map((path) => {
    const file = join(folder, path);
    return { path, content: readFileSync(file), mode: statSync(file).mode & 0o100 ? 0o755 : 0o644 };
  });
}

/** Mounts each changed entry over the image's own, which leaves the others and any built jars in view. */
function withFiles(pod: PodTemplate, role: Role, configMap: string, files: readonly RunFile[]): PodTemplate {
  const items = files.map(({ path, mode }, index) => ({ key: `${index}`, path, mode }));
  const volumes = [...(pod.spec?.volumes ?? []), { name: VOLUME, configMap: { name: configMap, items } }];
  const entries = unique(files.map(({ path }) => entryOf(path)));
  const mounts = entries.map((subPath) => ({ name: VOLUME, subPath, mountPath: `${APP}/${subPath}`, readOnly: true }));
  const containers = (pod.spec?.containers ?? []).map((one) =>
    one.name === containerName(role) ? { ...one, volumeMounts: [...(one.volumeMounts ?? []), ...mounts] } : one,
  );
  return { ...pod, spec: { ...pod.spec, volumes, containers } };
}

/** A run of the deployed job, with the props and the code of the one in an output. */
export function asInOutput(run: Run, wanted: WorkloadObject | undefined, outdir: string): Run {
  const { job, kind, name, namespace } = run;
  if (!wanted)
    throw new Error(`The code has no job "${job.name}" in ${namespace} that is on demand or has a schedule.`);
  requireKnown(wanted);
  if (wanted.submitter !== job.submitter || wanted.kind !== job.kind)
    throw refusal("The job's submitter has changed, or whether it has a schedule");

  const [image, deployedImage = ''] = [wanted, job].map((one) => contentsOf(one).image);
  const context = contextsIn(outdir)?.find(({ reference }) => reference === image);
  let { spec = {} } = wanted.run;
  let files: RunFile[] = [];
  if (context && image !== deployedImage) {
    const entries = changedEntries(wanted, job);
    if (entries.length > 0) files = filesOf(join(context.folder, 'app'), entries);
    spec = JSON.parse(JSON.stringify(spec).replaceAll(context.reference, deployedImage));
  }
  const mounted =
    files.length > 0 ? kind.withPods(spec, (pod, role) => withFiles(pod, role, configMapOf(name), files)) : spec;
  return { ...run, files, job: { ...job, driver: wanted.driver, run: { ...wanted.run, spec: { ...mounted } } } };
}

// What a pod can write to and read from, with a root that is read-only.
import {
  type DriverOptions,
  type Fields,
  FILE_PREFIX,
  GPU_SCRIPT,
  type MountedVolume,
  POD_FILES,
  type Role,
  type Settled,
  type Strings,
  WORK_DIR,
} from '../../model';
import { claimSpec, quantity } from '../../model/units';
import { DEPENDENCY_KEYS, isWithin, LOCAL_DIR_VOLUME } from '../../spark';
import type { InitStep } from './init-steps';

const SCRATCH = '/var/data/spark-scratch';

const WORK_DIR_COPY = '/var/data/work-dir';

const writable = (name: string, path: string): MountedVolume => ({ name, path, source: { emptyDir: {} } });

function scratchOf({ scratch }: DriverOptions): { source?: Fields; disk?: Fields } {
  if (!scratch) return {};
  // Kubernetes would make a missing folder for root alone.
  if ('hostPath' in scratch) return { source: { hostPath: { path: scratch.hostPath, type: 'Directory' } } };
  const size = quantity(scratch.size);
  if (!scratch.storageClassName)
    return { source: { emptyDir: { sizeLimit: size } }, disk: { 'ephemeral-storage': size } };
  const spec = claimSpec('ReadWriteOnce', scratch.size, scratch.storageClassName);
  return { source: { ephemeral: { volumeClaimTemplate: { spec } } } };
}

function filesVolume(files: Strings): MountedVolume[] {
  const items = Object.keys(files).map((path) => ({
    path,
    fieldRef: { fieldPath: `metadata.annotations['${FILE_PREFIX}${path}']` },
    mode: path.endsWith('.sh') ? 0o555 : undefined,
  }));
  return items.length > 0
    ? [{ name: 'files', path: POD_FILES, readOnly: true, source: { downwardAPI: { items } } }]
    : [];
}

/** Whether the program is in the image's own working directory, which our empty volume would hide. */
function runsFromWorkDir({ mainFile, conf, props, inputs }: Settled): boolean {
  const files = [mainFile, ...DEPENDENCY_KEYS.map((key) => conf[key])].join();
  if (!files.includes(`local://${WORK_DIR}/`)) return false;
  // Else the user has something else there, or an init container that fills the volume.
  const templates = JSON.stringify([props.podTemplate, props.driver?.podTemplate, props.executor?.podTemplate]);
  return !templates.includes('"work-dir"') && !inputs.driver.volumes.some(({ path }) => isWithin(path, WORK_DIR));
}

/** The file that tells Spark of a pod's GPUs. A container sees only its own, numbered from 0. */
export function gpuScript(conf: Strings, role: Role): Strings | undefined {
  if (conf[`spark.${role}.resource.gpu.discoveryScript`] !== `${POD_FILES}/${GPU_SCRIPT}`) return undefined;
  const addresses = Array.from({ length: Number(conf[`spark.${role}.resource.gpu.amount`]) }, (_, index) => `${index}`);
  return { [GPU_SCRIPT]: `#!/bin/sh\necho '${JSON.stringify({ name: 'gpu', addresses })}'\n` };
}

/** A pod's volumes. The last volume for a path wins, so that a user can put something else on /tmp. */
export function disksOf(workload: Settled, role: Role, more: readonly MountedVolume[], files: Strings) {
  const inputs = workload.inputs[role];
  const { source, disk } = scratchOf(inputs.options);
  // A copy in the same place would not do: a driver deletes each jar in its working directory before it copies it there.
  const workingDir = runsFromWorkDir(workload) ? WORK_DIR_COPY : undefined;
  const all = [
    writable('tmp', '/tmp'),
    writable('work-dir', workingDir ?? WORK_DIR),
    ...(source ? [{ name: `${LOCAL_DIR_VOLUME}1`, path: SCRATCH, source }] : []),
    ...filesVolume(files),
    ...more,
    ...inputs.volumes,
  ];
  const volumes = [...new Map(all.map((volume) => [volume.path, volume])).values()];
  const steps: InitStep[] = workingDir ? [{ name: 'copy-work-dir', args: [WORK_DIR] }] : [];
  return { volumes, disk, workingDir, steps };
}

// Under Kustomize, a file may hold only a part of a job.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { firstObjectIn } from '../../manifests/documents';
import { type Fields, itemsIn, textIn, textsIn } from '../../model';

function kustomizationIn(folder: string): Fields {
  const path = ['kustomization.yaml', 'kustomization.yml'].map((name) => join(folder, name)).find(existsSync);
  try {
    return path ? firstObjectIn(readFileSync(path)) : {};
  } catch {
    // What cannot be opened names no file.
    return {};
  }
}

/** What a kustomization in a file's folder, or in the one above, takes the file for. */
export function kustomizeRoleOf(file: string): 'patch' | 'base' | 'none' {
  const path = resolve(file);
  for (const folder of [dirname(path), dirname(dirname(path))]) {
    const { patches, patchesStrategicMerge, resources } = kustomizationIn(folder);
    const names = (list: readonly string[]) => list.some((name) => resolve(folder, name) === path);
    const ofPatches = itemsIn(patches).flatMap((patch) => textIn(patch.path) ?? []);
    if (names([...ofPatches, ...textsIn(patches), ...textsIn(patchesStrategicMerge)])) return 'patch';
    if (names(textsIn(resources))) return 'base';
  }
  return 'none';
}

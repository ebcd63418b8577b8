// An output folder, as synth or a Pulumi preview wrote it.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { contextsIn, type WrittenImage } from '../../image/context';
import { type KubeObject, PULUMI_OBJECTS } from '../../model';
import { readInputs } from '../inputs';

/** What applying would be given. */
export interface Output {
  readonly objects: readonly KubeObject[];
  /** Pulumi replaces some objects that kubectl would edit, and deletes those that are gone. */
  readonly byPulumi: boolean;
  /** Applying builds and pushes its images. */
  readonly buildsImages: boolean;
  /** The images that synth wrote, by reference. */
  readonly contexts: ReadonlyMap<string, WrittenImage>;
}

/** Reads one. */
export async function readOutput(outdir: string): Promise<Output> {
  if (!existsSync(outdir)) throw new Error(`${outdir} does not exist. Synthesize first, or name the output folder.`);
  const contexts = new Map(contextsIn(outdir)?.map((image) => [image.reference, image]));
  const names = statSync(outdir).isDirectory() ? readdirSync(outdir) : [];
  const stacks = names
    .filter((name) => name.endsWith(PULUMI_OBJECTS))
    .map((name): Pick<Output, 'objects' | 'buildsImages'> => JSON.parse(readFileSync(join(outdir, name), 'utf8')));
  if (stacks.length > 0) {
    const buildsImages = stacks.every((stack) => stack.buildsImages);
    return { objects: stacks.flatMap((stack) => stack.objects), byPulumi: true, buildsImages, contexts };
  }

  const objects: KubeObject[] = [];
  for await (const { file, read } of readInputs([outdir])) {
    const { documents, error } = read();
    if (error) throw new Error(`${file}${error.line ? `:${error.line}` : ''}: cannot be read: ${error.message}.`);
    for (const { object } of documents) objects.push(object);
  }
  return { objects, byPulumi: false, buildsImages: false, contexts };
}

// An output folder, as synth or a Pulumi preview wrote it.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { contextsIn, type WrittenImage } from '../../image/context';
import type { WorkloadObject } from '../../manifests/workloads';
import { HIDDEN, type KubeObject, nameIn, PULUMI_OBJECTS } from '../../model';
import { readInputs } from '../inputs';

/** What applying would be given. */
export interface Output {
  readonly objects: readonly KubeObject[];
  /** The files that hold them. */
  readonly files: readonly string[];
  /** It is a whole folder, so a chart that it lacks was deleted. */
  readonly hasEveryChart: boolean;
  /** Pulumi replaces some objects that kubectl would edit, and deletes those that are gone. */
  readonly byPulumi: boolean;
  /** Applying builds and pushes its images. */
  readonly buildsImages: boolean;
  /** The images that synth wrote, by reference. */
  readonly contexts: ReadonlyMap<string, WrittenImage>;
}

/** The chart whose file or folder leads a path in an output. cdk8s may add a number before its id, and a hash after it. */
const chartOf = (path: string) => path.replace(/^\d{4}-|(-c8[0-9a-f]{6})?(\.k8s\.yaml|[/\\].*)$/g, '');

/** Reads one, or only the objects of one chart. */
export async function readOutput(outdir: string, chart?: string): Promise<Output> {
  if (!existsSync(outdir)) throw new Error(`${outdir} does not exist. Synthesize first, or name the output folder.`);
  const contexts = new Map(contextsIn(outdir)?.map((image) => [image.reference, image]));
  const names = statSync(outdir).isDirectory() ? readdirSync(outdir) : [];
  const stacks = names
    .filter((name) => name.endsWith(PULUMI_OBJECTS))
    .map((name): Pick<Output, 'objects' | 'buildsImages'> => JSON.parse(readFileSync(join(outdir, name), 'utf8')));
  if (stacks.length > 0) {
    const buildsImages = stacks.every((stack) => stack.buildsImages);
    return {
      objects: stacks.flatMap((stack) => stack.objects),
      files: [],
      hasEveryChart: false,
      byPulumi: true,
      buildsImages,
      contexts,
    };
  }

  const objects: KubeObject[] = [];
  const files: string[] = [];
  const charts = new Set<string>();
  for await (const { file, read } of readInputs([outdir])) {
    const { documents, error } = read();
    if (error) throw new Error(`${file}${error.line ? `:${error.line}` : ''}: cannot be read: ${error.message}.`);
    // The template of a job on demand has no name, and is not applied.
    const named = documents.map(({ object }): KubeObject => object).filter(nameIn);
    if (named.length === 0) continue;
    const own = chartOf(relative(outdir, file));
    charts.add(own);
    if (chart && own !== chart.toLowerCase()) continue;
    files.push(file);
    for (const object of named) objects.push(object);
  }
  if (chart && files.length === 0)
    throw new Error(`${outdir} has no chart "${chart}". It has: ${[...charts].join(', ')}.`);
  return { objects, files, hasEveryChart: !chart && names.length > 0, byPulumi: false, buildsImages: false, contexts };
}

/** A Pulumi preview leaves out all text with an Output that is secret or not known yet. */
export function requireKnown({ name, object }: WorkloadObject): void {
  if (JSON.stringify(object).includes(HIDDEN))
    throw new Error(
      `"${name}" has an Output that is secret or not known yet. Run \`pulumi up\`, and then a plain \`run\`.`,
    );
}

// Finds the jobs in manifests and scripts.
import { dirname } from 'node:path';
import type { Document } from '../../../manifests/documents';
import { isJob } from '../../../manifests/read';
import { workloadsIn } from '../../../manifests/workloads';
import { type KubeObject, metadataOf, textIn } from '../../../model';
import type { Original } from '../../../submitters/original';
import type { Remark } from '../../check/report';
import { type Input, readInputs } from '../../inputs';
import { fromManifest } from './manifest';
import { commandsIn } from './shell';
import { fromSparkSubmit, submissionIn } from './spark-submit';

/** A job, with its place. */
export interface Found {
  readonly file: string;
  readonly line: number;
  readonly original: Original;
  /** Undefined for a manifest. */
  readonly scriptFolder?: string;
}

const LONGEST_SCRIPT = 2 ** 20;

function whyPassedOver({ object }: Document): string | undefined {
  if (!isJob(object)) return `this ${textIn(object.kind)} is no job, so keep applying it as you do`;
  const metadata = metadataOf(object) as KubeObject['metadata'];
  if (metadata?.ownerReferences?.length) return 'this is a run that another object started';
  return workloadsIn([{ ...(object as KubeObject), metadata }]).length > 0
    ? 'spark-constructs wrote this job'
    : undefined;
}

function inScript({ file, text }: Input): Found[] {
  if (text().length > LONGEST_SCRIPT) throw new Error('it is over 1 MiB');
  const scriptFolder = dirname(file);
  return commandsIn(text()).flatMap((command) => {
    const words = submissionIn(command);
    return words ? { file, line: command.line, scriptFolder, original: fromSparkSubmit(words, scriptFolder) } : [];
  });
}

function inFile(input: Input, passedOver: Remark[]): Found[] {
  const { file } = input;
  const { documents, error } = input.read();
  const objects = documents.filter(({ object }) => textIn(object.kind) && textIn(object.apiVersion));
  const isScript = objects.length === 0 && !/\.(ya?ml|json)$/i.test(file) && /spark\d?-submit/.test(input.text());
  if (isScript) return inScript(input);
  if (error && (input.isNamed || input.mayHoldJob())) throw error;
  return objects.flatMap((document) => {
    const [line, reason] = [document.lineOf(''), whyPassedOver(document)];
    if (reason && (input.isNamed || input.mayHoldJob())) passedOver.push({ file, line, reason });
    if (reason) return [];
    const original = fromManifest(document.object);
    const replaced = document
      .repeats()
      .map(({ at }) => ({ at, outcome: 'left out' as const, note: 'a later entry has the same key' }));
    return { file, line, original: { ...original, settings: [...original.settings, ...replaced] } };
  });
}

/** The jobs in some files and folders. It throws if a file that was named cannot be read. */
export async function jobsIn(paths: readonly string[]) {
  const [found, passedOver, failed]: [Found[], Remark[], Remark[]] = [[], [], []];
  for await (const input of readInputs(paths, /\.(ya?ml|json|(ba)?sh)$/i)) {
    const { file, isNamed } = input;
    try {
      const jobs = inFile(input, passedOver);
      const isSilent = jobs.length === 0 && isNamed && !passedOver.some((remark) => remark.file === file);
      if (isSilent) passedOver.push({ file, reason: 'it has no SparkApplication and no spark-submit command' });
      found.push(...jobs);
    } catch (cause) {
      const { line, message } = cause as Error & { line?: number };
      if (isNamed)
        throw new Error(`${file}${line ? `:${line}` : ''}: cannot be read: ${message}. Nothing was written.`, {
          cause,
        });
      failed.push({ file, line, reason: `cannot be read: ${message}` });
    }
  }
  return { found, passedOver, failed };
}

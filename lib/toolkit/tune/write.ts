// Puts advice into a spark.yaml. Only the text of each value changes, so comments and layout stay.
import { existsSync, readFileSync, realpathSync, renameSync, writeFileSync } from 'node:fs';
import { isAlias, isMap, isNode, isScalar, type Node, parseAllDocuments, stringify, type YAMLMap } from 'yaml';
import { examine } from '../../include/examine';
import { readSections, sectionsIn } from '../../include/read';
import { decodeText } from '../../model';
import type { Advice } from './advice';

const inline = (value: unknown) => stringify(value, { collectionStyle: 'flow', lineWidth: 0 }).trim();

const nested = (path: readonly string[], value: unknown) => path.reduceRight((inner, key) => ({ [key]: inner }), value);

function entryOf(text: string, job: string, namespace: string): YAMLMap {
  const entries = parseAllDocuments(text, { schema: 'failsafe' })
    .filter((document) => (document.get('namespace') ?? namespace) === namespace)
    .flatMap((document) => {
      const jobs = document.get('jobs');
      return isMap(jobs)
        ? jobs.items.filter(({ key, value }) => ((isMap(value) && value.get('name')) || `${key}`) === job)
        : [];
    });
  const [{ value } = { value: undefined }] = entries;
  if (!isMap(value)) throw new Error(`it has no job "${job}" for the namespace ${namespace}`);
  return value;
}

function withValue(text: string, holder: Node, [key = '', ...rest]: readonly string[], value: unknown): string {
  const inner = isMap(holder) ? holder.get(key, true) : undefined;
  const isShared = (node: unknown) => isAlias(node) || (isNode(node) && node.anchor !== undefined);
  // A key of the map's own would replace all that a merged map has under it.
  if (!isMap(holder) || isShared(holder) || isShared(inner) || (!inner && rest.length > 0 && holder.has('<<')))
    throw new Error(`${key} is shared with other entries through an anchor`);
  if (inner && rest.length > 0) return withValue(text, inner, rest, value);
  if (inner) {
    const [start = 0, end = 0] = inner.range ?? [];
    return (
      text.slice(0, start) +
      inline(value) +
      (isScalar(inner) ? '' : /\s*$/.exec(text.slice(start, end))?.[0]) +
      text.slice(end)
    );
  }
  const entry = `${key}: ${inline(nested(rest, value))}`;
  const [start = 0] = holder.range ?? [];
  if (holder.flow)
    return `${text.slice(0, start + 1)} ${entry}${holder.items.length > 0 ? ',' : ' '}${text.slice(start + 1)}`;
  const indent = /[ ]*$/.exec(text.slice(0, start))?.[0];
  const last = holder.items.at(-1)?.value as Node;
  const endOfValue = text.slice(0, last.range?.[1]).trimEnd().length;
  const end = endOfValue + (/^[^\r\n]*/.exec(text.slice(endOfValue))?.[0].length ?? 0);
  return `${text.slice(0, end)}${text.includes('\r\n') ? '\r\n' : '\n'}${indent}${entry}${text.slice(end)}`;
}

const errorsIn = (file: string, text: string) =>
  examine(file, sectionsIn(text, file)).findings.filter(({ severity }) => severity === 'error');

/** Edits a job's entry, or throws and leaves the file as it is. Where the job sets a raw key, that is edited. */
export function writeAdvice(file: string, job: string, namespace: string, advice: readonly Advice[]): void {
  if (!existsSync(file))
    throw new Error(`There is no ${file} here. In TypeScript, add the lines above to the job's props.`);
  readSections(file);
  const before = decodeText(readFileSync(file));
  try {
    const after = advice.reduce((text, { prop, key = '', to }) => {
      const entry = entryOf(text, job, namespace);
      return withValue(text, entry, entry.hasIn(['sparkConf', key]) ? ['sparkConf', key] : prop, to);
    }, before);
    const known = errorsIn(file, before).map(({ id }) => id);
    const error = errorsIn(file, after).find(({ id }) => !known.includes(id));
    if (error) throw new Error(`it would have the error ${error.id} at ${error.at}`);
    writeFileSync(`${realpathSync(file)}.tuned`, after);
    renameSync(`${realpathSync(file)}.tuned`, realpathSync(file));
  } catch (cause) {
    throw new Error(`${file} is unchanged, since ${(cause as Error).message}. Add the props above by hand.`, { cause });
  }
}

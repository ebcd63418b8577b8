import { distance } from 'fastest-levenshtein';
import { grouped, unique } from './data';

/**
 * An error means that the job is certain to be refused or to fail, or that it can leak a secret, lose data or act under
 * the wrong identity. In a manifest that was written without this library, that harm too must be certain.
 */
export type Severity = 'error' | 'warning';

/** One case of a rule. */
export interface Finding {
  readonly id: string;
  readonly severity: Severity;
  /** The construct, workload or file that it belongs to, once that is known. */
  readonly path?: string;
  /** The prop, conf key or manifest field. */
  readonly at: string;
  /** What stands there. Undefined where nothing does, or where it may be a secret. */
  readonly value?: string;
  readonly why: string;
  readonly fix: string;
}

/** A value that does not fit its prop's declaration. */
export type PropError = Pick<Finding, 'at' | 'value' | 'why' | 'fix'>;

/** A finding's place and words. */
export function linesOf({ at, value, why, fix }: PropError): string[] {
  return [value === undefined ? at : `${at}: ${value}`, `why: ${why}`, `fix: ${fix}`];
}

/** Findings as text. The same finding under many owners, as from a shared store, is printed once. */
export function formatFindings(findings: readonly Finding[]): string {
  const groups = grouped(findings, ({ path, ...rest }) => [JSON.stringify(rest)]);
  const texts = [...groups.values()].map((group) => {
    const { severity, id, ...rest } = group[0] as Finding;
    const paths = unique(group.map(({ path }) => path));
    return [
      `${severity} [${id}] ${paths.join(', ')}`,
      ...linesOf(rest),
      `see: spark-constructs/docs/checks.md#${id}`,
    ].join('\n  ');
  });
  return texts.join('\n\n');
}

/** The candidate that `word` most likely misspells, if any is within `limit` edits. Case is ignored. */
export function nearest(word: string, candidates: Iterable<string>, limit = 2): string | undefined {
  let best: string | undefined;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > limit) continue;
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits > limit) continue;
    best = candidate;
    limit = edits - 1;
  }
  return best;
}

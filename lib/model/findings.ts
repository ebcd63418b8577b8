import { distance } from 'fastest-levenshtein';

/**
 * An error means that the job is certain to be refused or to fail, or that it can leak a secret, lose data or act under
 * the wrong identity. In a manifest that was written without this library, that harm too must be certain.
 */
export type Severity = 'error' | 'warning';

/** What is wrong in one place. */
export interface Flaw {
  /** The prop, conf key or manifest field. */
  readonly at: string;
  /** What stands there. Undefined where nothing does, or where it may be a secret. */
  readonly value?: string;
  readonly why: string;
  readonly fix: string;
}

/** One case of a rule, before it is known which construct or file it belongs to. */
export interface Problem extends Flaw {
  readonly id: string;
  readonly severity: Severity;
}

/** A problem with its owner. */
export interface Finding extends Problem {
  /** The construct's path, or a file and line. */
  readonly path: string;
}

/** Findings as text. The same problem under many owners, as from a shared store, is printed once. */
export function formatFindings(findings: readonly Finding[]): string {
  const groups = new Map<string, { finding: Finding; paths: Set<string> }>();
  for (const finding of findings) {
    const key = JSON.stringify({ ...finding, path: undefined });
    if (!groups.has(key)) groups.set(key, { finding, paths: new Set() });
    groups.get(key)?.paths.add(finding.path);
  }
  return [...groups.values()]
    .map(({ finding: { severity, id, at, value, why, fix }, paths }) =>
      [
        `${severity} [${id}] ${[...paths].join(', ')}`,
        `  ${at}${value === undefined ? '' : `: ${value}`}`,
        `  why: ${why}`,
        `  fix: ${fix}`,
      ].join('\n'),
    )
    .join('\n\n');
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

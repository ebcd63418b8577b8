// Checks and explains jobs in files.
import { check } from '../../checks/check';
import { explain } from '../../checks/explain';
import { checkManifest } from '../../manifests/check';
import type { Document } from '../../manifests/documents';
import { isMeantAsJob } from '../../manifests/passed-over';
import { readManifest } from '../../manifests/read';
import { acknowledgedIn, fieldsIn, nameIn, type Problem, textIn, typeOf } from '../../model';
import { type JobFile, jobFiles, type Remarks } from './jobs';
import { kustomizeRoleOf } from './kustomize';
import type { Report } from './report';

interface Options {
  readonly acknowledged: readonly string[];
  /** Passes over files that name no job, and over templates. */
  readonly onlyJobs: boolean;
}

const PATCH = 'this is a patch for Kustomize, so check what `kustomize build` prints';

const isMissingField = ({ id }: Problem) => id === 'missing-field';

/** Gives a job's problem if one of its kind, name and namespace came before it. */
function twinFinder(): (job: Document) => Problem[] {
  const earlier = new Map<string, Document>();
  return (job) => {
    const { object } = job;
    const name = nameIn(object);
    const key = `${typeOf(object)} ${textIn(fieldsIn(object.metadata).namespace)} ${name}`;
    const other = earlier.get(key);
    earlier.set(key, job);
    // Placeholders, which no name can hold, may stand for two names.
    if (!other || !/^[a-z0-9.-]+$/.test(name)) return [];
    const twin = { path: `Line ${other.lineOf('metadata.name')}`, sameChart: true };
    const problems = check([{ object: { kind: textIn(object.kind) ?? '', name, twin, strayToken: false } }]);
    return problems.map((problem) => ({ ...problem, at: 'metadata.name' }));
  };
}

function checkFile({ file, jobs, neighbours }: JobFile, acknowledged: readonly string[], report: Report): void {
  const twinOf = twinFinder();
  let kustomize: { role?: string } | undefined;
  for (const job of jobs) {
    const { object, lineOf } = job;
    const { problems, gaps } = isMeantAsJob(job) ? checkManifest(object, neighbours) : { problems: [], gaps: [] };
    const { role } = problems.some(isMissingField) ? (kustomize ??= { role: kustomizeRoleOf(file) }) : {};
    if (role === 'patch') {
      report.unchecked.push({ file, line: lineOf(''), reason: PATCH });
      continue;
    }
    report.checked++;
    const accepted = [...acknowledged, ...acknowledgedIn(object)];
    for (const problem of [...check([{ repeats: job.repeats() }]), ...twinOf(job), ...problems]) {
      if (accepted.includes(problem.id)) continue;
      // An overlay may add what a base lacks.
      const severity = role === 'base' && isMissingField(problem) ? 'warning' : problem.severity;
      report.findings.push({ file, line: lineOf(problem.at), object: nameIn(object), ...problem, severity });
    }
    for (const { at, reason } of gaps) report.unchecked.push({ file, line: lineOf(at), reason });
  }
}

/** What `check` finds in some files. */
export async function reportOn(paths: readonly string[], options: Options): Promise<Report> {
  const report: Report = { checked: 0, findings: [], unreadable: [], unchecked: [] };
  for await (const file of jobFiles(paths, report, options.onlyJobs)) checkFile(file, options.acknowledged, report);
  return report;
}

/** Each job's conf and requests, as text. What cannot be read is added to `remarks`. */
export async function* explainFiles(paths: readonly string[], remarks: Remarks): AsyncIterable<string> {
  for await (const { jobs } of jobFiles(paths, remarks))
    for (const job of jobs.filter(isMeantAsJob)) yield explain(readManifest(job.object).plan);
}

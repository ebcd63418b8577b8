// Checks and explains jobs in files.
import { existsSync, readFileSync } from 'node:fs';
import { check } from '../../checks/check';
import { explain } from '../../checks/explain';
import { checkManifest } from '../../manifests/check';
import type { Document } from '../../manifests/documents';
import { isMeantAsJob } from '../../manifests/passed-over';
import { readManifest } from '../../manifests/read';
import { acknowledgedIn, asciiOf, type Finding, metadataOf, nameIn, once, textIn, typeOf } from '../../model';
import { type JobFile, jobFiles, type Remarks } from './jobs';
import { kustomizeRoleOf } from './kustomize';
import type { Report } from './report';

interface Options {
  readonly acknowledged: readonly string[];
  /** Passes over files that name no job, and over templates. */
  readonly onlyJobs: boolean;
}

const PATCH = 'this is a patch for Kustomize, so check what `kustomize build` prints';

const isMissingField = ({ id }: Finding) => id === 'missing-field';

/** Gives a job's finding if one of its kind, name and namespace came before it. */
function twinFinder(): (job: Document) => Finding[] {
  const earlier = new Map<string, Document>();
  return (job) => {
    const { object } = job;
    const { name = '', namespace } = metadataOf(object) ?? {};
    const key = `${typeOf(object)} ${namespace} ${name}`;
    const other = earlier.get(key);
    earlier.set(key, job);
    // Placeholders, which no name can hold, may stand for two names.
    if (!other || !/^[a-z0-9.-]+$/.test(name)) return [];
    const twin = { path: `Line ${other.lineOf('metadata.name')}`, sameChart: true };
    const findings = check([{ object: { kind: textIn(object.kind) ?? '', name, twin, strayToken: false } }]);
    return findings.map((finding) => ({ ...finding, at: 'metadata.name' }));
  };
}

function checkFile({ file, jobs, neighbours }: JobFile, acknowledged: readonly string[], report: Report): void {
  const twinOf = twinFinder();
  const roleOfFile = once(() => kustomizeRoleOf(file));
  for (const job of jobs) {
    const { object, lineOf } = job;
    const { findings, gaps } = isMeantAsJob(job) ? checkManifest(object, neighbours) : { findings: [], gaps: [] };
    const role = findings.some(isMissingField) && roleOfFile();
    if (role === 'patch') {
      report.unchecked.push({ file, line: lineOf(''), reason: PATCH });
      continue;
    }
    report.checked++;
    const head = { metadata: metadataOf(object) };
    const accepted = [...acknowledged, ...acknowledgedIn(head)];
    for (const finding of [...check([{ repeats: job.repeats() }]), ...twinOf(job), ...findings]) {
      if (accepted.includes(finding.id)) continue;
      // An overlay may add what a base lacks.
      const severity = role === 'base' && isMissingField(finding) ? 'warning' : finding.severity;
      report.findings.push({ file, line: lineOf(finding.at), object: nameIn(head), ...finding, severity });
    }
    for (const { at, reason } of gaps) report.unchecked.push({ file, line: lineOf(at), reason });
  }
}

/** By its name and its keys. One in a folder is passed over, since it may rely on the defaults of a chart that includes it. */
const isSparkFile = (path: string) =>
  /(^|[/\\.])spark\.ya?ml$/.test(path) &&
  existsSync(path) &&
  !/^\W*(apiVersion|kind)\W*:/m.test(asciiOf(readFileSync(path)));

const examined = async (file: string, remarks: Remarks) => (await import('./spark-file.js')).examineFile(file, remarks);

/** What `check` finds in some files. */
export async function reportOn(paths: readonly string[], options: Options): Promise<Report> {
  const report: Report = { checked: 0, findings: [], unreadable: [], unchecked: [] };
  for (const file of options.onlyJobs ? [] : paths.filter(isSparkFile)) {
    const { findings = [], count = 0 } = (await examined(file, report)) ?? {};
    report.checked += count;
    for (const { entry, ...finding } of findings)
      if (!options.acknowledged.includes(finding.id))
        report.findings.push({ file, object: entry || 'file', ...finding });
  }
  const manifests = paths.filter((path) => !isSparkFile(path));
  for await (const file of jobFiles(manifests, report, options.onlyJobs)) checkFile(file, options.acknowledged, report);
  return report;
}

/** Each job's conf and requests, as text. What cannot be read is added to `remarks`. */
export async function* explainFiles(paths: readonly string[], remarks: Remarks): AsyncIterable<string> {
  for (const file of paths.filter(isSparkFile)) yield* (await examined(file, remarks))?.explanations() ?? [];
  for await (const { jobs } of jobFiles(
    paths.filter((path) => !isSparkFile(path)),
    remarks,
  ))
    for (const job of jobs.filter(isMeantAsJob)) yield explain(readManifest(job.object).workload);
}
